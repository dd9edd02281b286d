#include "engines/core/conclusion.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree {
namespace {

/// Why a search that has a frontier does not confirm the claim even up to that frontier, if it does not.
std::optional<std::string> why_incomplete(const Question& question, const Horizon& horizon,
                                          const Exploration& exploration) {
  const auto [depth, time, late] = *exploration.frontier;
  const bool deep_enough = (question.bound && !horizon.set_by_claim()) || depth >= horizon.usual();
  if (!exploration.stopped.empty()) {
    const bool past_bound = deep_enough && time > question.bound.value_or(0);
    const bool stands = past_bound && !late && !exploration.unbounded && !exploration.must_run_out;
    return stands && exploration.stopped != "interrupted" ? std::nullopt
                                                          : std::optional("stopped: " + exploration.stopped);
  }
  if (exploration.unbounded)
    return "runs are late past any bound, and new states still turn up at the horizon";
  if (late) return "a run is still late at the horizon";
  if (exploration.must_run_out) return "new states still turn up at the horizon";
  if (question.bound && time < *question.bound) return "the horizon lies before the bound";
  if (deep_enough) return {};
  if (horizon.set_by_claim()) {
    return fmt::format("new states still turn up at the horizon, which is below the claim's own of {} steps",
                       horizon.usual());
  }
  return fmt::format("there is no bound, and the horizon lies before time {}", horizon.usual());
}

std::string note_on_unbounded(const Question& question, const Exploration& exploration) {
  std::string note = exploration.no_endless_run
                         ? "every run settles, but the states repeat, so some do it later than any bound"
                         : "the states repeat, so runs are late past any bound; whether every run settles in "
                           "the end is not decided";
  if (question.bound > last_witness_time(question.n))
    note += "; a run that breaks this bound is too long to replay";
  return note;
}

}  // namespace

void conclude_search(const Question& question, const Horizon& horizon, Exploration exploration,
                     Finding& finding) {
  const Failure failure = exploration.witness ? exploration.witness->failure : Failure::late;
  finding.coverage.networks = Coverage::Networks::all;
  finding.unbounded = exploration.unbounded;
  finding.complete = true;
  if (failure == Failure::wrong && exploration.depth_first && !exploration.stopped.empty()) {
    finding.complete = false;
    finding.stopped = exploration.stopped;
    finding.note = "stopped: " + exploration.stopped;
  } else if (failure == Failure::wrong) {
    finding.note = "no network has a wrong output at an earlier time";
  } else if (failure == Failure::endless) {
    finding.note = "the states repeat in a run that never settles";
  } else if (!exploration.frontier) {
    finding.all_settle = exploration.unbounded && exploration.no_endless_run;
    std::vector<std::string>& trusted = finding.trusted;
    if (exploration.trusts_committed && !trusted.empty() && std::ranges::count(trusted, "committed") == 0)
      trusted.insert(trusted.begin() + 1, "committed");
    if (exploration.unbounded) finding.note = note_on_unbounded(question, exploration);
    finding.stopped = exploration.stopped;
    finding.complete = exploration.stopped.empty();
  } else {
    const auto reason = why_incomplete(question, horizon, exploration);
    finding.complete = !reason;
    finding.stopped = exploration.stopped;
    finding.coverage.cut_short = exploration.frontier->depth < 0;
    if (!finding.coverage.cut_short) finding.coverage.up_to_time = exploration.frontier->time;
    finding.note = reason                         ? *reason
                   : !exploration.stopped.empty() ? "later times were not searched: " + exploration.stopped
                   : horizon.fixed()              ? "later times were not searched"
                                     : "the states keep growing, so later times were not searched";
  }
  finding.witness = std::move(exploration.witness);
}

int least_witness_time(const Question& question) {
  const bool showable = question.bound <= last_witness_time(question.n);
  return showable ? static_cast<int>(std::max<std::int64_t>(question.bound.value_or(0), 0)) : 0;
}

}  // namespace histree
