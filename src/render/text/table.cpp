#include "render/text/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>

#include "campaign/build.hpp"
#include "campaign/series.hpp"
#include "render/strings.hpp"
#include "render/text/trace_table.hpp"
#include "support/decoder.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// The columns that a text takes on a terminal: neither colour codes nor UTF-8 continuation bytes count.
std::size_t width_of(const std::string& text) {
  std::size_t width = 0;
  bool in_code = false;
  for (const char letter : text) {
    in_code = in_code || letter == '\033';
    if (!in_code && (letter & 0xC0) != 0x80) ++width;
    in_code = in_code && letter != 'm';
  }
  return width;
}

/// The widths are those of the first row, so that a row can be printed before the next is known.
std::string table_line(const std::array<std::string, 8>& cells, const Result& first,
                       std::optional<Verdict> colour) {
  const std::string qualifier = first.verdict == Verdict::holds ? qualifier_text({&first.coverage, 1}) : "";
  const std::size_t width = 12 + (qualifier.empty() ? 0 : qualifier.size() + 1);
  const std::string verdict = fmt::format("{:<{}}", cells[4], width);
  const std::string line =
      fmt::format("  {:<3} {:<6} {:<9} {}{}  {:<7} {:<8} {}", cells[0], cells[1], cells[2], cells[3],
                  colour ? coloured(verdict, *colour) : verdict, cells[5], cells[6], cells[7]);
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

/// The columns of the first row's measures: their headings, or else the values of the `result`.
std::string measure_columns(const Result& first, const Result* result) {
  std::string text;
  for (const auto& measure : first.most) {
    const std::string heading = "most " + printable(measure.first);
    text += fmt::format("{:<{}} ", result == nullptr ? heading : measure_cell(*result, measure.first),
                        width_of(heading) + 1);
  }
  return text;
}

/// One line for each run of results that say the same.
std::string remarks(std::span<const Result> results, const std::string& title,
                    const std::function<std::string(const Result&)>& remark) {
  std::string text;
  for (auto first = results.begin(); first != results.end();) {
    const std::string words = remark(*first);
    const auto last =
        std::find_if(first, results.end(), [&](const Result& other) { return remark(other) != words; });
    std::string sizes = last - first == 1 ? fmt::format(" (n = {})", first->n)
                                          : fmt::format(" (n = {}..{})", first->n, (last - 1)->n);
    if (last - first == std::ssize(results)) sizes.clear();
    if (!words.empty()) text += fmt::format("  {}{}: {}\n", title, sizes, words);
    first = last;
  }
  return text;
}

std::string table_head(const Result& first) {
  std::string text = first.claim + (bound_text(first).empty() ? "" : ", bound " + bound_text(first));
  const Claim* claim = known_claim(first.claim);
  const bool ours = claim != nullptr && is_built_in(*claim) && first.formula == claim->bound;
  if (const std::string reading = formula_reading(first);
      !ours && reading != first.formula && !reading.empty())
    text += ", read as " + reading;
  if (first.shard) text += fmt::format(", shard {}/{}", first.shard->index, first.shard->count);
  return text + "\n  model: " + model_text(first) + "\n" +
         table_line({"n", "bound", "worst", measure_columns(first, nullptr), "verdict", "engine", "seconds",
                     "explored"},
                    first, {});
}

std::string table_row(const Result& result, const Result& first) {
  return table_line(
      {std::to_string(result.n), bound_cell(result), worst_cell(result), measure_columns(first, &result),
       verdict_text(result), result.engine, fmt::format("{:.2f}", result.seconds), explored_text(result)},
      first, wants_colour() ? std::optional(result.verdict) : std::nullopt);
}

std::string table_foot(std::span<const Result> results) {
  const auto without_column = [&](const Result& result) {
    const auto has_column = [&](const auto& measure) { return results[0].most.contains(measure.first); };
    return std::ranges::all_of(result.most, has_column) ? "" : measures_text(result);
  };
  std::string text = remarks(results, "most", without_column) + remark_lines(results);
  if (results[0].shard)
    text +=
        "  A shard alone cannot show that a claim holds: join the shards' reports with 'histree merge'.\n";
  const auto refuted = std::ranges::find(results, Verdict::refuted, &Result::verdict);
  return refuted == results.end() ? text : text + "  " + refutation_text(*refuted);
}

std::string networks_text(const Witness& witness) {
  const bool has_inputs = witness.model.inputs > 1 || witness.model.distinct_inputs;
  std::string text;
  for (std::size_t i = 0; i < witness.networks.size(); ++i) {
    const Network& network = witness.networks[i];
    text += fmt::format("    network {}: {} agents", i + 1, network.size());
    for (int p = 0; p < network.size(); ++p) {
      if (network.labels[p].leader) text += fmt::format(", leader {}", p);
    }
    if (has_inputs) text += ", inputs";
    for (const Label& label : network.labels) text += has_inputs ? fmt::format(" {}", label.input) : "";
    for (std::size_t t = 0; t < network.steps.size(); ++t) {
      text += witness.model.is_static ? "\n      links:" : fmt::format("\n      step {}:", t + 1);
      if (!network.steps[t].empty()) text += " " + links_text(network.steps[t], network.directed);
    }
    const int listed = static_cast<int>(network.steps.size());
    if (network.repeat > 1)
      text += fmt::format("\n      steps {} to {} repeat forever", listed - network.repeat + 1, listed);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string coloured(const std::string& text, Verdict verdict) {
  return fmt::format("\033[{}m{}\033[0m", std::array{32, 31, 33}[static_cast<int>(verdict)], text);
}

std::string worst_cell(const Result& result) {
  // A lemma is true or false, and has no time.
  const Claim* claim = known_claim(result.claim);
  const bool broken_lemma = result.witness && result.witness->failure == Failure::wrong && claim != nullptr &&
                            !claim->subject->runs();
  if (!result.bound && !result.lower_bound && (broken_lemma || (!result.witness && !result.all_settle)))
    return "-";
  if (result.worst && (!result.complete || result.shard))
    return result.witness ? ">=" + worst_text(result) : "-";
  return worst_text(result);
}

std::string measure_cell(const Result& result, const std::string& name) {
  const std::map<std::string, Value> most = greatest_measures(result);
  if (!most.contains(name)) return "-";
  // A search that finds a run that never settles need not go on.
  return (result.settles() == true ? "" : ">=") + most.at(name).text;
}

std::string measures_text(const Result& result) {
  std::vector<std::string> parts;
  parts.reserve(result.most.size());
  for (const auto& measure : result.most)
    parts.push_back(printable(measure.first) + " " + measure_cell(result, measure.first));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string explored_text(const Result& result) {
  std::vector<std::string> counts;
  for (const auto& [name, count] : result.explored) {
    if (count > 0 || !name.starts_with("most_")) counts.push_back(fmt::format("{} {}", count, name));
  }
  if (result.seed) counts.push_back(fmt::format("seed {}", *result.seed));
  return fmt::format("{}", fmt::join(counts, ", "));
}

std::string result_line(const Result& result) {
  return fmt::format("{} n={} by {}: worst {}, {} ({:.1f} s{})\n", result.claim, result.n, result.engine,
                     worst_cell(result), verdict_text(result), result.seconds,
                     result.stopped.empty() ? "" : ", " + result.stopped);
}

std::string scope_lines(std::span<const Result> results) { return remarks(results, "scope", &Result::scope); }

std::string remark_lines(std::span<const Result> results) {
  return scope_lines(results) + remarks(results, "trusted", trusted_text) +
         remarks(results, "note", &Result::note);
}

std::string trusted_text(const Result& result) {
  std::vector<std::string> promises = result.trusted;
  const bool vouched = std::erase(promises, vouched_rules) > 0;
  std::vector<std::string> parts;
  if (!promises.empty()) parts.push_back(fmt::format("{}()", fmt::join(promises, "(), ")));
  if (!promises.empty() && result.audited) parts.emplace_back("the audit found no breach");
  if (vouched) parts.emplace_back("your word that saved work had the same rules (--same-rules)");
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string refutation_text(const Result& result) {
  const std::string finding = finding_of(result).empty() ? "" : ", " + finding_of(result);
  if (const Witness* witness = result.counterexample())
    return fmt::format("Counterexample at n = {}{}. {}", result.n, finding, witness_text(*witness));
  const std::string text = fmt::format("Refuted at n = {}{}{}. The worst time of all is {}.", result.n,
                                       qualifier_text({&result.coverage, 1}), finding, worst_text(result));
  return text + (result.witness ? " A slowest case: " + witness_text(*result.witness) : "\n");
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += row[i] + std::string(widths[i] - width_of(row[i]) + 2, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string table_part(std::span<const Result> results, bool ends) {
  std::size_t start = results.size() - 1;
  while (start > 0 && same_series(results[start - 1], results.back())) --start;
  const auto table = results.subspan(start);
  const std::string head = table.size() > 1 ? "" : (start > 0 ? "\n" : "") + table_head(table[0]);
  return for_terminal(head + table_row(table.back(), table[0]) + (ends ? table_foot(table) : ""));
}

std::string witness_text(const Witness& stored) {
  // A user's witness has its trace with it, and a user's rules may be slow.
  const Claim* claim = known_claim(stored.claim);
  const bool replays = !stored.trace && claim != nullptr && is_built_in(*claim);
  const Witness witness = replays ? protocols::with_trace(claim, stored) : stored;
  const std::string table = witness_table(witness);
  std::string text = witness.sentence + "\n" + table;
  if (table.empty() && !is_play(witness)) text += networks_text(witness);
  // The table shows all of a schedule but its corrupted states.
  if (const std::string& schedule = witness.schedule;
      !schedule.empty() && schedule != "{}" && (table.empty() || schedule_has(witness, "initial")))
    text += fmt::format("    schedule: {:.300}{}\n", schedule, schedule.size() > 300 ? "..." : "");
  if (!witness.minimality.empty())
    text += fmt::format("    minimal: {}\n", fmt::join(witness.minimality, "; "));
  return for_terminal(text);
}

std::string witness_table(const Witness& witness) {
  if (!witness.trace) return "";
  const auto timeline = timeline_of(witness, table_room(witness.networks[0].size(), 150));
  return timeline ? trace_table(*timeline, "    ") : "";
}

bool wants_colour() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr &&
         (terminal == nullptr || std::string(terminal) != "dumb");
}

}  // namespace histree
