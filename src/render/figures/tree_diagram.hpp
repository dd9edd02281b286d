// A history tree, a view or a corrupted view, as it is drawn.
#pragma once

#include <string>
#include <vector>

#include "history/history_tree.hpp"
#include "render/figures/scene.hpp"

namespace histree {

/// All links, delayed messages or red edges with the same two ends.
struct Bundle {
  int from;
  int to;
  std::string label;  ///< such as the multiplicity unless it is 1, the ports, or the sender's outdegree
  bool operator==(const Bundle&) const = default;
};

struct DiagramNode {
  int parent = -1;
  int level = -1;
  std::string name = "root";
  bool leader = false;
  Colour fill = colours::white;
  bool marked = false;
  bool shaded = false;
  bool faint = false;  ///< outside the shaded view
  std::string anonymity;
  std::string input;
  std::string outdegree;
  std::vector<std::string> agents;  ///< lines to write below it, if it is in the last level
};

struct TreeDiagram {
  /// The root comes first, and a parent before its children.
  std::vector<DiagramNode> nodes = {{}};
  std::vector<Bundle> red;
};

/// The column of each node: leaves stand at 0, 1, …, in an order in which red edges are short and few cross.
std::vector<double> tree_columns(const TreeDiagram& diagram, bool thorough = true);
/// By level and node, and not thorough, as a report has a thousand trees.
std::vector<std::vector<double>> tree_columns(const HistoryTree& tree);

/// A diagram, and the height of each level in it.
struct TreeScene {
  Scene scene;
  std::vector<double> level_y;
};
/// Level t lies at least room[t] below the one above, as far as `room` goes.
TreeScene tree_scene(const TreeDiagram& diagram, const std::vector<double>& room = {});

}  // namespace histree
