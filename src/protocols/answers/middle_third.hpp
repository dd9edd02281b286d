// Open Problem 7: a self-stabilizing protocol for semi-synchronous directed networks. An agent never forgets,
// but ignores the top third of its view, which may be false, and does not balance the bottom third, which may
// be incomplete. docs/self-stabilization.md has the argument.
#pragma once

#include <memory>

#include "protocols/message_passing.hpp"
#include "protocols/view_value.hpp"

namespace histree::protocols::thirds {

/// The share of the agents that has each label. No share is 0.
using Frequencies = std::map<Label, Rational>;

/// Agents send their views.
using Protocol = MessagePassing<ViewValue, ViewValue>;

/// The rules, one by one, so that a planted fault can replace any.
class Rules {
 public:
  virtual ~Rules() = default;

  /// The view after a step in which the agent is active.
  virtual ViewValue step(const ViewValue& view, const Protocol::Inbox& inbox, Agent agent) const;
  /// What all weights that balance the middle third say of the cut, if they agree.
  std::optional<Frequencies> frequencies(const ViewValue& view) const;

 protected:
  /// In a view of depth D, the nodes deeper than this have weights.
  virtual int top(int depth) const { return depth / 3; }
  /// Those of them that are no deeper than this must be balanced.
  virtual int bottom(int depth) const { return 2 * depth / 3; }
};

/// Agents output n if they are told the number of leaders, and otherwise the mean input.
Protocol protocol(const std::shared_ptr<const Rules>& rules);

}  // namespace histree::protocols::thirds
