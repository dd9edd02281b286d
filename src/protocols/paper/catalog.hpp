// The paper's protocols of sections 3.5 to 3.12, and a few that probe its open problems.
#pragma once

#include "protocols/protocol.hpp"

namespace histree::protocols {

/// Section 3.5: active agents merge views of any heights. Their views are read by stretched cuts, by
/// cuts at one depth, or level by level once dummy nodes have equalized them. An active agent without a link
/// may rest or add a node.
enum class Reading { stretched_cuts, depth_cuts, equalized_levels };
enum class Alone { rests, adds_a_node };
ProtocolFactory semi_synchronous(Reading reading, Alone alone);

/// Section 3.6: an agent adds a node whenever it sends or receives, and balances outdegrees and red edges.
ProtocolFactory asynchronous();

/// Section 3.9 for unknown n: delete L0 every second step. Agents agree on the parity by the least value of
/// 2·height + flag, or by the paper's rule that whoever had the taller view does not toggle its flag.
enum class Parity { least_counter, taller_waits };
ProtocolFactory self_stabilizing(Parity parity);
/// The same by the paper's rule, where each agent outputs its height and its flag.
ProtocolFactory heights_and_flags();

/// Section 3.9 for known n: keep the last τ(2n − 2) steps.
ProtocolFactory self_stabilizing_known_size();

/// Section 3.10: drop views that have one's own suitable level, and do nothing if none are left.
ProtocolFactory finite_state();
/// The same with suitable levels taken from equalized views, as the paper asks.
ProtocolFactory finite_state_equalized();

/// For Open Problem 8: build a view for 2M steps and freeze; on any disagreement start over with 2M.
ProtocolFactory finite_state_doubling();

/// Section 3.11: the ordinary update, for an agent that has just lost its own view.
ProtocolFactory memoryless_merging();

/// For Open Problem 10: rebuild one's own past from the neighbours' views, as if the links had never changed.
/// To drop the multiplicities of the past is a planted fault.
enum class Multiplicities { kept, dropped };
ProtocolFactory memoryless_rebuilding(Multiplicities multiplicities = Multiplicities::kept);

/// Section 3.12 for a known dynamic diameter.
ProtocolFactory congested_known_diameter();

/// Section 3.12 for an unknown diameter. Leaders run the terminating `counting` on their virtual views.
ProtocolFactory congested_with_resets(const Algorithm& counting);

/// Not in the paper: agents that know n pass on the greatest input that they have seen. Each outputs it after
/// n − `fewer_than_n` steps in a row without news, and from then on only sends.
ProtocolFactory quiet_maximum(int fewer_than_n = 1);

/// Starts protocols of class P from the agents' common knowledge and `arguments`.
template <class P, class... Arguments>
ProtocolFactory protocol_of(Arguments... arguments) {
  return [=](const CommonKnowledge& common_knowledge) -> std::unique_ptr<Protocol> {
    return std::make_unique<P>(common_knowledge, arguments...);
  };
}

}  // namespace histree::protocols
