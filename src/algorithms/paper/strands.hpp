#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

// Section 3.4, for agents that do not know τ; the rules are a reconstruction. A strand is a chain of nodes
// with one child each. Equation (2) joins strands step by step, and the first level whose strands are all
// joined decides.

Algorithm union_connected_counting();
Algorithm union_connected_average();

}  // namespace histree
