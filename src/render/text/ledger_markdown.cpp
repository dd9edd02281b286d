#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "campaign/series.hpp"
#include "findings/findings.hpp"
#include "render/text/markdown.hpp"
#include "render/text/summary.hpp"
#include "render/text/table.hpp"

namespace histree {
namespace {

constexpr std::string_view how_to_read_the_ledger = R"(

The ledger records what histree has checked. A row is about one claim in one model, which is the class of networks
that was searched, and n is the number of agents. Under each table are the statement of each claim, whose it is, and
its own model. A row that names changes is about that model with those changes.

- **Holds** means that a complete search at these sizes found nothing against the claim. It says nothing of other
  sizes. **Tight** adds that the worst time equals the bound.
- A **lower bound**, written "at least", holds if some run takes that long, and the bound "never" holds if some run
  never settles on the right answer.
- **Fails** means that the claim is refuted. `README.md` in `counterexamples/` describes the runs that show it.
- **Sampled** means that random networks were tried and none refuted the claim, which proves nothing.
- The **worst times** are the greatest values of the time that the claim bounds, one for each n named, or one for all
  if they are equal. Only complete searches are shown, and `..` leaves out the middle of a long list.

Some words limit a result, and its worst times with it.

- **Up to time**: later times were not searched. Where several times are given, there is one for each n.
- **Against rivals up to**: each network was compared only with networks of at most that many agents.
- **With cases skipped**: the check left out some cases.
- **Rules, not code**: a formula or a game for the algorithm's rules was checked, and not the whole program.

`histree report -o report.html` shows every entry with its engine, its exact scope and its witness. `ledger.json` has
all of that, with the promises of an algorithm that a search relied on.
)";

std::string markdown_row(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row += " " + markdown_text(cell) + " |";
  return row + '\n';
}

/// Only the times that are exact, or whose limits the words of the outcome state.
std::string worst_times_cell(Series series) {
  std::erase_if(series.results, [](const Result& result) {
    const bool limits_stated = result.complete && result.verdict == Verdict::holds && !result.lower_bound;
    return worst_cell(result) == "-" || !(result.exact() || limits_stated);
  });
  if (series.results.empty()) return "";
  std::vector<std::string> times = worst_times(series);
  const auto as_first = [&](const Result& result) { return worst_cell(result) == times[0]; };
  if (std::ranges::all_of(series.results, as_first)) times.resize(1);
  return fmt::format("{} (n = {})", fmt::join(times, ", "),
                     sizes_where(series, [](const Result&) { return true; }));
}

std::string ledger_row(const Series& series) {
  const Result& first = series.results[0];
  const Claim* claim = known_claim(first.claim);
  const std::string outdated = sizes_where(
      series, [&](const Result& result) { return claim != nullptr && result.revision != claim->revision; });
  return markdown_row(
      {first.claim, fmt::format("{}", fmt::join(differences(first.claim, first.model), " ")),
       bound_text(first),
       outcome_text(series) + (outdated.empty() ? "" : "; checked under other rules at n = " + outdated),
       worst_times_cell(series)});
}

std::string claim_item(const std::string& name) {
  const Claim* claim = known_claim(name);
  const std::string words =
      claim == nullptr ? fmt::format("is declared in another program. Its changes are to this model: {}.",
                                     describe(Model{}))
                       : fmt::format("({}). {}{}Model: {}.", name_of(claim->source), claim->statement,
                                     claim->statement.empty() ? "" : " ", describe(claim->model));
  return fmt::format("- **{}** {}\n", markdown_text(name), markdown_text(words));
}

std::string ledger_section(const std::string& title, const std::vector<Series>& all) {
  std::string rows;
  std::string items;
  std::set<std::string> described;
  for (const Series& series : all) {
    rows += ledger_row(series);
    if (const std::string& claim = series.results[0].claim; described.insert(claim).second)
      items += claim_item(claim);
  }
  return fmt::format(
      "\n## {}\n\n| claim | changes to its model | bound | result | worst times "
      "|\n|---|---|---|---|---|\n{}\n{}",
      markdown_text(title), rows, items);
}

std::string planted_section(const std::vector<Result>& entries) {
  std::set<std::string> uncaught;
  for (const Result& entry : entries) {
    if (is_planted_fault(entry.claim)) uncaught.insert(entry.claim);
  }
  if (uncaught.empty()) return "";
  for (const Result& entry : entries) {
    if (entry.verdict == Verdict::refuted) uncaught.erase(entry.claim);
  }
  std::string text = "\n## Planted faults\n\n" + caught_line(entries);
  if (uncaught.empty()) return text;
  return text + markdown_text(fmt::format("No entry refutes {}.", fmt::join(uncaught, ", "))) + '\n';
}

}  // namespace

std::string ledger_markdown(const std::vector<Result>& entries) {
  // Users' claims have no section, and come first. The shorter number is the earlier: 3.2 before 3.10.
  std::map<std::pair<std::size_t, std::string>, std::vector<Series>> sections;
  for (const Series& series : all_series(entries)) {
    const std::string& claim = series.results[0].claim;
    const std::string section = is_users(claim) ? "" : known_claim(claim)->section;
    if (!is_planted_fault(claim)) sections[{section.size(), section}].push_back(series);
  }
  std::string text = fmt::format("{}{}", ledger_head, how_to_read_the_ledger);
  for (const auto& [place, all] : sections) {
    const std::string& section = place.second;
    text += ledger_section(
        section.empty() ? "Your claims" : fmt::format("Section {}: {}", section, section_title(section)),
        all);
  }
  return text + planted_section(entries);
}

}  // namespace histree
