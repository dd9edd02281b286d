// Each reduction of the static search, against plain code.
#include <gtest/gtest.h>

#include <map>
#include <set>
#include <stdexcept>

#include "engines/static/batch_bounds.hpp"
#include "engines/static/graph_store.hpp"
#include "engines/static/rivals.hpp"
#include "history/history_tree.hpp"
#include "history/minimum_base.hpp"

namespace histree::statics {
namespace {

std::vector<Graph> graphs_of(int n, int residue = 0, int modulus = 1) {
  std::vector<Graph> graphs;
  const auto collect = [&](std::span<const Graph> batch) {
    graphs.insert(graphs.end(), batch.begin(), batch.end());
  };
  EXPECT_TRUE(for_each_graph({n, n * (n - 1) / 2, residue, modulus}, collect, [] { return false; }));
  return graphs;
}

bool is_connected(const SmallNetwork& network) {
  return connected(to_network(network).step(1), network.n, false);
}

/// With every labelling, not only one for each renaming of the input values.
std::vector<SmallNetwork> networks_of(int n, const Model& model) {
  std::vector<SmallNetwork> networks;
  for (const Graph& graph : graphs_of(n)) {
    if (!model.disconnected && !is_connected({n, graph})) continue;
    for (unsigned leaders = 0; leaders < 1U << n; ++leaders) {
      if (std::popcount(leaders) != model.leaders) continue;
      for (unsigned inputs = 0; inputs < (model.inputs == 2 ? 1U << n : 1); ++inputs) {
        SmallNetwork& network = networks.emplace_back(SmallNetwork{n, graph});
        for (int p = 0; p < n; ++p) network.labels[p] = 2 * (inputs >> p & 1) + (leaders >> p & 1);
      }
    }
  }
  return networks;
}

TEST(Geng, CountsTheGraphs) {
  const std::vector<std::size_t> a000088 = {1, 1, 2, 4, 11, 34, 156, 1044, 12346};
  for (int n = 2; n <= 8; ++n) EXPECT_EQ(graphs_of(n).size(), a000088[n]);
}

TEST(Geng, ClassesDivideTheGraphs) {
  std::multiset<Graph> joined;
  for (int residue = 0; residue < 5; ++residue) {
    const std::vector<Graph> part = graphs_of(8, residue, 5);
    EXPECT_FALSE(part.empty());
    joined.insert(part.begin(), part.end());
  }
  const std::vector<Graph> whole = graphs_of(8);
  EXPECT_TRUE(joined == std::multiset(whole.begin(), whole.end()));
}

TEST(Geng, StopsWhenAskedAndPassesOnExceptions) {
  int batches = 0;
  EXPECT_FALSE(for_each_graph(
      {12, 33}, [&](auto) { ++batches; }, [&] { return batches >= 100; }));
  EXPECT_LT(batches, 120);
  EXPECT_THROW(for_each_graph(
                   {12, 33}, [](auto) { throw std::range_error(""); }, [] { return false; }),
               std::range_error);
}

TEST(Labellings, CountsPlacingsUpToValues) {
  const auto count = [](int n, int leaders, int inputs) {
    return labellings_up_to_values(n, {.leaders = leaders, .inputs = inputs}, 1000).value().size();
  };
  EXPECT_EQ(count(6, 2, 1), 15);
  EXPECT_EQ(count(6, 1, 2), 6 * 32);
  EXPECT_EQ(count(6, 0, 100), 203);  // the Bell number
  EXPECT_FALSE(labellings_up_to_values(16, {.inputs = 16}, 1000));
}

TEST(BatchBounds, MeasuresDistancesAndNeverUnderratesTheLastSplit) {
  constexpr int n = 8;
  const std::vector<Graph> graphs = graphs_of(n);
  BatchBounds bounds(n);
  int ruled_out = 0;
  for (std::size_t first = 0; first + batch_size <= graphs.size(); first += batch_size) {
    bounds.load({&graphs[first], batch_size});
    Labels labels{};
    labels[first / batch_size % n] = first / batch_size % 3;
    const Lanes bound = bounds.last_split_at_most(labels);
    for (int lane = 0; lane < batch_size; ++lane) {
      for (const int side : {0, 1}) {
        const Graph& graph = graphs[first + lane];
        const SmallNetwork network{n, side == 0 ? graph : complement(graph, n), labels};
        int diameter = 0;
        for (int p = 0; p < n; ++p) diameter = std::max(diameter, eccentricity(network.neighbours, p));
        ASSERT_EQ(bounds.side(side).diameter[lane], diameter);
        ASSERT_EQ(bounds.side(side).connected[lane] != 0, is_connected(network));
        ASSERT_GE(bound[lane], Classes(network).last_split());
      }
      ruled_out += bound[lane] <= 5 ? 1 : 0;
    }
  }
  EXPECT_GT(ruled_out, 10'000);
}

TEST(Classes, AgreeWithTheHistoryTree) {
  constexpr int n = 4;
  const std::vector<SmallNetwork> networks =
      networks_of(n, {.leaders = 0, .inputs = 2, .disconnected = true});
  for (std::size_t i = 0; i < networks.size(); i += 3) {
    const Classes classes(networks[i]);
    ASSERT_EQ(classes.last_split(), minimum_base(to_network(networks[i])).level);
    for (const SmallNetwork& other : networks) {
      const HistoryTree tree(disjoint_union(to_network(networks[i]), to_network(other)), 2 * n);
      const int p = static_cast<int>(i % n);
      for (int q = 0; q < n; ++q) {
        std::optional<int> divergence;
        for (int t = 2 * n; t >= 0 && tree.node_of(t, p) != tree.node_of(t, n + q); --t) divergence = t;
        ASSERT_EQ(classes.divergence(p, other, q), divergence);
      }
    }
  }
}

/// Holds the builder against the list of all networks. Gives how many agents have a rival.
int compare_rivals(int n, const Model& model) {
  const std::vector<SmallNetwork> networks = networks_of(n, model);
  // Agents that are in different groups part by time 2.
  std::map<std::multiset<int>, std::vector<std::pair<const SmallNetwork*, int>>> groups;
  for (const SmallNetwork& network : networks) {
    const auto at_time_one = [&](int p) {
      return 16 * network.labels[p] + std::popcount(network.neighbours[p]);
    };
    for (int p = 0; p < n; ++p) {
      std::multiset<int> group = {-at_time_one(p)};
      for_each_agent(network.neighbours[p], [&](int q) { group.insert(at_time_one(q)); });
      groups[group].emplace_back(&network, p);
    }
  }
  int with_rival = 0;
  for (const auto& [group, agents] : groups) {
    for (const auto& [network, p] : agents) {
      const Classes classes(*network);
      const int farthest = eccentricity(network->neighbours, p);
      int latest = 0;
      for (const auto& [other, q] : agents) {
        if (eccentricity(other->neighbours, q) <= farthest)
          latest = std::max(latest, classes.divergence(p, *other, q).value_or(0));
      }
      EXPECT_LE(latest, classes.last_split() + 1 + farthest);
      const auto built = latest_rival(*network, classes, p, n, model);
      EXPECT_EQ(built ? built->time : 0, latest >= n ? latest : 0);
      with_rival += built ? 1 : 0;
    }
  }
  return with_rival;
}

TEST(Rivals, BuildingFindsWhatListingFinds) {
  EXPECT_GT(compare_rivals(5, {.leaders = 0, .inputs = 2, .disconnected = true}), 0);
  EXPECT_GT(compare_rivals(6, {.leaders = 1, .disconnected = true}), 0);
  EXPECT_GT(compare_rivals(7, {.leaders = 0, .disconnected = true}), 0);
  EXPECT_EQ(compare_rivals(6, {.leaders = 0}), 0);
}

TEST(GraphStore, GivesBackWhatOutgrewMemory) {
  const auto graph = [](int i) {
    Network network{.labels = std::vector<Label>(400), .steps = {{}}, .directed = i % 2 == 0};
    for (int k = 0; k < 50; ++k)
      network.steps[0].push_back({(i + k) % 400, 399 - k, 1 + (k % 2) * Count{i} * 99'999});
    return network;
  };
  constexpr int graphs = 10'000;
  GraphStore store(400);
  for (int i = 0; i < graphs; ++i) store.add(graph(i), 3 * i);
  for (int pass = 0; pass < 2; ++pass) {
    int i = 0;
    EXPECT_TRUE(store.for_each([&](const Network& back, std::int64_t line) {
      const bool same = line == 3 * i && back.directed == (i % 2 == 0) && back.steps == graph(i).steps;
      ++i;
      return same;
    }));
    EXPECT_EQ(i, graphs);
  }
}

}  // namespace
}  // namespace histree::statics
