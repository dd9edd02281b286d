#include "history/history_tree.hpp"

#include <algorithm>

#include "network/limits.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"

namespace histree {

Traffic traffic(const Step& step, int agents, bool directed, Awareness awareness) {
  Traffic result{.outdegree = std::vector<Count>(agents)};
  for (const auto& [from, to, multiplicity] : arcs(step, directed)) {
    if (awareness != Awareness::ports) {
      result.deliveries.push_back({from, to, multiplicity, 0});
    } else if (result.outdegree[from] + multiplicity > limits::ports) {
      throw InputError("agent " + std::to_string(from) + " has more than the limit of " +
                       std::to_string(limits::ports) + " ports");
    } else {
      for (Count i = 1; i <= multiplicity; ++i)
        result.deliveries.push_back({from, to, 1, result.outdegree[from] + i});
    }
    result.outdegree[from] += multiplicity;
  }
  if (awareness == Awareness::early) {
    for (Delivery& delivery : result.deliveries) delivery.tag = result.outdegree[delivery.from];
  }
  if (directed && awareness == Awareness::none) std::ranges::fill(result.outdegree, 0);
  return result;
}

Level next_level(int above, std::vector<int>& node_of, const std::vector<Label>& labels,
                 const Traffic& step) {
  std::vector<Node> nodes(labels.size());
  for (const auto& [from, to, multiplicity, tag] : step.deliveries) {
    nodes[to].red.push_back({node_of[from], multiplicity, tag});
  }
  for (std::size_t p = 0; p < nodes.size(); ++p) {
    nodes[p].parent = node_of[p];
    nodes[p].label = labels[p];
    nodes[p].outdegree = step.outdegree[p];
    gather(nodes[p].red);
  }
  return make_level(above, nodes, node_of);
}

HistoryTree::HistoryTree(const Network& network, int time, Awareness awareness) {
  const int n = network.size();
  std::vector<int> node_of(n);
  std::vector<Label> labels(n);
  for (int t = 0; t <= time; ++t) {
    keep_limits();
    for (int p = 0; p < n; ++p) labels[p] = network.label(p, t);
    const Traffic step = traffic(t == 0 ? Step{} : network.step(t), n, network.directed, awareness);
    levels_.push_back(next_level(t == 0 ? 1 : levels_.back().size(), node_of, labels, step));
    node_of_.push_back(node_of);
  }
}

int HistoryTree::anonymity(int t, int node) const {
  return static_cast<int>(std::ranges::count(node_of_[t], node));
}

std::vector<std::vector<int>> HistoryTree::visible(int t, int agent) const {
  std::vector<std::vector<int>> nodes(t + 1);
  nodes[t] = {node_of(t, agent)};
  for (int k = t; k > 0; --k) {
    std::vector<bool> seen(levels_[k].above());
    for (const int v : nodes[k]) {
      seen[levels_[k].parent(v)] = true;
      for (const RedEdge& edge : levels_[k].red(v)) seen[edge.from] = true;
    }
    for (int u = 0; u < levels_[k].above(); ++u) {
      if (seen[u]) nodes[k - 1].push_back(u);
    }
  }
  return nodes;
}

View HistoryTree::view(int t, int agent) const {
  keep_limits();
  View view;
  std::vector<int> rank = {0};
  int above = 1;
  for (const std::vector<int>& nodes : visible(t, agent)) {
    const Level& whole = levels_[view.levels.size()];
    cut_level(whole, nodes, rank, above, view.levels.emplace_back());
    above = static_cast<int>(nodes.size());
    rank.resize(whole.size());
    for (int i = 0; i < above; ++i) rank[nodes[i]] = i;
  }
  return view;
}

// Ranks keep the order of the nodes above, so the nodes that remain are still in order.
void cut_level(const Level& whole, const std::vector<int>& nodes, const std::vector<int>& rank_above,
               int above, Level& part) {
  part.reset(above);
  for (const int v : nodes) {
    part.add(rank_above[whole.parent(v)], whole.label(v), whole.outdegree(v));
    for (const RedEdge& edge : whole.red(v))
      part.add_red({rank_above[edge.from], edge.multiplicity, edge.tag});
  }
}

Network disjoint_union(const Network& first, const Network& second) {
  Network both{.labels = first.labels, .directed = first.directed || second.directed};
  both.labels.insert(both.labels.end(), second.labels.begin(), second.labels.end());
  both.steps.resize(std::max(first.steps.size(), second.steps.size()));
  both.later_inputs.resize(std::max(first.later_inputs.size(), second.later_inputs.size()));
  int offset = 0;
  for (const Network* part : {&first, &second}) {
    for (int t = 1; t <= std::ssize(both.steps); ++t) {
      for (const Link& link : both.directed ? arcs(part->step(t), part->directed) : part->step(t)) {
        both.steps[t - 1].push_back({link.from + offset, link.to + offset, link.multiplicity});
      }
    }
    for (int t = 1; t <= std::ssize(both.later_inputs); ++t) {
      for (int p = 0; p < part->size(); ++p) both.later_inputs[t - 1].push_back(part->label(p, t).input);
    }
    offset += part->size();
  }
  return both;
}

}  // namespace histree
