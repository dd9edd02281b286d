#pragma once

#include "algorithms/election.hpp"
#include "verify/monitor.hpp"

namespace histree {

// Agents agree because each is held to one answer that the true history tree defines. Both elections show, as
// an agent's output, the number of the agent that it names, or nothing if its node holds several.

/// At time t, if no class split after time ⌊t/2⌋, an agent is late unless it names the first class of least
/// anonymity. That class is a single agent exactly if a leader can be elected.
Monitored::Terms stabilizing_election(ElectionRules rules = {});

/// The event is that some class holds a single agent. The leader is the first such agent in the first
/// non-branching level after it, and is due 2n − 2 steps after the event. Any other output is wrong.
Monitored::Terms terminating_election(ElectionRules rules = {});

/// With the same event and delay: an agent's name is the number of its node in a level of n nodes.
Monitored::Terms terminating_naming(ElectionRules rules = {});

}  // namespace histree
