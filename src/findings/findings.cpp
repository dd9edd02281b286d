#include "findings/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "campaign/credibility.hpp"
#include "campaign/store/standing.hpp"

namespace histree {
namespace {

using Support = Assessment::Support;

bool bears_out(const Evidence& evidence, const Result& result) {
  if (evidence.shows == Evidence::Shows::fails) return result.verdict == Verdict::refuted;
  if (result.coverage.networks != Coverage::Networks::all) return false;
  return evidence.shows == Evidence::Shows::tight ? result.tight() : result.verdict == Verdict::holds;
}

bool speaks_against(const Evidence& evidence, const Result& result) {
  if (result.verdict == Verdict::refuted) return evidence.shows != Evidence::Shows::fails;
  const bool definite = result.verdict == Verdict::holds && (result.exact() || result.lower_bound);
  return definite && result.n >= evidence.from && !bears_out(evidence, result);
}

/// Empty if nothing speaks against the evidence.
std::string doubt_about(const Evidence& evidence, const std::vector<Result>& results,
                        const std::vector<Result>& ledger) {
  for (const Result& result : results) {
    if (speaks_against(evidence, result))
      return fmt::format("the verdict on {} at n = {} is '{}'", result.claim, result.n, verdict_text(result));
    if (bears_out(evidence, result) && flaw_in(result))
      return fmt::format("the result for {} at n = {} does not replay", result.claim, result.n);
  }
  if (!disagreements(results).empty()) return "the results for " + evidence.claim + " disagree";
  if (compare(results, ledger).regressions.empty()) return "";
  return "the results for " + evidence.claim + " differ from the ledger";
}

Assessment assess_one(const PaperFinding& finding, const std::vector<Result>& results,
                      const std::vector<Result>& ledger) {
  Assessment assessment{&finding};
  for (const Evidence& evidence : finding.evidence) {
    const std::vector<Result> about = results_about(evidence.claim, results, evidence.changes);
    if (!about.empty()) assessment.series.push_back(all_series(about)[0]);
    if (assessment.doubt.empty()) assessment.doubt = doubt_about(evidence, about, ledger);
    if (std::ranges::none_of(about, [&](const Result& result) { return bears_out(evidence, result); }))
      assessment.support = Support::unchecked;
  }
  if (!assessment.doubt.empty()) assessment.support = Support::in_doubt;
  const bool stopped =
      std::ranges::any_of(results, [](const Result& result) { return !result.stopped.empty(); });
  if (assessment.support != Support::unchecked || stopped || ledger.empty()) return assessment;
  Assessment recorded = assess_one(finding, ledger, {});
  recorded.from_ledger = true;
  return recorded.support == Support::unchecked ? assessment : recorded;
}

}  // namespace

std::vector<Assessment> assess(PaperFinding::Kind kind, const std::vector<Result>& results,
                               const std::vector<Result>& ledger) {
  std::vector<Assessment> all;
  for (const PaperFinding& finding : paper_findings()) {
    if (finding.kind == kind) all.push_back(assess_one(finding, results, ledger));
  }
  return all;
}

std::vector<Result> results_about(const std::string& claim, const std::vector<Result>& results,
                                  const std::string& changes) {
  const Claim& stated = *known_claim(claim);
  std::vector<Result> about;
  std::ranges::copy_if(results, std::back_inserter(about), [&](const Result& result) {
    return result.claim == claim && result.formula == stated.bound && result.revision == stated.revision &&
           fmt::format("{}", fmt::join(differences(claim, result.model), " ")) == changes;
  });
  return about;
}

bool is_headline(const std::string& claim) {
  return std::ranges::any_of(paper_findings(), [&](const PaperFinding& finding) {
    return finding.kind == PaperFinding::Kind::headline && finding.evidence[0].claim == claim;
  });
}

bool is_minor_probe(const std::string& claim) {
  const Claim* known = known_claim(claim);
  return known != nullptr && known->source == Source::probe && !is_headline(claim);
}

bool is_users(const std::string& claim) {
  const Claim* known = known_claim(claim);
  return known == nullptr || !is_built_in(*known);
}

}  // namespace histree
