#pragma once

#include "algorithms/algorithm.hpp"

// Algorithms that meet the limits. The arguments, in docs/proofs.md, are ours and unrefereed.
namespace histree {

/// Stabilizes by time 2n − 3: where the algorithm of section 2.3 has no output, or that of section 3.3 in a
/// directed network, output the number of nodes in the widest level.
Algorithm fast_stabilizing_counting();

/// Stabilizes by time 2n − 3 in the same way, with the mean input over the nodes of the widest level.
Algorithm fast_average_consensus();

/// Terminates by time 2n − 1, with any known number of leaders, directed or not: output N if levels L0 … Lk
/// have a weighting of total N ≤ k.
Algorithm fast_terminating_counting();

}  // namespace histree
