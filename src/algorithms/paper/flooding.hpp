#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

/// Outputs 1 once the view shows a leader. The leader is any agent, and a network of a model stays in it when
/// its first steps are cut off, so the worst time is the greatest dynamic diameter in the model.
Algorithm flooding();

}  // namespace histree
