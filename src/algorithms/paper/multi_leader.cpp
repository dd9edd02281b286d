#include "algorithms/paper/multi_leader.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree {

void MultiLeaderCounting::read(const Level& level) {
  if (wait_) {
    if (*wait_ > 0) --*wait_;
    return;
  }
  const auto child = only_child_of_leader(level);
  if (child) interval_->read(level, leader_ = *child);
  if (child && interval_->in_doubt()) {
    explain("a heavy node's value is in doubt, so the interval starts over on a greater scale");
    scale_ = std::min(2 * scale_, leaders_);
  }
  if (!child || interval_->in_doubt()) begin_interval(level);
  while (!wait_ && interval_has_ended()) {
    if (estimates_ > leaders_ - std::ssize(leader_nodes(level))) {
      begin_waiting();
    } else {
      begin_interval(level);
    }
  }
}

void MultiLeaderCounting::write(Key& key) const {
  write_number(key << wait_.has_value(), estimate_);
  if (wait_) return write_number(key, *wait_);
  key << estimates_ << scale_ << leader_;
  if (interval_) interval_->write(key);
}

std::vector<int> MultiLeaderCounting::leader_nodes(const Level& level) {
  std::vector<int> nodes;
  for (int v = 0; v < level.size(); ++v) {
    if (level.label(v).leader) nodes.push_back(v);
  }
  return nodes;
}

std::optional<int> MultiLeaderCounting::only_child_of_leader(const Level& level) const {
  std::vector<int> children = leader_nodes(level);
  std::erase_if(children, [&](int v) { return level.parent(v) != leader_; });
  return children.size() == 1 ? std::optional(children[0]) : std::nullopt;
}

void MultiLeaderCounting::begin_interval(const Level& level) {
  const std::vector<int> nodes = leader_nodes(level);
  if (nodes.empty()) return give_up("no leader is in the view");
  leader_ = nodes[0];
  const int most = leaders_ + 1 - static_cast<int>(nodes.size());
  interval_.emplace(level, leader_, most, Count{most} * scale_);
  if (explaining()) {
    explain(fmt::format("an interval begins; the leader node #{} has at most {} agent(s)", leader_, most));
  }
}

/// Records the estimate of a cut. In a sound interval it is at least the number of agents that the cut
/// covers, so waiting that long shows any other agent.
bool MultiLeaderCounting::interval_has_ended() {
  const auto total = interval_->total();
  if (!total) return false;
  const Rational estimate = Rational(total->agents * leaders_, total->leaders);
  if (denominator(estimate) != 1 || (estimates_ > 0 && numerator(estimate) != estimate_)) {
    give_up("the estimate is a fraction or differs from an earlier one, so nodes are missing");
    return false;
  }
  estimate_ = numerator(estimate);
  ++estimates_;
  if (explaining())
    explain(fmt::format("the interval ends with estimate {}: n = {}", estimates_, estimate_.str()));
  return true;
}

void MultiLeaderCounting::begin_waiting() {
  wait_ = steps_to_confirm(estimate_);
  if (explaining())
    explain(fmt::format("the estimates agree, and are confirmed {} steps later", wait_->str()));
  interval_.reset();
}

/// This view gives no answer. A later one shows more of these levels.
void MultiLeaderCounting::give_up(const char* reason) {
  explain(reason);
  wait_ = estimate_ = 0;
  interval_.reset();
}

Algorithm multi_leader_counting() {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::known},
          .start = fold_of<MultiLeaderCounting>()};
}

}  // namespace histree
