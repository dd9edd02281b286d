#include "algorithms/linear/flow_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "algorithms/linear/subspace.hpp"

namespace histree {

FlowMatrix flow_matrix(const Level& level) {
  FlowMatrix matrix(level.size(), std::vector<Integer>(level.size()));
  for (int v = 0; v < level.size(); ++v) {
    matrix[v][v] += level.outdegree(v);
    for (const RedEdge& edge : level.red(v)) matrix[edge.from][v] -= edge.multiplicity;
  }
  return matrix;
}

std::vector<std::vector<Integer>> null_space_basis(const FlowMatrix& matrix) {
  FlowMatrix identity(matrix.size(), std::vector<Integer>(matrix.size()));
  for (std::size_t v = 0; v < matrix.size(); ++v) identity[v][v] = 1;
  Subspace solutions(std::move(identity));
  for (const std::vector<Integer>& row : matrix) {
    std::vector<Integer> values;
    for (const auto& x : solutions.basis()) {
      values.push_back(std::inner_product(row.begin(), row.end(), x.begin(), Integer(0)));
    }
    solutions.keep_zeros(values);
  }
  solutions.reduce();
  return solutions.basis();
}

std::optional<Ratios> directed_ratios(const Level& level) {
  if (!level.non_branching()) return {};
  const auto basis = null_space_basis(flow_matrix(level));
  if (basis.size() != 1 || std::ranges::min(basis[0]) <= 0) return {};
  return basis[0];
}

}  // namespace histree
