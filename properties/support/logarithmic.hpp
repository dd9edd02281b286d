// The invariant of a protocol whose sizes are O(log n).
#pragma once

#include <algorithm>
#include <bit>

#include "protocols/message_passing.hpp"

namespace histree::protocols {

/// factor · ⌈log₂ n⌉ + constant.
struct Logarithmic {
  Count factor = 0;
  Count constant = 0;

  Count at(std::size_t n) const { return factor * static_cast<Count>(std::bit_width(n - 1)) + constant; }
};

/// The protocol with the invariant that none of these measures ever exceeds its bound.
template <class StateValue, class MessageValue>
MessagePassing<StateValue, MessageValue> with_bounds(MessagePassing<StateValue, MessageValue> protocol,
                                                     const std::map<std::string, Logarithmic>& bounds) {
  protocol.invariant = [bounds, measures = protocol.measures](const auto& agents) {
    return std::ranges::all_of(bounds, [&](const auto& bound) {
      const auto& measure = measures.at(bound.first);
      return std::ranges::all_of(agents, [&](const auto& agent) {
        const Count size = measure ? measure(agent.state) : measure.other()(agent.state, agent);
        return size <= bound.second.at(agents.size());
      });
    });
  };
  return protocol;
}

}  // namespace histree::protocols
