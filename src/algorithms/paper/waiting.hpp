#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

// Section 2.3: what agents know turns an algorithm that decides on the first non-branching level into a
// terminating one.

/// Counts 2n − 2 steps, or τ times as many if τ is known, and then answers.
Algorithm with_known_size(Algorithm stabilizing);

/// Answers at time t from a non-branching level L_i with i < t − d, because L_{i+1} is then complete.
Algorithm with_known_diameter(Algorithm stabilizing);

enum class Since { start, answer };
/// The fold behind both: holds back the inner fold's answer for some steps.
std::unique_ptr<Fold> held_back(std::unique_ptr<Fold> inner, int steps, Since since);

}  // namespace histree
