#include "algorithms/paper/port_counting.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree {

void PortCounting::read(const Level& level) {
  if (answer_) return;
  if (std::ranges::count(alone_, 0) == 0 && level.non_branching() && all_messages_seen(level)) {
    explain("every node above has anonymity 1, and as many outgoing red edges as its outdegree");
    answer_ = Value(level.size());
    alone_.clear();
    return;
  }
  std::vector<int> alone(level.size());
  for (int v = 0; v < level.size(); ++v) {
    alone[v] = level.label(v).leader || (rules_.along_black_edges && alone_[level.parent(v)] != 0) ||
               std::ranges::any_of(level.red(v), [&](const RedEdge& edge) { return alone_[edge.from] != 0; });
  }
  alone_ = std::move(alone);
  if (explaining()) {
    explain(fmt::format("{} of {} node(s) are known to have anonymity 1", std::ranges::count(alone_, 1),
                        level.size()));
  }
}

bool PortCounting::all_messages_seen(const Level& level) {
  std::vector<Count> unseen(level.size());
  for (int v = 0; v < level.size(); ++v) {
    unseen[v] += level.outdegree(v);
    for (const RedEdge& edge : level.red(v)) unseen[edge.from] -= edge.multiplicity;
  }
  return std::ranges::count(unseen, 0) == level.size();
}

Algorithm port_counting(PortRules rules) {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::unique, .directed = Awareness::ports},
          .start = fold_of<PortCounting>(rules)};
}

}  // namespace histree
