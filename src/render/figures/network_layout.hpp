// Where agents stand. The results are the same on every run.
#pragma once

#include <vector>

#include "history/history_tree.hpp"
#include "render/figures/scene.hpp"

namespace histree {

/// The agents in an order around a circle that keeps the links of the first `steps` steps short.
std::vector<int> ring_order(const Network& network, int steps);

/// One position for each agent that suits all listed steps, around the origin. A link is about 1 long.
std::vector<Point> agent_positions(const Network& network);

/// For each agent of `second`, the agent of `first` that it resembles, or else a number past those. Agents
/// are matched by how long they share a node of the pair's `tree`, then by their common links. The two
/// `observers` are matched in any case.
std::vector<int> matching(const Network& first, const Network& second, const HistoryTree& tree,
                          const std::vector<int>& observers);

}  // namespace histree
