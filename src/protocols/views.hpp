#pragma once

#include <vector>

#include "history/view.hpp"
#include "protocols/table.hpp"

namespace histree::protocols {

/// A node, and so the view whose bottom node it is. The order of two ids means nothing.
using NodeId = int;
/// The parent of the nodes of L0. As a view, it is the empty one.
constexpr NodeId root = -1;

/// The nodes of all views in a run, each stored once. Matching and merging views is then just adding a
/// bottom node, and isomorphic views have one id. Red edges may skip levels.
class Views {
 public:
  NodeId add(Node node);
  NodeId single(Label label) { return add({.parent = root, .label = label}); }
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  int size() const { return nodes_.size(); }

  /// The longest black or red path from L0 to the node; −1 for the root.
  int depth(NodeId id) const { return id == root ? -1 : facts_[id].depth; }
  /// Whether all edges of the view join a level to the next, and no black edge changes the label.
  bool levelled(NodeId view) const { return view != root && facts_[view].levelled; }
  /// The nodes of a view, the bottom node first.
  std::vector<NodeId> nodes_of(NodeId view);

  /// Section 3.9: deletes L0 and merges again, until the view has at most this height. An edge that
  /// skips levels keeps its upper end, as a node of L0.
  NodeId chopped(NodeId view, int height);

  /// A levelled view in the form that folds read.
  View spelled_out(NodeId view);
  /// The nodes of a view, numbered from 0 so that edges lead to greater numbers. The last is the bottom.
  std::vector<Node> listed(NodeId view);
  /// The inverse of listed().
  NodeId from_list(const std::vector<Node>& list);

 private:
  struct NodeHash {
    std::size_t operator()(const Node& node) const;
  };
  struct Facts {
    int depth = 0;
    bool levelled = true;
    int chopped_by = 0;  ///< the number of levels that `chopped` lacks; 0 until it is needed
    NodeId chopped = root;
    std::int64_t last_walk = 0;
  };

  Table<Node, NodeHash> nodes_;
  std::vector<Facts> facts_;
  std::int64_t walks_ = 0;
};

/// The node with `image` applied to its parent and to the tails of its red edges.
template <class Image>
Node mapped(Node node, Image image) {
  if (node.parent != root) node.parent = image(node.parent);
  for (RedEdge& edge : node.red) edge.from = image(edge.from);
  return node;
}

}  // namespace histree::protocols
