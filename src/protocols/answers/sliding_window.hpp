// Open Problem 9: a finite-state self-stabilizing protocol for networks of unknown size. An agent keeps the
// last H steps of its view, and doubles H when in doubt. docs/self-stabilization.md has the argument.
#pragma once

#include <memory>

#include "protocols/message_passing.hpp"
#include "protocols/view_value.hpp"

namespace histree::protocols::sliding {

struct Window {
  Count size = 1;  ///< H
  Count wait = 0;  ///< the steps before the agent may double H
  ViewValue view;

  auto fields() const { return std::tie(size, wait, view); }
  auto operator<=>(const Window&) const = default;
};

/// Agents send their states.
using Protocol = MessagePassing<Window, Window>;

/// The rules, one by one, so that a planted fault can replace any.
class Rules {
 public:
  virtual ~Rules() = default;

  /// The state after a step.
  Window step(const Window& state, const Protocol::Inbox& inbox, const Agent& agent) const;
  /// What the agent sends: its state, or a fresh one if that is malformed.
  virtual Window repaired(const Window& state, const Agent& agent) const;

 protected:
  /// The size that an agent takes over: the greatest that it hears.
  virtual Count common_size(const Window& own, const Protocol::Inbox& inbox) const;
  /// The height to which all views are cut before they are merged.
  virtual int common_height(const Window& own, const Protocol::Inbox& inbox, Count size) const;
  virtual ViewValue merged(const ViewValue& own, const std::map<ViewValue, Count>& heard,
                           const Agent& agent) const {
    return own.extended(heard, agent);
  }
  virtual Count wait_for(Count size) const { return 2 * size; }

  /// Whether an agent whose wait is over has to double its size.
  bool in_doubt(const Window& own, const Protocol::Inbox& inbox, const Agent& agent) const;
  virtual bool doubts_without_level() const { return true; }
  /// A neighbour's suitable level must have the same index, and the same nodes as whole views.
  virtual bool agree(const SuitableLevel& own, const std::optional<SuitableLevel>& other) const {
    return other == own;
  }
  /// With known leaders: whether the size is too small for the count, which is none if no leader shows.
  virtual bool too_small(Count size, const std::optional<Rational>& count) const {
    return !count || size < 2 * *count;
  }
};

/// Agents output n if they are told the number of leaders, and otherwise the mean input.
Protocol protocol(const std::shared_ptr<const Rules>& rules);

}  // namespace histree::protocols::sliding
