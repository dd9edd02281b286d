// The invariant of a protocol whose agents all terminate in the same step.
#pragma once

#include <algorithm>

#include "protocols/message_passing.hpp"

namespace histree::protocols {

/// The protocol with the further invariant that either all agents have an output, or none has.
template <class StateValue, class MessageValue>
MessagePassing<StateValue, MessageValue> terminating_together(
    MessagePassing<StateValue, MessageValue> protocol) {
  protocol.invariant = [former = protocol.invariant](const auto& agents) {
    const auto done =
        std::ranges::count_if(agents, [](const auto& agent) { return agent.output.has_value(); });
    return (done == 0 || done == std::ssize(agents)) && (!former || former(agents));
  };
  return protocol;
}

}  // namespace histree::protocols
