// The graphs of the built-in message adversaries.
#pragma once

#include "network/network.hpp"

namespace histree {

/// Marks the agents to which `start` has a path, along these one-way links.
std::vector<bool> reachable(const Step& links, int agents, int start);

/// Whether some agent has a path to all, along these one-way links.
bool is_rooted(const Step& links, int agents);
/// Whether any two agents hear a common one, where each counts as hearing itself.
bool is_nonsplit(const Step& links, int agents);
/// Whether the step is one simple link between two agents.
bool is_one_pair(const Step& links);

}  // namespace histree
