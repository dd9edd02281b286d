#include "algorithms/paper/directed_terminating.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algorithms/linear/flow_matrix.hpp"
#include "algorithms/paper/directed.hpp"
#include "algorithms/paper/solving.hpp"

namespace histree {

void DirectedTerminating::read(const Level& level) {
  if (wait_) {
    if (*wait_ > 0) --*wait_;
  } else if (upper_.empty() || !level.non_branching()) {
    begin_interval(level);
  } else {
    estimate(level);
    if (std::ranges::count(upper_, 0) == 0) begin_waiting(level);
  }
}

void DirectedTerminating::write(Key& key) const {
  key << wait_.has_value() << answer_ << std::ssize(upper_) << std::ssize(estimates_);
  if (wait_) write_number(key, *wait_);
  for (const Integer& bound : upper_) write_number(key, bound);
  for (const auto& [branches, estimates] : estimates_) {
    write_number(key << branches.first << branches.second << estimates.count, estimates.greatest);
  }
}

void DirectedTerminating::begin_interval(const Level& level) {
  upper_.assign(level.size(), 0);
  estimates_.clear();
  for (int v = 0; v < level.size(); ++v) {
    if (!level.label(v).leader) continue;
    upper_[v] = knowledge_.leaders;
    if (explaining()) explain(fmt::format("an interval begins, with U = {} on #{}", knowledge_.leaders, v));
    return;
  }
  explain("no leader is in the view");
}

/// Branch i may split unseen at most U_i − 1 times, so one of U_i estimates is a true bound.
void DirectedTerminating::estimate(const Level& level) {
  const std::vector<Integer> above = upper_;
  for (int j = 0; j < level.size(); ++j) {
    for (int i = 0; i < level.size() && above[j] == 0; ++i) {
      if (above[i] == 0 || level.multiplicity(i, j) == 0) continue;
      Estimates& estimates = estimates_[{i, j}];
      estimates.greatest = std::max(estimates.greatest, level.outdegree(i) * above[i]);
      if (++estimates.count < above[i]) continue;
      if (upper_[j] == 0 || estimates.greatest < upper_[j]) upper_[j] = estimates.greatest;
      if (explaining()) {
        explain(fmt::format("#{} has {} estimate(s) from #{}, so its anonymity is at most {}", j,
                            estimates.count, i, estimates.greatest.str()));
      }
    }
  }
  std::erase_if(estimates_, [&](const auto& entry) { return upper_[entry.first.second] > 0; });
}

/// A view that outlasts the wait has this level whole, so its ratios are the stabilizing algorithm's.
void DirectedTerminating::begin_waiting(const Level& level) {
  wait_ = steps_to_confirm(std::accumulate(upper_.begin(), upper_.end(), Integer(0)));
  if (const auto a = directed_ratios(level)) answer_ = conclude_size(level, *a, knowledge_);
  if (explaining()) {
    explain(fmt::format("every branch has a bound; the level gives {}, to be confirmed {} steps later",
                        answer_ ? "n = " + answer_->text : "no answer", wait_->str()));
  }
  upper_.clear();
}

Algorithm directed_terminating_counting() {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::known, .directed = Awareness::late},
          .start = fold_of<DirectedTerminating>()};
}

}  // namespace histree
