#include "engines/explicit/state_graph.hpp"

#include <algorithm>

namespace histree {

void StateGraph::add_state(bool bad, std::optional<StateId> parent) {
  if (!parent) ++starts_;
  bad_.push_back(bad);
  parent_.push_back(parent.value_or(0));
  depth_.push_back(parent ? depth_[*parent] + 1 : 0);
}

void StateGraph::add_edge(StateId from, StateId to) {
  first_edge_.resize(from + 1, heads_.size());
  heads_.push_back(to);
}

std::size_t StateGraph::edge(StateId from, StateId to) const {
  const auto heads = successors(from);
  return first_edge(from) + (std::ranges::find(heads, to) - heads.begin());
}

Path StateGraph::path_to(StateId state) const {
  Path path = {state};
  while (path.back() >= starts_) path.push_back(parent_[path.back()]);
  std::ranges::reverse(path);
  return path;
}

}  // namespace histree
