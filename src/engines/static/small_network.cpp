#include "engines/static/small_network.hpp"

#include <algorithm>

namespace histree::statics {

Graph complement(const Graph& graph, int n) {
  Graph other{};
  for (int p = 0; p < n; ++p) other[p] = ((1U << n) - 1) ^ (1U << p) ^ graph[p];
  return other;
}

int count_links(const Graph& graph) {
  int ends = 0;
  for (const std::uint64_t rows : std::bit_cast<std::array<std::uint64_t, 4>>(graph))
    ends += std::popcount(rows);
  return ends / 2;
}

int eccentricity(const Graph& graph, int p) {
  unsigned seen = 1U << p;
  unsigned farthest = seen;
  for (int distance = 0;; ++distance) {
    unsigned next = 0;
    for_each_agent(farthest, [&](int q) { next |= graph[q]; });
    farthest = next & ~seen;
    if (farthest == 0) return distance;
    seen |= farthest;
  }
}

Network to_network(const SmallNetwork& network) {
  Network plain{.steps = {{}}};
  for (int p = 0; p < network.n; ++p) {
    plain.labels.push_back({is_leader(network.labels[p]), network.labels[p] / 2});
    for_each_agent(network.neighbours[p] >> p << p, [&](int q) { plain.steps[0].push_back({p, q}); });
  }
  return plain;
}

std::optional<std::vector<Labels>> labellings_up_to_values(int n, const Model& model, std::size_t most) {
  std::vector<Labels> all;
  Labels labels{};
  const auto label_from = [&](const auto& self, int p, int leaders_left, int values_used) -> void {
    if (leaders_left < 0 || leaders_left > n - p || all.size() > most) return;
    if (p == n) return all.push_back(labels);
    for (int input = 0; input <= values_used && input < model.inputs; ++input) {
      for (const int leader : {1, 0}) {
        labels[p] = 2 * input + leader;
        self(self, p + 1, leaders_left - leader, std::max(values_used, input + 1));
      }
    }
  };
  label_from(label_from, 0, model.leaders, 0);
  if (all.size() > most) return {};
  return all;
}

}  // namespace histree::statics
