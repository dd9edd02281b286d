// The graphs of the built-in message adversaries.
#pragma once

#include "network/network.hpp"

namespace histree {

/// Whether some agent has a path to all, along these one-way links.
bool is_rooted(const Step& links, int agents);
/// Whether any two agents hear a common one, where each counts as hearing itself.
bool is_nonsplit(const Step& links, int agents);
/// Whether the step is one simple link between two agents.
bool is_one_pair(const Step& links);

}  // namespace histree
