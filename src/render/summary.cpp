#include "render/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "render/table.hpp"

namespace histree {
namespace {

struct Headline {
  const char* claim;
  const char* title;
};

constexpr std::array<Headline, 3> headlines = {{{"stabilizing-counting", "Stabilizing Counting"},
                                                {"terminating-counting", "Terminating Counting"},
                                                {"norris", "Norris's question"}}};

/// The sizes whose results pass `test`, as in "2..5, 8". Empty if there are none.
template <class Test>
std::string sizes_where(const Series& series, Test test) {
  std::vector<std::pair<int, int>> runs;
  for (const Result& result : series.results) {
    if (!test(result)) continue;
    if (runs.empty() || runs.back().second + 1 < result.n) runs.emplace_back(result.n, result.n);
    runs.back().second = result.n;
  }
  std::string text;
  for (const auto& [first, last] : runs) {
    text +=
        fmt::format("{}{}{}", text.empty() ? "" : ", ", first, last > first ? fmt::format("..{}", last) : "");
  }
  return text;
}

/// The claim, with how the model differs from the claim's own.
std::string series_name(const Series& series) {
  const Result& first = series.results[0];
  std::vector<std::string> words = differences(first.claim, first.model);
  words.insert(words.begin(), first.claim);
  return fmt::format("{}", fmt::join(words, " "));
}

std::string outcome_in_colour(const Series& series, bool colour) {
  const bool holds = std::ranges::count(series.results, Verdict::holds, &Result::verdict) > 0;
  const Verdict verdict = series.counterexample() != nullptr ? Verdict::refuted
                          : holds                            ? Verdict::holds
                                                             : Verdict::inconclusive;
  return colour ? coloured(outcome_text(series), verdict) : outcome_text(series);
}

std::string headline_text(const Headline& headline, const Series& series, bool colour) {
  const Result& first = series.results[0];
  std::vector<std::vector<std::string>> rows = {{"    n"}, {"    bound"}, {"    worst"}};
  for (const Result& result : series.results) {
    rows[0].push_back(std::to_string(result.n));
    rows[1].push_back(bound_cell(result));
    rows[2].push_back(worst_cell(result));
  }
  std::string text =
      fmt::format("{} ({}): {} {}\n  model: {}; engines: {}\n{}{}", headline.title, first.claim,
                  bound_text(first), outcome_in_colour(series, colour), model_text(first),
                  fmt::join(series.engines, ", "), scope_lines(series.results), aligned(rows));
  if (const Result* refuted = series.counterexample()) text += "  " + refutation_text(*refuted);
  return text + '\n';
}

std::vector<std::string> series_row(const Series& series, bool colour) {
  const Result& first = series.results[0];
  std::vector<std::string> worst;
  for (const Result& result : series.results) {
    if (result.complete && worst_cell(result) != "-") worst.push_back(worst_cell(result));
  }
  if (worst.size() > 7) worst.insert(worst.erase(worst.begin() + 3, worst.end() - 2), "..");
  return {series_name(series), bound_text(first).empty() ? "-" : bound_text(first),
          fmt::format("{}", fmt::join(worst, " ")), outcome_in_colour(series, colour)};
}

std::string planted_faults_text(const std::vector<Series>& all) {
  std::map<std::string, std::optional<int>> least;
  for (const Series& series : all) {
    if (!is_planted_fault(series.results[0].claim)) continue;
    auto& n = least[series.results[0].claim];
    if (const Result* refuted = series.counterexample()) n = std::min(n.value_or(refuted->n), refuted->n);
  }
  if (least.empty()) return "";
  std::string caught;
  std::vector<std::string> missed;
  std::size_t column = 0;
  for (const auto& [claim, n] : least) {
    if (!n) missed.push_back(claim);
    if (!n) continue;
    const std::string item = fmt::format("  {} ({})", claim, *n);
    if (column + item.size() > 110) caught += '\n', column = 0;
    caught += item;
    column += item.size();
  }
  std::string text =
      fmt::format("Planted faults, broken on purpose to test the checker: {} of {} caught (at n)\n",
                  least.size() - missed.size(), least.size());
  if (!caught.empty()) text += caught + '\n';
  if (!missed.empty()) text += fmt::format("  Not caught in this run: {}\n", fmt::join(missed, ", "));
  return text + '\n';
}

std::string markdown_text(const std::string& text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&").find(letter) != std::string::npos) escaped += '\\';
    escaped += letter == '\n' ? ' ' : letter;
  }
  return escaped;
}

std::string markdown_row(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row += " " + markdown_text(cell) + " |";
  return row + '\n';
}

}  // namespace

