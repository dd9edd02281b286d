// Explicit-state model checking of a protocol. A configuration has every agent's state and all that the
// adversary must remember, such as messages in transit. The search builds the graph of reachable
// configurations breadth first. A wrong output or a broken invariant violates safety. A configuration is also
// bad if an output is not yet right or the goal is false. In a finite graph, some run never settles exactly
// if a bad configuration lies on a cycle, which gives a lasso. Under global fairness, that cycle must lie in
// a bottom strongly connected component.
//
// Symmetry reduction sorts the agents that have the same label. That is sound because agents are anonymous,
// so a renamed configuration has the same runs up to renaming. Configurations are compared in full. The
// search relies on the protocol's functions to be deterministic, and on its goal and invariant to ignore the
// order of the agents; both are tested on samples. It also relies on Protocol::committed() where a protocol
// promises that, and the result then says so.
#pragma once

#include "engines/engine.hpp"

namespace histree::protocols {

/// How a search goes through the adversary's steps.
enum class Steps {
  listed,
  in_sets,   ///< as BDDs
  measured,  ///< in sets where that is possible, until listing proves cheaper
};

/// The search of a protocol. Steps can be in sets only if fits_sets_of_steps().
Finding search_configurations(const Question& question, Context& context, Steps steps);

}  // namespace histree::protocols
