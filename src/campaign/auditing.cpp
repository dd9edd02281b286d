#include "campaign/auditing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "engines/audit/audit.hpp"
#include "engines/random/climb.hpp"
#include "network/all_networks.hpp"
#include "support/error.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/indistinguishability.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

/// A slow fold gets fewer levels to read.
constexpr double most_seconds_first = 1.5;
constexpr double share_of_search = 0.1;
/// A slip can make a search end at once, so a short one is followed by more than its share.
constexpr double least_seconds_with_search = 0.7;
/// An audit stops by itself, unless a user's function is slow.
constexpr double audit_grace_seconds = 0.5;
constexpr std::uint64_t hunted_cases = 500;

void audit_fold(const Question& question, const audit::Plan& plan, const Budget& budget, double seconds) {
  const Algorithm& algorithm = question.subject<Settling>()->algorithm();
  if (!makes_promises(*algorithm.fold(question.model, question.n))) return;
  const Budget own(seconds, budget.bytes());
  if (const auto broken =
          audit::find_broken_promise(algorithm, plan, [&] { return own.spent() || budget.spent(); }))
    throw InputError(fmt::format("{}: {}", question.claim->name, audit::describe(*broken)));
}

/// The random engine relies on no promise, and climbs to the slow runs that plain samples seldom meet.
void hunt_past(const Job& job, const Result& result, const Budget& budget) {
  if (!result.complete || result.shard || !result.worst) return;
  const Budget own(most_seconds_first, budget.bytes());
  const Climber climber(job.question, {.seed = job.settings.seed, .horizon = result.coverage.up_to_time});
  const auto run =
      climber.climb(0, hunted_cases, budget, [&](auto) { return !own.spent() && !budget.spent(); })
          .most_severe;
  if (!run || (run->failure == Failure::late && run->time < *result.worst)) return;
  throw InputError(
      fmt::format("{}: the search at n = {} missed a run that --engine random finds, so a promise that it "
                  "relied on is broken: {}(). {}",
                  result.claim, result.n, fmt::join(result.trusted, "() or "),
                  verify(*job.question.claim, *run).sentence));
}

constexpr int most_inputs_tried = 10;
constexpr int most_agents_tried = 12;

bool has_another_answer(const Problem& problem, const Value& usual, int n, const Model& model) {
  return any_labelling(n, model,
                       [&](const std::vector<Label>& labels) { return problem.answer(labels) != usual; });
}

void refuse_ordered_answer(const Claim& claim, const Problem& problem, const audit::Plan& plan) {
  if (const auto flaw = audit::find_ordered_answer(problem, plan)) {
    throw InputError(fmt::format("{}: the problem's answer() must not depend on the order of the agents: {}",
                                 claim.name, *flaw));
  }
}

const Problem* problem_to_examine(const Question& question) {
  if (const auto* settling = question.subject<Settling>()) return &settling->algorithm().problem;
  if (const auto* limit = question.subject<Indistinguishability>())
    return limit->has_own_problem() ? &limit->problem() : nullptr;
  const auto* execution = question.subject<protocols::Execution>();
  if (execution == nullptr || is_built_in(*question.claim)) return nullptr;
  const std::optional<Problem>& problem = execution->setup().problem;
  return problem ? &*problem : nullptr;
}

}  // namespace

bool wants_audit(const Job& job) {
  return job.method->trusts && job.question.subject<Settling>() != nullptr &&
         job.settings.audit.value_or(!is_built_in(*job.question.claim));
}

void audit_first(const Job& job, const Budget& budget) {
  const Question& question = job.question;
  const audit::Plan plan = audit::plan_for(question);
  within(budget, audit_grace_seconds, [&] {
    refuse_ordered_answer(*question.claim, question.subject<Settling>()->algorithm().problem, plan);
    audit_fold(question, plan, budget, most_seconds_first);
  });
}

void audit_further(const Job& job, const Result& result, const Budget& budget, double search_seconds) {
  audit::Plan plan = audit::plan_for(job.question);
  plan.levels = std::numeric_limits<std::uint64_t>::max();
  ++plan.seed;
  const double seconds =
      std::max(share_of_search * search_seconds, least_seconds_with_search - search_seconds);
  if (!within(budget, audit_grace_seconds, [&] { audit_fold(job.question, plan, budget, seconds); })) return;
  hunt_past(job, result, budget);
}

void refuse_trivial_problem(const Question& question) {
  const Problem* asked = problem_to_examine(question);
  if (asked == nullptr) return;
  const Problem& problem = *asked;
  const auto* limit = question.subject<Indistinguishability>();
  // The methods for limits try each set of labels in one order.
  for (const int m : limit != nullptr ? limit->rival_sizes(question.n, question.model) : std::vector<int>())
    refuse_ordered_answer(*question.claim, problem, {.model = question.model, .n = m});
  const int least = question.least_n();
  if (question.model.distinct_inputs || question.model.inputs >= most_inputs_tried) return;
  Model model = question.model;
  model.inputs = 1;
  const Value usual = problem.answer(all_labellings(question.n, model)[0]);
  for (int n = least; n <= std::max(2 * question.n, most_agents_tried); ++n) {
    if (has_another_answer(problem, usual, n, model)) return;
  }
  if (question.n > most_agents_tried && question.model.inputs > 1) return;
  for (model.inputs = 2; model.inputs <= most_inputs_tried; ++model.inputs) {
    const bool allowed = model.inputs <= question.model.inputs;
    if (!has_another_answer(problem, usual, allowed ? question.n : std::max(least, std::min(question.n, 4)),
                            model))
      continue;
    if (allowed) return;
    throw InputError(fmt::format(
        "{}: the problem ({}) is trivial with {} input value{}, as its answer is always {}; add --inputs {}",
        question.claim->name, problem.name, question.model.inputs, question.model.inputs > 1 ? "s" : "",
        usual.text, model.inputs));
  }
}

}  // namespace histree
