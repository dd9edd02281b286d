#pragma once

#include "algorithms/paper/solving.hpp"

namespace histree {

/// How many agents have each input: "0:4,7:2" says that four have input 0 and two have input 7.
Problem input_counts();

/// Section 2.3: the ratios of the first non-branching level, scaled by the known number of leaders.
Algorithm input_counts_from_leaders();
/// The same, scaled by the known n.
Algorithm input_counts_from_size();

Output conclude_counts(const Level& level, const Ratios& a, const Knowledge& knowledge);

}  // namespace histree
