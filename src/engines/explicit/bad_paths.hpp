#pragma once

#include <functional>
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
  /// The longest path, if longest() is not `none`. If it is `unbounded`, some path of at least this length.
  Path long_path(int length) const;
  /// The shortest path of at least this length, which must not exceed longest(). Where finding it would
  /// take too much memory, long_path().
  Path shortest_path(int length) const;
  /// A cycle through a bad state, from that state up to the one before it.
  std::optional<Path> cycle() const { return cycle_through(recurrent_); }
  /// The same in a bottom component, which is one that no edge leaves.
  std::optional<Path> cycle_in_bottom() const { return cycle_through(in_bottom_); }

 private:
  static constexpr int unseen = -2;

  std::optional<Path> cycle_through(std::optional<StateId> state) const;
  /// The states after `from` on a shortest way of one edge or more to a goal. There must be one.
  Path shortest_way(StateId from, const std::function<bool(StateId)>& is_goal) const;

  const StateGraph& graph_;
  std::optional<StateId> recurrent_;  ///< the first bad state that lies on a cycle
  std::optional<StateId> in_bottom_;  ///< the first that does so in a bottom component
  std::vector<int> longest_;          ///< from each state
  StateId best_start_ = 0;
};

}  // namespace histree
