#include "engines/core/horizon.hpp"

#include <algorithm>

#include "network/limits.hpp"
#include "verify/bound.hpp"

namespace histree {
namespace {

constexpr std::size_t most_late_states = 100'000;

/// The default horizon lies past both the bound in question and the claim's own. The bounds only choose this
/// depth, and never prune a state.
int usual_horizon(const Question& question, std::optional<std::int64_t> of_claim) {
  const std::string& formula = question.claim->bound;
  const std::int64_t own = of_claim          ? *of_claim - 1
                           : formula.empty() ? std::int64_t{8} * question.model.tau * question.n
                                             : evaluate_bound(formula, question.n, question.model);
  const std::int64_t last = std::max(own, question.bound.value_or(0));
  return static_cast<int>(std::clamp<std::int64_t>(last, 0, last_witness_time(question.n) - 1)) + 1;
}

}  // namespace

Horizon::Horizon(const Question& question, const Settings& settings, std::optional<std::int64_t> of_claim)
    : last_(last_witness_time(question.n)),
      usual_(usual_horizon(question, of_claim)),
      set_by_claim_(of_claim),
      fixed_(settings.horizon) {
  if (of_claim && !fixed_) fixed_ = usual_;
  if (fixed_) fixed_ = std::min(*fixed_, last_);
}

void Horizon::count_state(int time, std::size_t key_bytes) {
  if (time <= usual_) {
    longest_early_key_ = std::max(longest_early_key_, key_bytes);
  } else if (++late_states_ > most_late_states || key_bytes > 4 * longest_early_key_ + 2048) {
    exhausted_ = true;
  }
}

int last_witness_time(int n) {
  return static_cast<int>(std::min<std::int64_t>(limits::steps, limits::agent_steps / n));
}

}  // namespace histree
