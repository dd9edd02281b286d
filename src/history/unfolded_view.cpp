#include "history/unfolded_view.hpp"

#include <algorithm>
#include <tuple>

#include "support/budget.hpp"

namespace histree {
namespace {

void add_children(Walk& walk, Walk child, Count multiplicity, Count tag) {
  child.tag = tag;
  walk.children.insert(walk.children.end(), multiplicity, child);
}

Walk walks_to(const Network& network, const Traffic& step, int p, int length) {
  Walk walk{network.labels[p]};
  if (length == 0) return walk;
  walk.outdegree = step.outdegree[p];
  for (const auto& [from, to, multiplicity, tag] : step.deliveries) {
    if (to == p) add_children(walk, walks_to(network, step, from, length - 1), multiplicity, tag);
  }
  std::sort(walk.children.begin(), walk.children.end());
  return walk;
}

Walk unravel(const FoldedView& folded, int height, int v) {
  const Level& layer = folded.layers[height];
  Walk walk{layer.label(v), layer.outdegree(v)};
  for (const auto& [from, multiplicity, tag] : layer.red(v)) {
    add_children(walk, unravel(folded, height - 1, from), multiplicity, tag);
  }
  std::sort(walk.children.begin(), walk.children.end());
  return walk;
}

}  // namespace

std::strong_ordering Walk::operator<=>(const Walk& other) const {
  const auto order = std::tie(label, outdegree, tag) <=> std::tie(other.label, other.outdegree, other.tag);
  return std::is_neq(order)
             ? order
             : std::lexicographical_compare_three_way(children.begin(), children.end(),
                                                      other.children.begin(), other.children.end());
}

UnfoldedView unfolded_view(const Network& network, int agent, int depth, Awareness awareness) {
  const Traffic step = traffic(network.step(1), network.size(), network.directed, awareness);
  return {depth, walks_to(network, step, agent, depth)};
}

UnfoldedView unravelled(const FoldedView& folded) {
  keep_limits();
  return {folded.depth(), unravel(folded, folded.depth(), 0)};
}

FoldedView folded_view(const UnfoldedView& tree) {
  std::vector<std::vector<const Walk*>> by_length(tree.depth + 1);
  by_length[0] = {&tree.root};
  for (int length = 0; length < tree.depth; ++length) {
    for (const Walk* walk : by_length[length]) {
      for (const Walk& child : walk->children) by_length[length + 1].push_back(&child);
    }
  }
  FoldedView folded;
  std::vector<int> numbers;
  for (int length = tree.depth; length >= 0; --length) {
    auto number = numbers.begin();
    std::vector<Node> subtrees;
    for (const Walk* walk : by_length[length]) {
      Node& subtree = subtrees.emplace_back(Node{0, walk->label, walk->outdegree});
      for (const Walk& child : walk->children) subtree.red.push_back({*number++, 1, child.tag});
      gather(subtree.red);
    }
    numbers = folded.add_layer(std::move(subtrees));
  }
  return folded;
}

Count count_walks(const FoldedView& folded, Count enough) {
  std::vector<Count> lower;
  for (const Level& layer : folded.layers) {
    std::vector<Count> sizes(layer.size(), 1);
    for (int v = 0; v < layer.size(); ++v) {
      for (const RedEdge& edge : layer.red(v)) {
        sizes[v] = std::min(enough, sizes[v] + std::min(enough, edge.multiplicity) * lower[edge.from]);
      }
    }
    lower = std::move(sizes);
  }
  return std::min(enough, lower[0]);
}

}  // namespace histree
