#include "campaign/credibility.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "campaign/check.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

const Method* method_of(const Result& result) {
  const auto found = std::ranges::find_if(registry<Method>(), [&](const Method& method) {
    return method.engine == result.engine && method.name == result.method;
  });
  return found == registry<Method>().end() ? nullptr : &*found;
}

std::optional<std::string> flaw_in_witness(const Claim& claim, const Result& result) {
  if (!result.witness) {
    if (result.worst == 0) return {};
    return fmt::format("no witness shows the worst time {}", worst_text(result));
  }
  const Witness& witness = *result.witness;
  const Replay replay = verify(claim, witness);
  if (!replay.failure) return "the witness does not replay. " + replay.sentence;
  if (witness.claim != result.claim || witness.model != result.model ||
      witness.networks[0].size() != result.n) {
    return "the witness is of another claim, model or size";
  }
  if (replay.failure != witness.failure) return "the witness shows another kind of failure than it says";
  const bool late = witness.failure == Failure::late;
  if (result.worst && (!late || *result.worst != witness.time + 1)) {
    return fmt::format("the worst time is given as {}, but the witness shows {}", *result.worst,
                       late ? std::to_string(witness.time + 1) : "a run that never settles");
  }
  return {};
}

}  // namespace

std::optional<std::string> inconsistency_in(const Result& result) {
  if (result.complete && !result.stopped.empty() && !result.coverage.up_to_time)
    return "it is given as both complete and stopped";
  if (result.complete && result.coverage.cut_short) return "it is given as both complete and cut short";
  if (result.sampled() ? result.complete : result.coverage.networks == Coverage::Networks::sample)
    return "a sample is given as a search";
  if (result.verdict != verdict_of(result)) {
    return fmt::format("the verdict is given as {}, but the rest says {}", name_of(result.verdict),
                       name_of(verdict_of(result)));
  }
  const auto reason =
      result.verdict == Verdict::holds && !result.lower_bound ? vacuity(result) : std::nullopt;
  return reason ? std::optional("the verdict is given as holds, but " + *reason) : std::nullopt;
}

std::optional<std::string> flaw_in(const Result& result) {
  try {
    const Claim& claim = find_claim(result.claim);
    if (auto flaw = flaw_in_witness(claim, result)) return flaw;
    if (result.formula.empty() ? result.bound.has_value()
                               : result.bound != evaluate_bound(result.formula, result.n, result.model)) {
      return fmt::format("the bound is not the value of '{}'", result.formula);
    }
    return inconsistency_in(result);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::optional<std::string> flaw_in_method(const Result& result) {
  const Claim& claim = find_claim(result.claim);
  if (result.lower_bound != claim.lower_bound)
    return "it takes an upper bound for a lower one, or the reverse";
  if (!result.complete) return {};
  const Question question{&claim, result.model, result.n, result.bound, result.horizon};
  if (result.n < question.least_n()) return "the claim starts at a greater n";
  if (const auto conflict = conflict_in(result.model)) return "its model cannot be checked: " + *conflict;
  if (const auto objection = objection_to(claim, result.model))
    return "the claim does not apply to this model: " + *objection;
  if (result.coverage.networks == Coverage::Networks::given) return {};
  const Method* method = method_of(result);
  if (method == nullptr || !method->serves(claim))
    return fmt::format("this program has no method '{}' of the {} engine for this claim", result.method,
                       result.engine);
  if (const auto objection = objection_of(*method, question))
    return fmt::format("it is given as complete, but its method refuses this question: {}", *objection);
  return {};
}

bool about_whole_model(const Result& result) {
  return method_of(result) != nullptr && result.coverage.networks != Coverage::Networks::given;
}

}  // namespace histree
