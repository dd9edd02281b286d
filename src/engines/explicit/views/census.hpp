#pragma once

#include <functional>
#include <vector>

#include "history/level.hpp"

namespace histree::views {

/// The agents of one node of the view.
struct VisibleClass {
  Label label;
  int size = 0;
  auto operator<=>(const VisibleClass&) const = default;
};

/// How many agents each node of one level of a view stands for, in the level's order, and how many are
/// hidden. Agents have no names here, but *places* 0 … n − 1, which go class by class with the hidden agents
/// last.
struct Census {
  std::vector<VisibleClass> classes;
  int hidden = 0;

  /// The class at each place; classes.size() for a hidden agent.
  std::vector<int> class_at() const {
    std::vector<int> at;
    for (int c = 0; c < std::ssize(classes); ++c) at.insert(at.end(), classes[c].size, c);
    at.insert(at.end(), hidden, static_cast<int>(classes.size()));
    return at;
  }
  auto operator<=>(const Census&) const = default;
};

constexpr int no_node = -1;

/// One more level of the view, with a step that brings it about.
struct Move {
  Level level = Level();
  std::vector<int> node_at;  ///< for each place, its node of `level`, or no_node if the agent is then hidden
  Step step;                 ///< between places
};

/// Returns whether to go on.
using MoveVisitor = std::function<bool(const Move&)>;

}  // namespace histree::views
