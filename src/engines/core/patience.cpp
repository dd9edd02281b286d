#include "engines/core/patience.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "network/limits.hpp"
#include "verify/bound.hpp"

namespace histree {
namespace {

constexpr std::size_t most_late_states = 100'000;

/// Past both the bound in question and the claim's own. They say only when to start doubting.
int first_doubt(const Question& question) {
  const std::string& formula = question.claim->bound;
  const std::int64_t own = formula.empty() ? std::int64_t{8} * question.model.tau * question.n
                                           : evaluate_bound(formula, question.n, question.model);
  return static_cast<int>(
             std::clamp<std::int64_t>(std::max(own, question.bound.value_or(0)), 0, limits::steps)) +
         1;
}

}  // namespace

Patience::Patience(const Question& question, const Settings& settings, std::optional<int> farthest)
    : horizon_(settings.horizon),
      own_horizon_(std::min(first_doubt(question), farthest.value_or(limits::steps + 1))),
      farthest_(farthest),
      has_bound_(question.bound) {}

void Patience::meet(int time, std::size_t key_bytes) {
  if (time == farthest_) exhausted_ = true;
  if (time <= own_horizon_) {
    longest_early_key_ = std::max(longest_early_key_, key_bytes);
  } else if (++late_states_ > most_late_states || key_bytes > 4 * longest_early_key_ + 2048) {
    exhausted_ = true;
  }
}

void Patience::sum_up(int time, const Budget& budget, Finding& finding) const {
  finding.coverage.up_to_time = time;
  if (time < 0) finding.coverage = {};
  if (!ends_at(time)) {
    finding.note = "stopped: " + budget.reason();
  } else if (finding.witness && finding.witness->time >= longest_witness(time)) {
    finding.note = "a run is still late at the horizon";
  } else if (!has_bound_ && time < own_horizon_) {
    finding.note = fmt::format("there is no bound, and the horizon lies before time {}", own_horizon_);
  } else {
    finding.complete = true;
    finding.note = horizon_ ? "later times were not searched"
                            : "the fold's states keep growing, as they do if it never commits, so later "
                              "times were not searched";
  }
}

}  // namespace histree
