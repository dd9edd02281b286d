// What counts as failure where the right answer depends on the true history tree.
#pragma once

#include "algorithms/paper/election.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree {

/// The model's parameter t: the time of the event from which a claim's worst case is measured.
inline int event_time(const Model& model) {
  const auto found = model.parameters.find("t");
  return found == model.parameters.end() ? 0 : found->second;
}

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

/// How closely an algorithm tracks the mean of inputs that vary. Its *delay* at time T is T − k, where k is
/// the last time whose mean it has output on all of its view's upper parts from L_k down. The agent is
///  - late at T, if no class split in steps t to T and the delay reaches back before the model's time t;
///  - wrong at T, if no class split in the last n steps and the delay is more than n − 1.
/// Step 0 splits if there are two labels.
Monitored::Terms tracking_the_mean(FoldFactory start);

}  // namespace histree
