#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "engines/checkpoint.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"
#include "verify/witness.hpp"

namespace histree::game {

/// A class of agents with one view: `a` of them in the network G and `b` in its rival H. Its slope is b/a.
struct Sizes {
  int a = 0;
  int b = 0;
  /// Whether the view counts, as it does for everybody unless the observer is the leader.
  bool observed = true;

  /// A class that lies in one network alone is hidden for good.
  bool shared() const { return a > 0 && b > 0; }
  Sizes operator+(const Sizes& other) const { return {a + other.a, b + other.b, observed}; }
  auto operator<=>(const Sizes&) const = default;
};

/// Whether u has a smaller slope than v.
inline bool flatter(const Sizes& u, const Sizes& v) { return u.b * v.a < v.b * u.a; }

/// The agents of both networks that have one label.
struct Group {
  Label label;
  Sizes sizes;
};

/// Level L0 of both networks.
using Start = std::vector<Group>;

/// A shared class, or a piece of one, falls in two. This covers the slopes from `low` to `high`.
struct Split {
  Sizes low;
  Sizes high;
  bool operator==(const Split&) const = default;
};

/// One step of both networks. It is legal if its splits cover all slopes between those of the classes.
using Move = std::vector<Split>;

struct Play {
  Start start;
  std::vector<Move> moves;
};

/// The most agents that the game takes in G and in H.
constexpr Sizes largest_game = {127, 255};

struct Outcome {
  /// Absent if no start has an observed class that both networks share.
  std::optional<Play> play;
  /// The play's last move splits nothing, so it can be repeated forever.
  bool endless = false;
  /// False if the budget ran out. The play is then the longest seen.
  bool complete = true;
  std::uint64_t positions = 0;
};

/// The longest play from any of these starts, which all have the same two sizes. docs/proofs.md shows
/// that its moves number the last time at which two such multigraph networks can share a view.
Outcome longest_play(const std::vector<Start>& starts, const Budget& budget, Progress& progress,
                     Checkpoint* checkpoint = nullptr);

/// Two networks, with an observed agent in each, that share a view at the end of a legal play.
Witness realize(const Play& play);

}  // namespace histree::game