std::string outcome_text(const Series& series) {
  std::vector<std::string> parts;
  const auto add = [&](const std::string& words, const std::string& sizes) {
    if (!sizes.empty()) parts.push_back(words + " n = " + sizes);
  };
  const auto holds = [](const Result& result) { return result.verdict == Verdict::holds; };
  // Results that leave out different things are never named together.
  std::vector<Series> groups;
  for (const Result& result : series.results) {
    if (!holds(result)) continue;
    const auto group = std::ranges::find_if(
        groups, [&](const Series& other) { return alike(other.results[0].coverage, result.coverage); });
    (group == groups.end() ? groups.emplace_back() : *group).results.push_back(result);
  }
  for (const Series& group : groups) {
    std::vector<Coverage> coverages(group.results.size());
    std::ranges::transform(group.results, coverages.begin(), &Result::coverage);
    const bool tight = std::ranges::all_of(group.results, &Result::tight);
    const std::string sizes = "n = " + sizes_where(group, holds);
    // A lower bound holds by its witness, whatever the search left out.
    parts.push_back((tight ? "holds and is tight" : "holds") + (group.results[0].lower_bound && !tight
                                                                    ? " for " + sizes
                                                                    : qualifier_text(coverages, sizes)));
  }
  if (const Result* refuted = series.counterexample()) {
    const auto holds_wholly = [&](const Result& result) {
      return holds(result) && result.coverage.networks == Coverage::Networks::all;
    };
    const bool first = refuted != series.results.data() &&
                       std::all_of(series.results.data(), refuted, holds_wholly) &&
                       refuted->n - series.results[0].n == refuted - series.results.data();
    // A lower bound that fails at one small size only would be no finding.
    const auto fails = [](const Result& result) { return result.verdict == Verdict::refuted; };
    add(first ? "fails first at" : "fails at",
        refuted->lower_bound && !first ? sizes_where(series, fails) : std::to_string(refuted->n));
    if (refuted->lower_bound) parts.back() += qualifier_text({&refuted->coverage, 1});
    if (const std::string finding = finding_of(*refuted); !finding.empty())
      parts.back() += " (" + finding + ")";
  }
  for (const std::string kind : {"sampled", "inconclusive", "unfinished"}) {
    const auto open = [&](const Result& result) {
      return result.verdict == Verdict::inconclusive && kind == (!result.stopped.empty() ? "unfinished"
                                                                 : result.sampled()      ? "sampled"
                                                                                         : "inconclusive");
    };
    add(kind + " at", sizes_where(series, open));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string summary_text(const std::vector<Result>& results, bool colour) {
  std::vector<Series> all = all_series(results);
  std::string text;
  std::string headline_tables;
  for (const Headline& headline : headlines) {
    const Claim* claim = known_claim(headline.claim);
    const auto series = std::ranges::find_if(all, [&](const Series& other) {
      return claim != nullptr &&
             same_series(other.results[0],
                         {.claim = claim->name, .model = claim->model, .formula = claim->bound});
    });
    if (series == all.end()) continue;
    headline_tables += headline_text(headline, *series, colour);
    all.erase(series);
  }
  std::vector<std::vector<std::string>> rows = {
      {"claim, and changes to its model", "bound", "worst times", "result"}};
  for (const Series& series : all) {
    if (!is_planted_fault(series.results[0].claim)) rows.push_back(series_row(series, colour));
  }
  if (rows.size() > 1) {
    text += aligned(rows) +
            "A claim holds only in its model and scope, which --json and the ledger give. Sampling proves "
            "nothing.\n\n";
  }
  // The headlines come last, where they stay on the screen.
  return text + planted_faults_text(all) + headline_tables;
}

std::string ledger_markdown(const std::vector<Result>& entries) {
  std::string overview =
      "# The ledger\n\nGenerated from `ledger.json`; do not edit. A worst time marked >= is only the worst "
      "seen.\n\n"
      "| claim, and changes to its model | bound | result | engines |\n|---|---|---|---|\n";
  std::string details;
  for (const Series& series : all_series(entries)) {
    const Result& first = series.results[0];
    overview += markdown_row(
        {series_name(series), bound_text(first),
         outcome_text(series) + (is_planted_fault(first.claim) && series.counterexample() == nullptr
                                     ? " (a planted fault)"
                                     : ""),
         fmt::format("{}", fmt::join(series.engines, ", "))});
    details += fmt::format(
        "\n## {}\n\nModel: {}.\n\n| n | bound | worst | verdict | engine | scope | trusted | explored | "
        "version "
        "|\n|---|---|---|---|---|---|---|---|---|\n",
        markdown_text(series_name(series) +
                      (bound_text(first).empty() ? "" : ", bound " + bound_text(first))),
        markdown_text(model_text(first)));
    for (const Result& entry : entries) {
      if (!same_series(entry, first)) continue;
      details += markdown_row({std::to_string(entry.n), bound_cell(entry), worst_cell(entry),
                               verdict_text(entry), entry.engine, entry.scope(), trusted_text(entry),
                               explored_text(entry), entry.program_version});
    }
  }
  return overview + details;
}

}  // namespace histree
