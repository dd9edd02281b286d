// Open Problem 12 with no knowledge: Counting in O(n² log n) steps, with messages of O(log n) bits. Here are
// the floods, queries and alarms, and epoch.hpp says what is asked. See docs/congested-counting.md.
#pragma once

#include <memory>

#include "protocols/answers/epoch.hpp"
#include "protocols/message_passing.hpp"

namespace histree::protocols::probing::audited {

/// In this order, a flood keeps the least message, and an alarm comes first in an inbox.
enum class Kind { alarm, class_number, value, infinity, idle };

/// A kind and two numbers, of which the unused ones are 0. A value is a pair (u, v), a count, a negated
/// count, or 0 for a member in the roll call.
using Message = std::tuple<Kind, Count, Count>;

constexpr Message alarm = {Kind::alarm, 0, 0};
constexpr Message infinity = {Kind::infinity, 0, 0};
/// Sent while the leader's result has not come, in the waiting step, and after terminating.
constexpr Message idle = {Kind::idle, 0, 0};

/// An epoch as a plain value that is cheap to copy, since it stays the same for a whole probe.
class SharedEpoch {
 public:
  SharedEpoch() : SharedEpoch(Epoch()) {}
  explicit SharedEpoch(Epoch epoch);

  const Epoch& operator*() const { return shared_->epoch; }
  const Epoch* operator->() const { return &shared_->epoch; }
  Count bits() const { return shared_->bits; }

  std::strong_ordering operator<=>(const SharedEpoch& other) const {
    return shared_ == other.shared_ ? std::strong_ordering::equal : **this <=> *other;
  }
  bool operator==(const SharedEpoch& other) const { return std::is_eq(*this <=> other); }

 private:
  struct Measured {
    Epoch epoch;
    Count bits = 0;
  };
  std::shared_ptr<const Measured> shared_;
};

/// What an agent is doing: a probe is `classes` and the five queries after it.
enum class Task { classes, pair, least_a, greatest_a, least_c, greatest_c, wait, call, disloyal, terminated };

struct State {
  int guess = 2;  ///< D
  int clock = 0;  ///< how many steps of this epoch are over
  Task task = Task::classes;
  int step = 0;  ///< how many steps of this query are over
  int own = 0;   ///< the agent's class
  Message message = idle;
  Message entered = infinity;  ///< the agent's own value in this query
  Heard heard;                 ///< until the pair is known
  Count count = 0;             ///< from then on, how many the agent heard of the other class
  Probe probe;                 ///< as far as it is known
  SharedEpoch epoch;

  auto operator<=>(const State&) const = default;
};

/// The rules of an epoch, and those of a query. A planted fault overrides one.
class Rules : public EpochRules {
 public:
  /// Whether the agent's minimum is flooded in the second half of a query.
  virtual bool decides(const Agent& agent) const { return agent.leader; }
  /// Whether an agent that entered this value stays loyal when it gets the result.
  virtual bool accepts(const Message& entered, const Message& result) const { return result <= entered; }
  /// What an agent sends once it is no longer loyal.
  virtual Message sent_after_abort() const { return alarm; }
};

/// 4D(log₂ D + 4)(10D + 1).
Count epoch_steps(int guess);

/// Its measures are "message bits" and "state bits".
MessagePassing<State, Message> protocol(
    const std::shared_ptr<const Rules>& rules = std::make_shared<Rules>());

}  // namespace histree::protocols::probing::audited
