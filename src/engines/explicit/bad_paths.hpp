#pragma once

#include <limits>

#include "engines/explicit/state_graph.hpp"

namespace histree {

/// The paths of a finished graph from a start to a bad state. A length counts edges. Of equally good paths,
/// the one with the earlier start, and then with the earlier edges, is taken.
class BadPaths {
 public:
  static constexpr int none = -1;
  static constexpr int unbounded = std::numeric_limits<int>::max();

  explicit BadPaths(const StateGraph& graph);

  /// The greatest length, `none` or `unbounded`.
  int longest() const { return graph_.starts() == 0 ? none : longest_[best_start_]; }
  /// The longest path, which must not be `none`. If there is no longest, some path of at least this length.
  Path long_path(int length) const;
  /// The shortest path of at least this length, which must not exceed longest(). Where finding it would
  /// take too much memory, long_path().
  Path shortest_path(int length) const;
  /// A cycle through a bad state, from that state up to the one before it.
  std::optional<Path> cycle() const;

 private:
  std::span<const StateId> predecessors(StateId state) const {
    return {tails_.data() + first_tail_[state], tails_.data() + first_tail_[state + 1]};
  }
  /// For each state, the next one on a shortest way to a target by one edge or more, if there is a way.
  std::vector<StateId> toward(const std::vector<bool>& targets) const;

  const StateGraph& graph_;
  std::vector<StateId> tails_;
  std::vector<std::size_t> first_tail_;
  std::vector<StateId> toward_bad_;
  std::vector<int> longest_;  ///< from each state
  StateId best_start_ = 0;
};

}  // namespace histree
