#include "render/text/exports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "render/strings.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

template <class T>
Json value_or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

std::set<std::string> measure_names(const std::vector<Result>& results) {
  std::set<std::string> names;
  for (const Result& result : results) {
    for (const auto& measure : greatest_measures(result)) names.insert(measure.first);
  }
  return names;
}

Json result_row(const Result& result, const std::set<std::string>& measures) {
  // Tightness has its own column, so that the verdict is "holds" exactly if nothing limits it.
  std::string verdict = verdict_text(result);
  if (result.tight()) verdict.erase(verdict.rfind(", tight"));
  Json row = {{"claim", result.claim},
              {"n", result.n},
              {"model", model_text(result)},
              {"formula", bound_text(result)},
              {"bound", value_or_null(result.bound)},
              {"worst", worst_cell(result) == "-" ? Json() : number_or_text(worst_text(result))},
              {"exact", result.exact()},
              {"verdict", verdict},
              {"tight", result.tight()},
              {"settles", value_or_null(result.settles())},
              {"bounded", value_or_null(result.bounded())}};
  const std::map<std::string, Value> most = greatest_measures(result);
  for (const std::string& name : measures)
    row["most_" + name] = most.contains(name) ? number_or_text(most.at(name).text) : Json();
  row.update({{"engine", result.engine},
              {"seconds", result.seconds},
              {"scope", result.scope()},
              {"trusted", trusted_text(result)},
              {"stopped", result.stopped},
              {"note", result.note}});
  return row;
}

std::string csv_field(const Json& value) {
  if (value.is_null()) return "";
  if (!value.is_string()) return value.dump();
  std::string text = printable(value.get<std::string>());
  const bool is_number =
      text.find_first_not_of("0123456789/", text.starts_with('-') ? 1 : 0) == std::string::npos;
  if (!is_number && trimmed(text).find_first_of("=+-@") == 0) text.insert(0, "'");
  // Some spreadsheets split at semicolons.
  return text.find_first_of(",;\"") == std::string::npos ? text
                                                         : '"' + replaced(text, {{"\"", "\"\""}}) + '"';
}

std::string tex_cell(const std::string& text) { return tex_escaped(abridged(text, 1000)); }

std::string tex_row(const std::vector<std::string>& cells) {
  return fmt::format("{} \\\\\n", fmt::join(cells, " & "));
}

std::string tex_number(const std::string& cell) {
  return cell == "-" ? "--" : tex_cell(replaced(cell, {{">=", "≥"}, {"-", "−"}}));
}

std::string tex_table(std::span<const Result> results, const std::set<std::string>& measures) {
  std::vector<std::string> cells = {"$n$", "bound", "worst"};
  for (const std::string& name : measures) cells.push_back("most " + tex_cell(name));
  cells.insert(cells.end(), {"verdict", "engine"});
  std::string rows = tex_row(cells) + "\\hline\n";
  for (const Result& result : results) {
    cells = {std::to_string(result.n), tex_number(bound_cell(result)), tex_number(worst_cell(result))};
    for (const std::string& name : measures) cells.push_back(tex_number(measure_cell(result, name)));
    cells.insert(cells.end(), {tex_cell(verdict_text(result)), tex_cell(result.engine)});
    rows += tex_row(cells);
  }
  return fmt::format(R"(\smallskip\noindent
\begin{{tabular}}{{{}ll}}
\hline
{}\hline
\end{{tabular}}\par\smallskip
)",
                     std::string(3 + measures.size(), 'r'), rows);
}

/// The table, under its model and above its scope. A long one is cut into several, as each must fit a page.
std::string tex_series(const std::vector<Result>& results) {
  constexpr std::size_t most_on_a_page = 40;
  const Result& first = results[0];
  std::string text = fmt::format(
      "\\noindent\\textbf{{{}}}{}. Model: {}.\\par\\nopagebreak\n", tex_cell(first.claim),
      bound_text(first).empty() ? "" : ", bound " + tex_cell(bound_text(first)), tex_cell(model_text(first)));
  for (std::size_t i = 0; i < results.size(); i += most_on_a_page)
    text += tex_table({&results[i], std::min(most_on_a_page, results.size() - i)}, measure_names(results));
  std::istringstream lines(remark_lines(results));
  for (std::string line; std::getline(lines, line);)
    text += "\\noindent{\\small " + tex_cell(std::string(trimmed(line))) + "\\par}\n";
  return text + "\\bigskip\n\n";
}

}  // namespace

Json result_rows(const std::vector<Result>& results) {
  const std::set<std::string> measures = measure_names(results);
  Json rows = Json::array();
  for (const Result& result : results) rows.push_back(result_row(result, measures));
  return rows;
}

std::string results_csv(const std::vector<Result>& results) {
  const Json rows = result_rows(results);
  const Json first = rows.empty() ? result_row({}, {}) : rows[0];
  std::vector<std::string> fields;
  for (const auto& column : first.items()) fields.push_back(csv_field(column.key()));
  std::string text = fmt::format("{}\n", fmt::join(fields, ","));
  for (const Json& row : rows) {
    std::transform(row.begin(), row.end(), fields.begin(), csv_field);
    text += fmt::format("{}\n", fmt::join(fields, ","));
  }
  return text;
}

std::string results_tex(const std::vector<Result>& results) {
  std::string tables;
  for (const Series& series : all_series(results)) tables += tex_series(series.results);
  return fmt::format(R"(\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\pagestyle{{empty}}
\begin{{document}}
{}\end{{document}}
)",
                     tables.empty() ? "There are no results.\n" : tables);
}

}  // namespace histree
