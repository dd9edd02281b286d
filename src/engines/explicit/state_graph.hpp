#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace histree {

using StateId = std::uint32_t;
using Path = std::vector<StateId>;

/// The states that a search has reached, numbered from 0, and the edges between them. A state is bad if a run
/// that ends there is a failure.
class StateGraph {
 public:
  /// `parent` is the state from which it was first reached. The starts have none, and come first.
  void add_state(bool bad, std::optional<StateId> parent) {
    if (!parent) ++starts_;
    bad_.push_back(bad);
    parent_.push_back(parent.value_or(0));
    depth_.push_back(parent ? depth_[*parent] + 1 : 0);
  }
  /// Edges come in the order of `from`, and are numbered as they come.
  void add_edge(StateId from, StateId to) {
    first_edge_.resize(from + 1, heads_.size());
    heads_.push_back(to);
  }

  StateId size() const { return static_cast<StateId>(bad_.size()); }
  StateId starts() const { return starts_; }
  bool bad(StateId state) const { return bad_[state]; }
  std::span<const StateId> successors(StateId state) const {
    return {heads_.data() + first_edge(state), heads_.data() + first_edge(state + 1)};
  }
  /// The number of the first edge between these states.
  std::size_t edge(StateId from, StateId to) const {
    const auto heads = successors(from);
    return first_edge(from) + (std::ranges::find(heads, to) - heads.begin());
  }

  /// From a start along the parents. In a breadth-first search, no path is shorter.
  Path path_to(StateId state) const {
    Path path = {state};
    while (path.back() >= starts_) path.push_back(parent_[path.back()]);
    std::ranges::reverse(path);
    return path;
  }
  /// The same to the first state of a cycle, and then once around it.
  Path lasso(const Path& cycle) const {
    Path path = path_to(cycle[0]);
    path.insert(path.end(), cycle.begin() + 1, cycle.end());
    path.push_back(cycle[0]);
    return path;
  }
  /// The number of edges of path_to().
  int depth(StateId state) const { return depth_[state]; }

 private:
  std::size_t first_edge(StateId state) const {
    return state < first_edge_.size() ? first_edge_[state] : heads_.size();
  }

  StateId starts_ = 0;
  std::vector<bool> bad_;
  std::vector<StateId> parent_;
  std::vector<int> depth_;
  std::vector<std::size_t> first_edge_;
  std::vector<StateId> heads_;
};

}  // namespace histree
