#pragma once

#include <functional>
#include <span>

#include "engines/static/small_network.hpp"

namespace histree::statics {

/// How many graphs are handed over at a time.
constexpr int batch_size = 16;

/// Class `residue` of the `modulus` classes into which geng divides the graphs of n ≥ 2 agents, connected or
/// not, that have at most `most_links` links. Together the classes hold each graph once up to isomorphism.
struct GraphClass {
  int n = 2;
  int most_links = 1;
  int residue = 0;
  int modulus = 1;
};

/// Visits the graphs in batches, always in the same order. Asks `stop` every few batches, and
/// returns whether all were visited. Threads may call it at once.
bool for_each_graph(const GraphClass& graphs, const std::function<void(std::span<const Graph>)>& visit,
                    const std::function<bool()>& stop);

}  // namespace histree::statics
