#include "render/text/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "findings/findings.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

/// The claim, with how the model differs from the claim's own.
std::string series_name(const Series& series) {
  const Result& first = series.results[0];
  std::vector<std::string> words = differences(first.claim, first.model);
  words.insert(words.begin(), first.claim);
  return for_terminal(fmt::format("{}", fmt::join(words, " ")));
}

/// The results that hold. Those that leave out different things are never named together.
std::vector<Series> holding_groups(const Series& series) {
  std::vector<Series> groups;
  for (const Result& result : series.results) {
    if (result.verdict != Verdict::holds) continue;
    const auto group = std::ranges::find_if(
        groups, [&](const Series& other) { return alike(other.results[0].coverage, result.coverage); });
    (group == groups.end() ? groups.emplace_back() : *group).results.push_back(result);
  }
  return groups;
}

std::string group_extent(const Series& group) {
  std::vector<Coverage> coverages(group.results.size());
  std::ranges::transform(group.results, coverages.begin(), &Result::coverage);
  const std::string sizes = "n = " + sizes_where(group, [](const Result&) { return true; });
  // A lower bound holds by its witness, whatever the search left out.
  const bool by_witness = group.results[0].lower_bound && !std::ranges::all_of(group.results, &Result::tight);
  return by_witness ? " for " + sizes : qualifier_text(coverages, sizes);
}

/// Where a series fails, which it must.
std::string failure_text(const Series& series) {
  const Result* refuted = series.counterexample();
  const auto holds_wholly = [](const Result& result) {
    return result.verdict == Verdict::holds && result.coverage.networks == Coverage::Networks::all;
  };
  const bool first = refuted != series.results.data() &&
                     std::all_of(series.results.data(), refuted, holds_wholly) &&
                     refuted->n - series.results[0].n == refuted - series.results.data();
  // A lower bound that fails at one small size only would be no finding.
  const auto fails = [](const Result& result) { return result.verdict == Verdict::refuted; };
  return fmt::format("fails {}at n = {}{}", first ? "first " : "",
                     refuted->lower_bound && !first ? sizes_where(series, fails) : std::to_string(refuted->n),
                     refuted->lower_bound ? qualifier_text({&refuted->coverage, 1}) : "");
}

std::string headline_text(const std::string& title, const Series& series, bool colour) {
  const Result& first = series.results[0];
  std::vector<std::vector<std::string>> rows = {{"    n"}, {"    bound"}, {"    worst"}};
  for (const Result& result : series.results) {
    rows[0].push_back(std::to_string(result.n));
    rows[1].push_back(bound_cell(result));
    rows[2].push_back(worst_cell(result));
  }
  std::string text = fmt::format("{} ({}): {} {}\n  model: {}; engines: {}\n{}{}", title, first.claim,
                                 bound_text(first), outcome_in_colour(series, colour), model_text(first),
                                 fmt::join(series.engines, ", "), scope_lines(series.results), aligned(rows));
  if (const Result* refuted = series.counterexample()) text += "  " + refutation_text(*refuted);
  return text + '\n';
}

std::vector<std::string> series_row(const Series& series, bool colour) {
  const Result& first = series.results[0];
  return {series_name(series), bound_text(first).empty() ? "-" : bound_text(first),
          fmt::format("{}", fmt::join(worst_times(series), " ")), outcome_in_colour(series, colour)};
}

}  // namespace

std::string sizes_where(const Series& series, const std::function<bool(const Result&)>& test) {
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

std::vector<std::string> worst_times(const Series& series) {
  std::vector<std::string> worst;
  for (const Result& result : series.results) {
    if (result.complete && worst_cell(result) != "-") worst.push_back(worst_cell(result));
  }
  if (worst.size() > 7) worst.insert(worst.erase(worst.begin() + 3, worst.end() - 2), "..");
  return worst;
}

std::string extent_text(const Series& series) {
  const std::vector<Series> groups = holding_groups(series);
  return groups.empty() ? "" : group_extent(groups[0]);
}

std::string outcome_text(const Series& series) {
  std::vector<std::string> parts;
  for (const Series& group : holding_groups(series)) {
    const bool tight = std::ranges::all_of(group.results, &Result::tight);
    parts.push_back((tight ? "holds and is tight" : "holds") + group_extent(group));
  }
  if (const Result* refuted = series.counterexample()) {
    const std::string finding = finding_of(*refuted);
    parts.push_back(failure_text(series) + (finding.empty() ? "" : " (" + finding + ")"));
  }
  for (const std::string kind : {"sampled", "inconclusive", "unfinished"}) {
    const auto open = [&](const Result& result) {
      return result.verdict == Verdict::inconclusive && kind == (!result.stopped.empty() ? "unfinished"
                                                                 : result.sampled()      ? "sampled"
                                                                                         : "inconclusive");
    };
    if (const std::string sizes = sizes_where(series, open); !sizes.empty())
      parts.push_back(fmt::format("{} at n = {}", kind, sizes));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string brief_outcome_text(const Series& series) {
  const std::string extent = extent_text(series);
  if (series.counterexample() == nullptr) return extent.empty() ? outcome_text(series) : "holds" + extent;
  return (extent.empty() ? "" : "holds" + extent + "; ") + failure_text(series);
}

std::string outcome_in_colour(const Series& series, bool colour) {
  const bool holds = std::ranges::count(series.results, Verdict::holds, &Result::verdict) > 0;
  const Verdict verdict = series.counterexample() != nullptr ? Verdict::refuted
                          : holds                            ? Verdict::holds
                                                             : Verdict::inconclusive;
  return colour ? coloured(outcome_text(series), verdict) : outcome_text(series);
}

std::string caught_line(const std::vector<Result>& results) {
  std::set<std::string> planted;
  std::set<std::string> caught;
  for (const Result& result : results) {
    if (!is_planted_fault(result.claim)) continue;
    planted.insert(result.claim);
    if (result.verdict == Verdict::refuted) caught.insert(result.claim);
  }
  if (planted.empty()) return "";
  return fmt::format("Planted faults, broken on purpose to test the checker: {} of {} caught.\n",
                     caught.size(), planted.size());
}

std::string summary_text(const std::vector<Result>& results, bool colour) {
  std::vector<std::vector<std::string>> rows = {
      {"claim, and changes to its model", "bound", "worst times", "result"}};
  for (const Series& series : all_series(results)) {
    const std::string& claim = series.results[0].claim;
    if (!is_headline(claim) || results_about(claim, series.results).empty())
      rows.push_back(series_row(series, colour));
  }
  std::string headlines;
  for (const Assessment& assessment : assess(PaperFinding::Kind::headline, results)) {
    for (const Series& series : assessment.series)
      headlines += headline_text(assessment.finding->title, series, colour);
  }
  if (rows.size() == 1) return headlines;
  // The headlines come last, where they stay on the screen.
  return aligned(rows) + caught_line(results) +
         "A claim holds only in its model and scope, which --json and the ledger give. Sampling proves "
         "nothing.\n\n" +
         headlines;
}

}  // namespace histree
