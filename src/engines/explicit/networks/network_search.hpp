// Explicit-state search of the product of the networks with a monitor (verify/subjects/monitor.hpp). It
// covers what the search over views cannot express: conditions on several consecutive steps, inputs that
// vary, and claims whose right answer depends on the true history tree. A state has each agent's class, which
// classes are in the view, what the model's conditions need of the last steps, and the monitor's state. A
// move is a step of the model with a choice of the new classes that are in the view. So the paths from the
// initial states are the views of the model's networks, read level by level.
//
// Symmetry reduction merges states that differ by a renaming of the agents. That is sound because a monitor
// is shown no names, and the model does not depend on them. The search relies on two promises of the monitor:
// write() gives all that its future depends on, and no failure follows once it is satisfied().
#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The worst case of a Settling or a Monitored claim.
Finding search_networks(const Question& question, Context& context);

/// Why the steps of the question's networks cannot be listed, if so.
std::optional<std::string> objection_to_networks(const Question& question);

}  // namespace histree
