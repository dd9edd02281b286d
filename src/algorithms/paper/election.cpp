#include "algorithms/paper/election.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "algorithms/linear/flow_matrix.hpp"
#include "algorithms/paper/solving.hpp"

namespace histree {

int Election::pass_over(int levels) {
  if (!pick_) levels = std::min(levels, skip_);
  int& left = pick_ ? wait_ : skip_;
  if (left > 0) left -= std::min(left, levels);
  return levels;
}

void Election::read(const Level& level) {
  fresh_ = false;
  if (pass_over(1) > 0) return;
  const auto a = rules_.directed ? directed_ratios(level) : ratios(level);
  if (!a) return;
  if (explaining()) explain(ratios_note(*a));
  int least = 0;
  for (int v = 1; v < level.size(); ++v) {
    if ((*a)[v] < (*a)[least] || ((*a)[v] == (*a)[least] && rules_.before(level, v, least))) least = v;
  }
  if (n_ > 0 && (*a)[least] * n_ != std::accumulate(a->begin(), a->end(), Integer(0))) {
    explain("skipped: the least anonymity is not 1");
    return;
  }
  pick_ = least;
  fresh_ = true;
  if (!explaining()) return;
  explain(fmt::format("it picks #{}, a node of least anonymity", least));
  if (wait_ > 0)
    explain(fmt::format("the pick stands {} steps later, when this level must be complete", wait_));
}

}  // namespace histree
