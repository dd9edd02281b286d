// Each node stands over the middle of its children, so black edges never cross, and only the order of
// siblings is free. It is found by threshold accepting, within a fixed amount of work.
#include <algorithm>
#include <random>

#include "render/figures/tree_diagram.hpp"

namespace histree {
namespace {

struct SiblingOrder {
  std::vector<std::vector<int>> children;

  void mirror(int u) {
    std::ranges::reverse(children[u]);
    for (const int v : children[u]) mirror(v);
  }

  std::vector<double> columns() const {
    std::vector<double> column(children.size());
    int leaves = 0;
    lay(0, leaves, column);
    return column;
  }

  void lay(int u, int& leaves, std::vector<double>& column) const {
    for (const int v : children[u]) lay(v, leaves, column);
    column[u] =
        children[u].empty() ? leaves++ : (column[children[u].front()] + column[children[u].back()]) / 2;
  }
};

/// For each level, the ends of the black and red edges that enter it.
using EdgeRows = std::vector<std::vector<std::pair<int, int>>>;

double tangle(const EdgeRows& rows, const std::vector<double>& column, bool count_crossings) {
  double total = 0;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const double top = column[row[i].first];
      const double bottom = column[row[i].second];
      total += (top - bottom) * (top - bottom);
      for (std::size_t j = 0; count_crossings && j < i; ++j)
        total += (top - column[row[j].first]) * (bottom - column[row[j].second]) < 0 ? 4 : 0;
    }
  }
  return total;
}

}  // namespace

std::vector<double> tree_columns(const TreeDiagram& diagram, bool thorough) {
  const auto& nodes = diagram.nodes;
  SiblingOrder order{std::vector<std::vector<int>>(nodes.size())};
  EdgeRows rows(std::ranges::max(nodes, {}, &DiagramNode::level).level + 1);
  std::vector<int> forks;  // a node with k children, k − 1 times
  for (int v = 1; v < std::ssize(nodes); ++v) {
    const int parent = nodes[v].parent;
    if (!order.children[parent].empty()) forks.push_back(parent);
    order.children[parent].push_back(v);
    rows[nodes[v].level].emplace_back(parent, v);
  }
  for (const Bundle& edge : diagram.red) rows[nodes[edge.to].level].emplace_back(edge.from, edge.to);

  std::size_t pairs = 0;
  for (const auto& row : rows) pairs += row.size() * row.size() / 2;
  const bool count_crossings = thorough && pairs < 50'000;
  const std::size_t work = 20 * nodes.size() + diagram.red.size() + (count_crossings ? pairs : 0);
  const auto tries =
      static_cast<int>(std::min(10 * forks.size() * (thorough ? 2 * forks.size() : 1), 60'000'000 / work));

  std::vector<double> best = order.columns();
  double current = tangle(rows, best, count_crossings);
  double least = current;
  std::minstd_rand random;
  for (int left = tries; left > 0; --left) {
    const int u = forks[random() % forks.size()];
    std::vector<int>& siblings = order.children[u];
    const std::size_t i = random() % siblings.size();
    const std::size_t j = random() % siblings.size();
    // Either move undoes itself.
    const auto move = [&] { i == j ? order.mirror(u) : std::swap(siblings[i], siblings[j]); };
    move();
    const std::vector<double> column = order.columns();
    const double tried = tangle(rows, column, count_crossings);
    const double threshold = thorough ? least * left / tries / static_cast<double>(forks.size()) : 0;
    if (tried > current + threshold) {
      move();
      continue;
    }
    current = tried;
    if (tried < least) best = column;
    least = std::min(least, tried);
  }
  // As in the networks, the observer or a leader stands on the left.
  int chosen = 0;
  for (int v = 0; v < std::ssize(nodes); ++v) {
    if (nodes[v].marked || (nodes[v].leader && !nodes[chosen].marked)) chosen = v;
  }
  if (const double right = std::ranges::max(best); 2 * best[chosen] > right) {
    for (double& column : best) column = right - column;
  }
  return best;
}

std::vector<std::vector<double>> tree_columns(const HistoryTree& tree) {
  TreeDiagram diagram;
  for (int t = 0; t <= tree.time(); ++t) {
    const Level& level = tree.level(t);
    const int first = static_cast<int>(diagram.nodes.size());
    const int above = first - level.above();
    for (int v = 0; v < level.size(); ++v) {
      diagram.nodes.push_back({above + level.parent(v), t});
      for (const RedEdge& edge : level.red(v)) diagram.red.push_back({above + edge.from, first + v});
    }
  }
  const std::vector<double> column = tree_columns(diagram, false);
  std::vector<std::vector<double>> by_level(tree.time() + 1);
  for (std::size_t v = 1; v < column.size(); ++v) by_level[diagram.nodes[v].level].push_back(column[v]);
  return by_level;
}

}  // namespace histree
