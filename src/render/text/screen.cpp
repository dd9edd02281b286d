#include "render/text/screen.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "findings/findings.hpp"
#include "render/text/summary.hpp"
#include "render/text/table.hpp"

namespace histree {
namespace {

std::string emphasized(const std::string& text, bool colour) {
  return colour ? "\033[1m" + text + "\033[0m" : text;
}

/// What stands in place of an answer that may not be shown.
std::string unconfirmed_text(const Assessment& assessment, bool colour) {
  const bool doubted = assessment.support == Assessment::Support::in_doubt;
  const std::string text = doubted ? "IN DOUBT: " + assessment.doubt + "." : "Not decided in this run.";
  return colour ? coloured(text, doubted ? Verdict::refuted : Verdict::inconclusive) : text;
}

std::string proof_cell(const Proof& proof) {
  if (proof.statement.empty()) return "";
  return (proof.theorems.empty() ? "written" : "Coq") + (proof.only.empty() ? "" : ", " + proof.only);
}

/// The sizes at which the first piece of evidence bears a confirmed finding out.
std::string checked_cell(const Assessment& assessment) {
  if (assessment.series.empty()) return "";
  const Series& series = assessment.series[0];
  const Evidence::Shows shows = assessment.finding->evidence[0].shows;
  std::string text;
  if (shows == Evidence::Shows::holds) {
    text = extent_text(series).substr(std::string_view(" for ").size());
  } else {
    const auto telling = [&](const Result& result) {
      return shows == Evidence::Shows::tight ? result.tight() : result.verdict == Verdict::refuted;
    };
    text = "n = " + sizes_where(series, telling) + (series.results[0].lower_bound ? "" : ", by witness");
  }
  return text + (assessment.from_ledger ? " (ledger)" : "");
}

std::string headline_lines(const Assessment& assessment, bool colour) {
  const PaperFinding& finding = *assessment.finding;
  std::string text = fmt::format(
      "  {}  {} {}\n", finding.place, finding.paper,
      assessment.confirmed()
          ? emphasized(finding.answer, colour) + " Proved in Coq for " + finding.proof.sizes() + "."
          : unconfirmed_text(assessment, colour));
  for (const Series& series : assessment.series) {
    text += fmt::format("       {}{} {}\n", assessment.from_ledger ? "in the ledger, " : "",
                        series.results[0].claim, outcome_in_colour(series, colour));
    std::vector<std::string> worst;
    for (const Result& result : series.results) {
      if (result.exact()) worst.push_back(worst_cell(result));
    }
    if (worst.empty()) continue;
    text += fmt::format("       worst times for n = {}: {} ({})\n", sizes_where(series, &Result::exact),
                        fmt::join(worst, " "), model_text(series.results[0]));
  }
  return text;
}

/// A line that ends with what its sentence rests on.
std::string finding_line(const std::string& start, const std::string& proof, const std::string& checked) {
  const std::string line = fmt::format("{:<66} {:<14} {}", start, proof, checked);
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

std::string finding_lines(const Assessment& assessment, bool colour) {
  const PaperFinding& finding = *assessment.finding;
  std::string text;
  std::string start = fmt::format("  {:>3}  ", finding.place);
  if (finding.kind == PaperFinding::Kind::correction) {
    text = start + "It says: " + finding.paper + '\n';
    start = "       We find: ";
  }
  if (!assessment.confirmed()) return text + start + unconfirmed_text(assessment, colour) + '\n';
  return text + finding_line(start + finding.answer, proof_cell(finding.proof), checked_cell(assessment));
}

bool is_remaining(const std::string& claim) {
  const auto cites = [&](const PaperFinding& finding) {
    return std::ranges::count(finding.evidence, claim, &Evidence::claim) > 0;
  };
  return !is_planted_fault(claim) && !is_minor_probe(claim) && std::ranges::none_of(paper_findings(), cites);
}

/// How the claims that no finding cites stand, each counted once by the most severe of its results.
std::string other_claims_line(const std::vector<Result>& results) {
  constexpr std::array words = {"undecided", "holding up to a time", "holding", "failing as reconstructed",
                                "failing"};
  std::map<std::string, int> grades;
  for (const Result& result : results) {
    if (!is_remaining(result.claim)) continue;
    int grade = 0;
    if (result.verdict == Verdict::holds) grade = result.exact() || result.lower_bound ? 2 : 1;
    if (result.verdict == Verdict::refuted)
      grade = known_claim(result.claim)->source == Source::reconstruction ? 3 : 4;
    grades[result.claim] = std::max(grades[result.claim], grade);
  }
  std::vector<std::string> parts;
  for (const int grade : {2, 1, 4, 3, 0}) {
    const auto count =
        std::ranges::count_if(grades, [&](const auto& claim) { return claim.second == grade; });
    if (count > 0) parts.push_back(fmt::format("{} {}", count, words[grade]));
  }
  return fmt::format("Other claims, at small n: {}.\n", fmt::join(parts, ", "));
}

}  // namespace

std::string screen_text(const std::vector<Result>& results, const std::vector<Result>& ledger, bool colour) {
  using enum PaperFinding::Kind;
  std::vector<Result> own;
  std::vector<Result> ours;
  for (const Result& result : results) (is_users(result.claim) ? own : ours).push_back(result);
  std::string text = summary_text(own, colour);

  text += emphasized("The paper's headline bounds\n", colour);
  for (const Assessment& assessment : assess(headline, ours, ledger))
    text += headline_lines(assessment, colour);
  const auto group = [&](PaperFinding::Kind kind, const std::string& heading) {
    text += emphasized(heading, colour);
    for (const Assessment& assessment : assess(kind, ours, ledger)) text += finding_lines(assessment, colour);
  };
  group(correction,
        '\n' + finding_line("Where we believe that the paper needs a correction", "our proof", "checked"));
  group(clarification, "Where it needs only a clarification\n");
  group(problem, '\n' + finding_line("Its open problems", "our proof", "checked"));
  return text + '\n' + other_claims_line(ours) + caught_line(ours) +
         "Our proofs are unrefereed, and for all n unless marked. Coq checks the rules, not the C++ code.\n"
         "A check covers only its model and sizes. See --all, docs/findings.md and docs/open-problems.md.\n";
}

}  // namespace histree
