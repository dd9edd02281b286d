#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

/// Section 3.8: Average Consensus on inputs that vary. The deepest non-branching level of the view decides,
/// with the inputs that its nodes carry. Agents know nothing.
FoldFactory streaming_average();

}  // namespace histree
