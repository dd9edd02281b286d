#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

// Section 3.3: strongly connected directed networks with late outdegree awareness, or more.

/// The null space of the first non-branching level gives the ratios.
Algorithm directed_stabilizing_counting();
Algorithm directed_average_consensus();

/// Bounds the anonymity of every branch in an interval of non-branching levels, and waits the sum of the
/// bounds for a missing branch to show.
Algorithm directed_terminating_counting();

/// The nullity of the matrix A of a non-branching level.
int flow_nullity(const Level& level);

}  // namespace histree
