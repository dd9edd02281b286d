#include "verify/protocols/fairness.hpp"

#include <algorithm>

#include "network/all_networks.hpp"
#include "protocols/all_moves.hpp"

namespace histree::protocols {
namespace {

Configuration with_sorted_agents(Configuration now, const std::vector<Label>& labels) {
  for (std::size_t q = 0; q < labels.size(); ++q) {
    for (std::size_t p = 0; p < q; ++p) {
      if (labels[p] == labels[q] && now.states[p] > now.states[q]) std::swap(now.states[p], now.states[q]);
    }
  }
  return now;
}

bool all_lead_to_first(const std::vector<std::vector<int>>& predecessors) {
  std::vector<bool> leads(predecessors.size());
  leads[0] = true;
  for (std::vector<int> open = {0}; !open.empty();) {
    const int v = open.back();
    open.pop_back();
    for (const int u : predecessors[v]) {
      if (!leads[u]) open.push_back(u);
      leads[u] = true;
    }
  }
  return std::ranges::count(leads, false) == 0;
}

}  // namespace

std::optional<int> recurrent_class(Protocol& protocol, const Powers& powers, const Model& model,
                                   const std::vector<Label>& labels, const Configuration& configuration,
                                   double most_moves) {
  constexpr double most_listed = 3e5;
  const int n = static_cast<int>(labels.size());
  if (count_moves(powers, model, n) > std::min(most_moves, most_listed)) return {};
  std::vector<Move> moves;
  for (const Step& links : all_steps(n, model)) add_moves_on(links, powers, model, n, moves);

  const Script script{.labels = labels, .directed = model.directed};
  Table<Configuration> reached;
  std::vector<std::vector<int>> predecessors(1);
  // Depth first, since that soon meets a dead end where the configuration is not recurrent.
  for (std::vector<int> open = {reached.add(with_sorted_agents(configuration, labels))}; !open.empty();) {
    const int u = open.back();
    open.pop_back();
    if ((most_moves -= static_cast<double>(moves.size())) < 0) return {};
    bool is_dead_end = u != 0;
    for (const Move& move : moves) {
      const int v =
          reached.add(with_sorted_agents(advance(protocol, powers, script, reached[u], move), labels));
      if (v == std::ssize(predecessors)) open.push_back(v);
      predecessors.resize(reached.size());
      if (predecessors[v].empty() || predecessors[v].back() != u) predecessors[v].push_back(u);
      is_dead_end = is_dead_end && v == u;
    }
    if (is_dead_end) return {};
  }
  return all_lead_to_first(predecessors) ? std::optional(reached.size()) : std::nullopt;
}

}  // namespace histree::protocols
