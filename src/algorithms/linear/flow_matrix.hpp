#pragma once

#include "algorithms/ratios.hpp"

namespace histree {

/// Positive numbers in proportion to the anonymities of a level's nodes.
using Ratios = std::vector<Integer>;

/// By rows.
using FlowMatrix = std::vector<std::vector<Integer>>;

/// The matrix A of section 3.3, for a non-branching level. Row u says that the messages which u's agents send
/// are those that are heard from u, so A times the anonymities is 0.
FlowMatrix flow_matrix(const Level& level);

/// A basis of the solutions of Ax = 0 for a square matrix, in whole numbers with no common factor.
std::vector<std::vector<Integer>> null_space_basis(const FlowMatrix& matrix);

/// The ratios of a non-branching level whose matrix has nullity 1 and a positive solution.
std::optional<Ratios> directed_ratios(const Level& level);

}  // namespace histree
