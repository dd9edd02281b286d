// Open Problems 11 and 13: terminating Counting with any known number of leaders, in which a message and a
// state are a few numbers of O(log n) bits. docs/token-counting.md has the argument.
#pragma once

#include <memory>

#include "protocols/message_passing.hpp"

namespace histree::protocols::tokens {

/// The numbers of tokens that an agent hears in a step, each with how often.
using Heard = std::map<Count, Count>;

/// The arithmetic of a phase, in which the agents try whether they are fewer than m. These rules are for
/// simple graphs.
class Rules {
 public:
  virtual ~Rules() = default;

  /// M, the tokens that each leader takes at the start.
  virtual Count supply(Count m) const;
  /// T, the number of steps in which tokens move.
  virtual Count length(Count m) const;

  /// Whether an agent that hears so many messages has to drop its tokens.
  virtual bool is_crowded(Count messages, Count m) const { return messages >= m; }
  /// The tokens that an agent with x gains on a link to one with y.
  virtual Count flow(Count x, Count y, Count m) const { return (y - x) / m; }
  /// An agent's tokens after a step in which it sent x. It reads the inbox once, with a sum and a count.
  virtual Count exchange(Count x, const Heard& heard, Count m) const;

  /// The number of agents, if x of all the tokens show it at the end of the phase.
  virtual std::optional<Count> estimate(Count x, Count all, Count m) const;
};

/// On multigraphs, one agent can have m links to each of m others. So less has to flow on each.
class MultigraphRules : public Rules {
 public:
  Count supply(Count m) const override { return m * Rules::supply(m); }
  Count length(Count m) const override { return m * Rules::length(m); }
  Count flow(Count x, Count y, Count m) const override { return (y - x) / (m * m); }
  /// The steps after the tokens have moved, in which agents flood whether anybody was crowded.
  virtual Count flood_length(Count m) const { return m; }
};

/// m, the steps that the phase has had, the tokens x, and the answer or 0.
struct Holder {
  Count m = 0;
  Count timer = 0;
  Count x = 0;
  Count n = 0;

  auto fields() const { return std::tie(m, timer, x, n); }
  auto operator<=>(const Holder&) const = default;
};

/// A holder, and whether it knows of an agent that was crowded in this phase.
using WaryHolder = std::pair<Holder, bool>;

MessagePassing<Holder, Count> on_simple_graphs(const std::shared_ptr<const Rules>& rules);
/// Here a small network can be crowded too, and then its tokens show nothing.
MessagePassing<WaryHolder, std::pair<Count, bool>> on_multigraphs(
    const std::shared_ptr<const MultigraphRules>& rules);

}  // namespace histree::protocols::tokens
