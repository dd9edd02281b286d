#include "history/folded_view.hpp"

#include <algorithm>

#include "support/budget.hpp"

namespace histree {
namespace {

/// The node with each red edge starting from number[u] in place of u.
Node with_tails(Node node, const std::vector<int>& number) {
  for (RedEdge& edge : node.red) edge.from = number[edge.from];
  gather(node.red);
  return node;
}

/// Folds what reaches `last` in the layer `depth`. node_at(h, v) spells out node v of layer h.
template <class NodeAt>
FoldedView fold_from(int last, int depth, NodeAt node_at) {
  std::vector<std::vector<int>> reached(depth + 1);
  reached[depth] = {last};
  for (int h = depth; h > 0; --h) {
    std::vector<int>& tails = reached[h - 1];
    for (const int v : reached[h]) {
      for (const RedEdge& edge : node_at(h, v).red) tails.push_back(edge.from);
    }
    std::ranges::sort(tails);
    tails.erase(std::unique(tails.begin(), tails.end()), tails.end());
  }
  FoldedView folded;
  std::vector<int> number;
  for (int h = 0; h <= depth; ++h) {
    std::vector<Node> subtrees;
    for (const int v : reached[h]) subtrees.push_back(with_tails(node_at(h, v), number));
    const std::vector<int> index = folded.add_layer(std::move(subtrees));
    if (!index.empty()) number.resize(reached[h].back() + 1);
    for (std::size_t i = 0; i < index.size(); ++i) number[reached[h][i]] = index[i];
  }
  return folded;
}

}  // namespace

std::vector<int> FoldedView::add_layer(std::vector<Node> subtrees) {
  for (Node& subtree : subtrees) subtree.parent = 0;
  std::vector<int> index;
  layers.push_back(make_level(layers.empty() ? 1 : layers.back().size(), subtrees, index));
  return index;
}

FoldedView folded_view(const Network& network, int agent, int depth, Awareness awareness) {
  keep_limits();
  const Traffic step = traffic(network.step(1), network.size(), network.directed, awareness);
  std::vector<std::vector<RedEdge>> heard(network.size());
  for (const auto& [from, to, multiplicity, tag] : step.deliveries)
    heard[to].push_back({from, multiplicity, tag});
  return fold_from(agent, depth, [&](int height, int p) {
    return height == 0 ? Node{.label = network.labels[p]}
                       : Node{0, network.labels[p], step.outdegree[p], heard[p]};
  });
}

FoldedView folded_view(const View& view) {
  return fold_from(0, view.time(), [&](int t, int v) { return view.levels[t].node(v); });
}

View history_view(const FoldedView& folded) {
  // fragment[h][v] is the node, in the level last made, of the subtree v of height h truncated there.
  std::vector<std::vector<int>> fragment;
  for (const Level& layer : folded.layers) fragment.emplace_back(layer.size());
  View view;
  for (int t = 0; t <= folded.depth(); ++t) {
    std::vector<Node> nodes;
    for (int h = t; h <= folded.depth(); ++h) {
      const Level& layer = folded.layers[h];
      for (int v = 0; v < layer.size(); ++v) {
        nodes.push_back(t == 0 ? Node{.label = layer.label(v)} : with_tails(layer.node(v), fragment[h - 1]));
        nodes.back().parent = fragment[h][v];
      }
    }
    std::vector<int> index;
    view.levels.push_back(make_level(t == 0 ? 1 : view.levels.back().size(), nodes, index));
    auto next = index.begin();
    for (int h = t; h <= folded.depth(); ++h) {
      for (int& node : fragment[h]) node = *next++;
    }
  }
  return view;
}

}  // namespace histree
