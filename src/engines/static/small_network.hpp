#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "network/model.hpp"

namespace histree::statics {

/// A set of agents fits in 16 bits, and a number of neighbours in 4.
constexpr int most_agents = 16;

/// A simple undirected graph: for each agent, the set of its neighbours.
using Graph = std::array<std::uint16_t, most_agents>;

/// For each agent, twice its input, plus 1 for a leader.
using Labels = std::array<std::uint8_t, most_agents>;

inline bool is_leader(std::uint8_t label) { return label % 2 == 1; }

/// A static simple network that is cheap to copy.
struct SmallNetwork {
  int n = 0;
  Graph neighbours{};
  Labels labels{};

  /// Adds the link if it is absent, and removes it otherwise.
  void toggle(int p, int q) {
    neighbours[p] ^= 1U << q;
    neighbours[q] ^= 1U << p;
  }
};

template <class Visit>
void for_each_agent(unsigned set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(std::countr_zero(set));
}

Graph complement(const Graph& graph, int n);
int count_links(const Graph& graph);
/// The greatest distance from p to an agent of its component.
int eccentricity(const Graph& graph, int p);

Network to_network(const SmallNetwork& network);

/// Every way to give n named agents the model's leaders and inputs, up to renaming the input values: these
/// first appear in the order 0, 1, 2, … Nothing if there are more than `most`.
std::optional<std::vector<Labels>> labellings_up_to_values(int n, const Model& model, std::size_t most);

}  // namespace histree::statics
