#include "campaign/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>

#include "campaign/auditing.hpp"
#include "campaign/build.hpp"
#include "campaign/series.hpp"
#include "engines/minimize.hpp"
#include "network/all_networks.hpp"
#include "support/error.hpp"
#include "support/version.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Replays the witness, and lets the replay say what it shows.
Witness replayed(const Job& job, Witness witness, const std::vector<std::string>& trusted = {}) {
  const Question& question = job.question;
  const Replay replay = verify(*question.claim, witness);
  // A search that trusts a false promise can make up a run.
  if (!replay.failure && !trusted.empty() && !is_built_in(*question.claim)) {
    throw InputError(fmt::format(
        "{}: the search found a run that does not replay, so a promise that it relied on is broken: {}(). {}",
        question.claim->name, fmt::join(trusted, "() or "), replay.sentence));
  }
  if (!replay.failure && !question.claim->fingerprint.empty()) {
    throw InputError(fmt::format(
        "{}: the search found a run that does not replay, so one of its functions seems not deterministic. "
        "Let "
        "each depend on its arguments alone, and not on chance, the time or a variable outside it. {}",
        question.claim->name, replay.sentence));
  }
  if (!replay.failure || witness.networks[0].size() != question.n) {
    throw InternalFault(fmt::format("the {} engine's witness for {} at n = {} does not replay: {}",
                                    job.method->engine, question.claim->name, question.n, replay.sentence));
  }
  witness.failure = *replay.failure;
  witness.sentence = replay.sentence;
  return witness;
}

/// Replays, minimizes and replays again. Past the budget it stays as it was found, or is given up if
/// `needless`.
std::optional<Witness> polished(const Job& job, const Finding& finding, bool needless, const Budget& budget,
                                Progress* progress) {
  constexpr double grace = 1.5;
  std::optional<Witness> witness;
  const auto replay = [&] { witness = replayed(job, *finding.witness, finding.trusted); };
  if (!needless) replay();
  if (needless && !within(budget, grace, replay)) return {};
  const Claim& claim = *job.question.claim;
  const bool is_evidence = claim.lower_bound || job.question.refuted_by(witness->failure, witness->time);
  const Effort effort = is_evidence ? Effort::full : Effort::brief;
  within(budget, grace,
         [&] { witness = replayed(job, minimize(claim, *witness, budget, progress, effort)); });
  witness = protocols::with_cycle(&claim, *witness);
  // Whoever reads the witness of a user's claim may not have its rules.
  if (!is_built_in(claim)) within(budget, grace, [&] { witness = protocols::with_trace(&claim, *witness); });
  return witness;
}

/// A method stops by itself. This ends what it cannot: its set-up, and the calls of a user's slow functions.
Finding solve_in_time(const Job& job, Context& context) {
  // Sampling always runs into its limit, and holds each case to it.
  if (job.method->engine == "random") return job.method->solve(job.question, context);
  Finding finding;
  if (!within(context.budget, 1, [&] { finding = job.method->solve(job.question, context); }))
    throw BudgetSpent();
  return finding;
}

/// Sampling lists no steps itself, so it counts those of fewer agents.
std::string shape_note(const Job& job, const Budget& budget) {
  const double most_graphs = job.method->engine == "random" ? 5e3 : 3e5;
  std::string note;
  within(budget, 0, [&] { note = note_on_shape(job.question.n, job.question.model, most_graphs); });
  return note;
}

Result attempt(const Job& job, Context& context) {
  if (!job.method->shards && job.settings.shard.index > 0) {
    return conclude(job,
                    {.complete = true, .note = "this method does not divide its work: shard 0 does it all"});
  }
  // It may hand its question to a method that does divide.
  if (!job.method->shards) context.settings.shard = {};
  const Budget& budget = context.budget;
  try {
    const bool audits = wants_audit(job);
    if (audits && !job.audited_ahead) audit_first(job, budget);
    const std::string on_shape = shape_note(job, budget);
    if (budget.spent()) return not_done(job, budget.reason(), "not started: " + budget.reason());
    const auto start = std::chrono::steady_clock::now();
    Finding finding = solve_in_time(job, context);
    const std::string stopped =
        finding.complete || !finding.stopped.empty() ? finding.stopped : budget.reason();
    const double seconds = seconds_since(start);
    Result result = conclude(job, std::move(finding), budget, &context.progress);
    if (!on_shape.empty()) result.note += (result.note.empty() ? "" : "; ") + on_shape;
    result.audited = audits && !result.trusted.empty();
    if (result.audited) audit_further(job, result, budget, seconds);
    // Without --cases, sampling has no end but the time that it was given.
    if (!result.sampled() || job.settings.cases || stopped != "time limit") result.stopped = stopped;
    return result;
  } catch (const BudgetSpent&) {
    return not_done(job, budget.reason(), "stopped: " + budget.reason());
  } catch (const std::bad_alloc&) {
    return not_done(job, "memory limit", "stopped: out of memory");
  }
}

