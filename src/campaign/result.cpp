#include "campaign/result.hpp"

#include <fmt/format.h>

#include <array>

#include "campaign/series.hpp"
#include "engines/core/best_time.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"

namespace histree {

std::string Result::scope() const {
  std::string text = scope_text(coverage, model, n, seed);
  if (!shard || coverage.networks == Coverage::Networks::none) return text;
  return fmt::format("only shard {} of {} of: {}", shard->index, shard->count, text);
}

std::optional<bool> Result::settles() const {
  if (witness && witness->failure != Failure::late) return false;
  return exact() && (worst || all_settle) ? std::optional(true) : std::nullopt;
}

std::optional<bool> Result::bounded() const {
  if (!worst) return false;
  return exact() ? std::optional(true) : std::nullopt;
}

bool refuted_without_promises(const Result& result) {
  const Witness* witness = result.counterexample();
  if (witness == nullptr) return false;
  return witness->failure != Failure::endless || !is_on_views(*witness) ||
         (result.bound && witness->time >= *result.bound);
}

std::map<std::string, Value> greatest_measures(const Result& result) {
  std::map<std::string, Value> most = result.most;
  for (const auto& [name, value] : result.explored) {
    if (name.starts_with("most_") && value > 0) most.try_emplace(name.substr(5), std::to_string(value));
  }
  return most;
}

void name_rivals(const Claim& claim, Result& result) {
  const auto* indistinguishability = subject_of<Indistinguishability>(claim);
  if (indistinguishability == nullptr || indistinguishability->rivals() == Rivals::same_network) return;
  result.coverage.rivals = rivals_in_model(*indistinguishability, result.n, result.model);
  if (indistinguishability->terminating()) result.coverage.larger_rivals = result.model.rivals;
}

std::optional<std::string> vacuity(const Result& result) {
  const Coverage& coverage = result.coverage;
  if (coverage.networks == Coverage::Networks::none || coverage.compared == 0) return "nothing was compared";
  if (coverage.rivals && coverage.rivals->empty()) return "no size of rival is possible";
  if (!coverage.up_to_time) return {};
  if (result.bound && *coverage.up_to_time < *result.bound) return "the horizon lies before the bound";
  const Claim* claim = known_claim(result.claim);
  const int earliest = claim == nullptr ? 0 : claim->subject->earliest_failure(result.model, result.n);
  if (*coverage.up_to_time >= earliest) return {};
  return fmt::format("the horizon lies before time {}, the first at which the claim could fail", earliest);
}

void withhold(Result& result, const std::string& reason) {
  result.verdict = Verdict::inconclusive;
  result.complete = false;
  result.note = reason;
}

void withhold_if_vacuous(Result& result) {
  const auto reason =
      result.verdict == Verdict::holds && !result.lower_bound ? vacuity(result) : std::nullopt;
  if (reason) withhold(result, *reason);
}

std::string name_of(Verdict verdict) {
  return std::array{"holds", "refuted", "inconclusive"}[static_cast<int>(verdict)];
}

bool same_question(const Result& a, const Result& b) {
  return a.n == b.n && a.claim == b.claim && a.model == b.model;
}

bool exceeds(const Result& a, const Result& b) { return b.worst && (!a.worst || *a.worst > *b.worst); }

std::string worst_text(const Result& result) {
  return result.worst ? std::to_string(*result.worst) : result.settles() == false ? "never" : "unbounded";
}

std::string bound_text(const std::string& formula, bool lower_bound) {
  if (!lower_bound) return formula;
  return formula.empty() ? "never" : "at least " + formula;
}

std::string formula_reading(const Result& result) {
  try {
    return result.formula.empty() ? "" : read_as(result.formula, result.n, result.model);
  } catch (const InputError&) {
    return "";  // of a stored result, which is shown all the same
  }
}

std::string model_text(const Result& result) {
  return describe(result.model) + (result.coverage.larger_rivals == 0 ? ", smaller rivals only" : "");
}

std::string verdict_text(const Result& result) {
  // What a search left out limits a verdict, unless a witness alone gives it.
  const bool by_search =
      result.tight() || result.verdict == (result.lower_bound ? Verdict::refuted : Verdict::holds);
  return name_of(result.verdict) + (by_search ? qualifier_text({&result.coverage, 1}) : "") +
         (result.tight() ? ", tight" : "");
}

std::string question_text(const Result& result) {
  return fmt::format("{} at n = {} ({})", result.claim, result.n, model_text(result));
}

}  // namespace histree
