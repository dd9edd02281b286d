// The pair game as it is defined, with every partition of every class.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <vector>

#include "engines/game/play.hpp"

namespace histree::game::unreduced {

using Classes = std::vector<Sizes>;

/// The sorted shared classes of two networks of `all` agents.
struct State {
  Sizes all;
  Classes shared;

  Sizes hidden() const {
    Sizes rest = all;
    for (const Sizes& v : shared) rest = rest + Sizes{-v.a, -v.b};
    return rest;
  }
  bool observed() const { return std::ranges::any_of(shared, &Sizes::observed); }
  /// No agent is hidden and all slopes are equal, so nothing need ever split.
  bool endless() const {
    return hidden().a + hidden().b == 0 &&
           std::ranges::all_of(shared, [&](const Sizes& v) { return v.a * all.b == v.b * all.a; });
  }
  auto operator<=>(const State&) const = default;
};

inline State state_of(Classes classes) {
  State state;
  for (const Sizes& v : classes) state.all = state.all + v;
  std::erase_if(classes, [](const Sizes& v) { return !v.shared(); });
  std::ranges::sort(classes);
  state.shared = classes;
  return state;
}

inline Start start_of(const State& state) {
  Start start = {{{.input = 0}, {state.hidden().a, 0}}, {{.input = 1}, {0, state.hidden().b}}};
  for (const Sizes& v : state.shared) start.push_back({{.input = std::ssize(start)}, v});
  return start;
}

/// All ways to write `whole` as a sum of pieces, each way in the order of slopes.
inline const std::vector<Classes>& partitions(const Sizes& whole) {
  static std::map<Sizes, std::vector<Classes>> known;
  const auto [entry, is_new] = known.try_emplace(whole);
  std::vector<Classes>& ways = entry->second;
  Classes pieces;
  const std::function<void(Sizes, Sizes)> extend = [&](Sizes rest, Sizes largest) {
    if (rest.a + rest.b == 0) std::ranges::stable_sort(ways.emplace_back(pieces), flatter);
    for (int a = 0; a <= rest.a; ++a) {
      for (int b = a == 0 ? 1 : 0; b <= rest.b; ++b) {
        const Sizes piece{a, b, whole.observed};
        if (largest < piece) continue;
        pieces.push_back(piece);
        extend(rest + Sizes{-a, -b}, piece);
        pieces.pop_back();
      }
    }
  };
  if (is_new) extend(whole, whole);
  return ways;
}

/// The pieces of each shared class.
using FullMove = std::vector<Classes>;

/// Whether the intervals of slopes have a connected union.
inline bool legal(const State& state, FullMove move) {
  if (state.hidden().a > 0) move.push_back({{1, 0}});
  if (state.hidden().b > 0) move.push_back({{0, 1}});
  std::ranges::sort(move, flatter, [](const Classes& pieces) { return pieces.front(); });
  Sizes reach = move[0].back();
  for (const Classes& pieces : move) {
    if (flatter(reach, pieces.front())) return false;
    reach = std::max(reach, pieces.back(), flatter);
  }
  return true;
}

inline std::vector<FullMove> legal_moves(const State& state) {
  std::vector<FullMove> moves;
  FullMove move;
  const std::function<void()> extend = [&] {
    if (move.size() == state.shared.size()) {
      if (legal(state, move)) moves.push_back(move);
      return;
    }
    for (const Classes& pieces : partitions(state.shared[move.size()])) {
      move.push_back(pieces);
      extend();
      move.pop_back();
    }
  };
  extend();
  return moves;
}

inline State after(const State& state, const FullMove& move) {
  Classes classes = {{state.hidden().a, 0}, {0, state.hidden().b}};
  for (const Classes& pieces : move) classes.insert(classes.end(), pieces.begin(), pieces.end());
  return state_of(classes);
}

/// The most moves from a state that is not endless, using only the moves that a rule allows.
class Game {
 public:
  using Rule = std::function<bool(const State&, const FullMove&)>;

  explicit Game(Rule rule = {}) : rule_(std::move(rule)) {}

  /// −1 if no observed class is shared.
  int length(const State& state) {
    if (!state.observed()) return -1;
    if (const auto found = known_.find(state); found != known_.end()) return found->second;
    int most = 0;
    for (const FullMove& move : legal_moves(state)) {
      if (!rule_ || rule_(state, move)) most = std::max(most, 1 + length(after(state, move)));
    }
    return known_[state] = most;
  }

 private:
  Rule rule_;
  std::map<State, int> known_;
};

/// Every state that is not endless, with up to `most` agents in each network and all classes observed.
inline std::vector<State> all_states(int most) {
  std::vector<State> states;
  for (int n = 1; n <= most; ++n) {
    for (int m = 1; m <= most; ++m) {
      for (const Classes& classes : partitions({n, m})) states.push_back(state_of(classes));
    }
  }
  std::erase_if(states, [](const State& state) { return !state.observed() || state.endless(); });
  std::ranges::sort(states);
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

}  // namespace histree::game::unreduced
