// Explicit-state search over the views that one agent can have, in place of the far more numerous networks.
// An algorithm is a fold, which reads a view level by level from the top. At each level, some classes of
// agents are visible, as nodes of the view, and all other agents are hidden. A state has the right answer,
// the sizes and labels of the visible classes, and the fold's state. A move is a connected step with a choice
// of the new visible classes. A view can end at any level that has one node, and the state is bad if the
// output is not right there.
//
// The abstraction is exact. A hidden agent stays hidden, and an agent that hears it becomes hidden, so the
// rest of a view depends on the hidden agents only through their number. Steps must be independent of each
// other, which objection_to_views() checks. The search relies on three promises of the fold: write() for
// merging states, committed() for pruning a state whose output is right, and symmetric() for the symmetry
// reduction that swaps classes of equal size and label. The result names those that were used.
#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The worst case of one algorithm over all networks and all times, by a search over its possible views.
/// Without `reduced`, it tries every step on named agents, and uses no symmetry: for tests and benchmarks.
Finding search_views(const Question& question, Context& context, bool reduced = true);

/// Why the views of the question's networks cannot be made level by level, if so.
std::optional<std::string> objection_to_views(const Question& question);

}  // namespace histree
