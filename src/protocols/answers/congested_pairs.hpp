// Open Problem 12 with a known diameter d: Counting in O(dn) steps, with messages of O(log n) bits. Each
// round is one probe from the known classes, which are those that have a weight. See
// docs/congested-counting.md.
#pragma once

#include <memory>

#include "protocols/answers/classes.hpp"
#include "protocols/message_passing.hpp"

namespace histree::protocols::probing::pairs {

/// In the first step of a round it is (class), in the first flood (u, v), and in the second the least and the
/// greatest count in u, and then those in v. An agent that has no pair to send, or has terminated, sends ().
using Message = std::vector<Count>;

/// In a message, the counts of a class that the agent has not heard from yet.
constexpr Count no_count = -1;

struct State {
  Count step = 0;  ///< how many steps of this round are over
  int own = 0;     ///< the agent's class
  Message message;
  Classes classes;
  Heard heard;      ///< during the first flood
  Probe probe;      ///< during the second, its u and v
  Count count = 0;  ///< during the second, how many the agent heard of the other class

  auto operator<=>(const State&) const = default;
};

/// A planted fault overrides one of these.
class Rules {
 public:
  virtual ~Rules() = default;

  virtual Count flood_steps(Count diameter) const { return diameter; }
  virtual bool is_even(const Probe& probe) const { return probe.even(); }
  virtual void split(Classes& classes, const Split& split) const { classes.split(split); }
};

/// Its measures are "message bits" and "state bits".
MessagePassing<State, Message> protocol(
    const std::shared_ptr<const Rules>& rules = std::make_shared<Rules>());

}  // namespace histree::protocols::probing::pairs