/// A witness shows that a lower bound holds, and only a search of everything that it does not.
Verdict verdict_on_lower_bound(const Result& result) {
  if (result.shard || result.sampled()) return Verdict::inconclusive;
  const auto& witness = result.witness;
  if (result.settles() == false) return Verdict::holds;
  if (witness && result.bound && (witness->time + 1 >= *result.bound || (!result.worst && result.exact())))
    return Verdict::holds;
  if (!result.settles().has_value() || vacuity(result)) return Verdict::inconclusive;
  return result.bound && *result.bound <= 0 ? Verdict::holds : Verdict::refuted;
}

}  // namespace

Verdict verdict_of(const Result& result) {
  if (result.lower_bound) return verdict_on_lower_bound(result);
  if (const auto& witness = result.witness) {
    if (witness->failure != Failure::late || (result.bound && witness->time >= *result.bound))
      return Verdict::refuted;
  }
  if (!result.complete || result.shard || result.sampled()) return Verdict::inconclusive;
  // A claim without a bound says only that every run settles.
  if (!result.worst && (result.bound || !result.all_settle)) return Verdict::inconclusive;
  return result.bound && *result.bound < 0 ? Verdict::refuted : Verdict::holds;
}

Result conclude(const Job& job, Finding finding, const Budget& budget, Progress* progress) {
  const Question& question = job.question;
  Result result{.claim = question.claim->name,
                .n = question.n,
                .model = question.model,
                .engine = job.method->engine,
                .method = job.method->name,
                .formula = job.formula,
                .bound = question.bound,
                .worst = 0,
                .coverage = finding.coverage,
                .note = finding.note,
                .explored = finding.explored,
                .rank = finding.rank,
                .program_version = version(),
                .horizon = job.settings.horizon,
                .lower_bound = question.claim->lower_bound,
                .revision = question.claim->revision,
                .method_format = job.method->format,
                .all_settle = finding.all_settle,
                .most = finding.most};
  name_rivals(*question.claim, result);
  result.complete = finding.complete && !result.sampled() && (finding.witness || !finding.unbounded);
  // An engine that did not finish has covered all networks at most up to a time that it names.
  if (!result.complete && !result.sampled() && !result.coverage.up_to_time) result.coverage.cut_short = true;
  if (result.sampled()) result.seed = job.settings.seed;
  if (job.settings.shard.count > 1) result.shard = job.settings.shard;
  if (result.shard) {
    std::string shape = ", and a shape that there was no time to list";
    within(budget, 0, [&] { shape = shape_fingerprint(result.n + result.model.rivals, result.model); });
    result.build = build_of(*question.claim) + shape;
  }
  if (finding.witness) {
    Witness& found = *finding.witness;
    found.claim = result.claim;
    found.model = result.model;
    // A static network names its step even if the failure comes before it.
    for (Network& network : found.networks) {
      if (found.model.is_static && network.steps.empty())
        network.steps = {example_steps(network.size(), found.model).at(0)};
    }
    const bool needless = result.sampled() && !question.refuted_by(found.failure, found.time);
    result.witness = polished(job, finding, needless, budget, progress);
    if (!result.witness) result.note += "; there was no time to replay the slowest run, so it is left out";
  }
  if (auto& witness = result.witness) {
    const bool late = witness->failure == Failure::late;
    result.worst = late && !finding.unbounded ? std::optional(witness->time + 1) : std::nullopt;
    const bool timed = late || (witness->failure == Failure::endless && is_on_views(*witness));
    if (timed && question.refuted_by(Failure::late, witness->time)) witness->refutes = job.formula;
    // It shows how late a run can be, and a shorter one may break the bound as well.
    if (timed && question.refuted_by(Failure::late, witness->time - 1)) {
      std::ranges::replace(witness->minimality, std::string(no_needless_step),
                           std::string(no_needless_step) + " while it fails at this time");
    }
  }
  result.verdict = verdict_of(result);
  withhold_if_vacuous(result);
  if (!refuted_without_promises(result)) result.trusted = std::move(finding.trusted);
  return result;
}

Result not_done(const Job& job, const std::string& reason, const std::string& note) {
  Result result = conclude(job, {.note = note}, Budget(0));
  result.stopped = reason;
  return result;
}

Result check(const Job& job, const Budget& budget, Checkpoint* checkpoint) {
  const auto start = std::chrono::steady_clock::now();
  Progress progress(fmt::format("{} n={}", job.question.claim->name, job.question.n), &budget);
  Context context{job.settings, budget, progress, checkpoint};
  Result result = attempt(job, context);
  result.seconds = seconds_since(start);
  return result;
}

void mark_least_sizes(std::vector<Result>& results) {
  for (Result& result : results) {
    if (result.counterexample() == nullptr) continue;
    const auto holds_at = [&](int n) {
      return std::ranges::any_of(results, [&](const Result& other) {
        return other.n == n && other.verdict == Verdict::holds && same_series(other, result) &&
               other.coverage.networks == Coverage::Networks::all && other.coverage.skipped == 0 &&
               (!other.coverage.up_to_time || *other.coverage.up_to_time >= result.witness->time);
      });
    };
    int first = result.n;
    while (holds_at(first - 1)) --first;
    if (first == result.n) continue;
    const std::string least = fmt::format("least n from {0} up: the claim holds for n = {0}{1}", first,
                                          first < result.n - 1 ? fmt::format(" to {}", result.n - 1) : "");
    if (std::ranges::count(result.witness->minimality, least) == 0)
      result.witness->minimality.push_back(least);
  }
}

}  // namespace histree
