#include "engines/explicit/views/plain_moves.hpp"

#include <numeric>

#include "history/history_tree.hpp"

namespace histree::views {

void for_each_move_of(const Step& step, const Census& census, const Rules& rules, const MoveVisitor& visit) {
  const Model& model = rules.model;
  // The hidden agents stand in as one more class: no visible node may descend from it or hear it.
  const int hidden = static_cast<int>(census.classes.size());
  std::vector<int> node_at = census.class_at();
  const int n = static_cast<int>(node_at.size());
  std::vector<Label> labels(n);
  for (int p = 0; p < n - census.hidden; ++p) labels[p] = census.classes[node_at[p]].label;
  const Level whole =
      next_level(hidden + 1, node_at, labels, traffic(step, n, model.directed, model.awareness));

  std::vector<unsigned> sources(whole.size());
  for (int v = 0; v < whole.size(); ++v) {
    sources[v] = 1U << whole.parent(v);
    for (const RedEdge& edge : whole.red(v)) sources[v] |= 1U << edge.from;
  }
  std::vector<int> same(hidden);
  std::iota(same.begin(), same.end(), 0);
  Move move{.node_at = node_at, .step = step};
  for (unsigned chosen = 1; chosen < 1U << whole.size(); ++chosen) {
    std::vector<int> nodes;
    std::vector<int> rank(whole.size(), no_node);
    unsigned reached = 0;
    for (int v = 0; v < whole.size(); ++v) {
      if ((chosen >> v & 1U) == 0) continue;
      rank[v] = static_cast<int>(nodes.size());
      nodes.push_back(v);
      reached |= sources[v];
    }
    // A node is visible exactly if it has a visible child or a red edge to a visible node.
    if (rules.relayed ? reached >> hidden != 0 : reached != (1U << hidden) - 1) continue;
    cut_level(whole, nodes, same, hidden, move.level);
    for (int p = 0; p < n; ++p) move.node_at[p] = rank[node_at[p]];
    if (!visit(move)) return;
  }
}

}  // namespace histree::views
