// The pair game, which decides how long two undirected multigraph networks G and H can share a view. It
// abstracts the pair to the sizes (a, b) of the classes of agents with equal views, and a step of both
// networks to a move that splits these classes. Despite the name there is one player, so solving the game is
// a longest-path problem.
//
// The abstraction is exact: every pair of connected steps gives a legal move, and every legal move comes from
// such a pair ("The pair game" in docs/proofs.md). The second half needs unbounded multiplicities. The upper
// bound relies on the first half and on the dominance arguments in longest_play.cpp and method.cpp. The lower
// bound relies on neither, since realize() turns the longest play into two networks, which are replayed.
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
  /// Whether these agents may be the observer. With --observer leader only the leaders may.
  bool observed = true;

  /// Whether the class has agents in both networks. Otherwise it is hidden, and so are all its descendants.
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

/// The split of a shared class, or of a piece of one, in two. It covers the interval of slopes from `low` to
/// `high`.
struct Split {
  Sizes low;
  Sizes high;
  bool operator==(const Split&) const = default;
};

/// One step of both networks. It is legal if its splits cover all slopes from the least to the greatest of
/// the position. Hidden agents have slope 0 in G, and an infinite slope in H.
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

/// The longest play from any of these starts, which must agree on the sizes of G and H. Its number of moves
/// is the last time at which two such networks can share a view.
Outcome longest_play(const std::vector<Start>& starts, const Budget& budget, Progress& progress,
                     Checkpoint* checkpoint = nullptr);

/// Two networks, with an observed agent in each, that share a view at the end of a legal play.
Witness realize(const Play& play);

}  // namespace histree::game
