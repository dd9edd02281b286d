#include "algorithms/linear/flow_matrix.hpp"
#include "algorithms/paper/directed.hpp"
#include "algorithms/paper/solving.hpp"

namespace histree {

Algorithm directed_stabilizing_counting() {
  return {.problem = counting(),
          .assumes = {.leaders = Leaders::known, .directed = Awareness::late},
          .start = first_solvable_level(directed_ratios, conclude_size)};
}

Algorithm directed_average_consensus() {
  return {.problem = average(),
          .assumes = {.directed = Awareness::late},
          .start = first_solvable_level(directed_ratios, conclude_mean)};
}

int flow_nullity(const Level& level) { return static_cast<int>(null_space_basis(flow_matrix(level)).size()); }

}  // namespace histree
