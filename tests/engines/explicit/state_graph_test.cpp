#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "engines/explicit/bad_paths.hpp"

namespace histree {
namespace {

/// What a breadth-first search reaches of a random graph with up to six states and up to two edges from each.
StateGraph random_graph(unsigned seed) {
  std::mt19937 random(seed);
  const StateId size = 1 + random() % 6;
  const bool acyclic = random() % 2 == 0;
  StateGraph graph;
  std::vector<StateId> found;
  const auto reach = [&](StateId state, std::optional<StateId> parent) {
    const StateId id = std::ranges::find(found, state) - found.begin();
    if (id < found.size()) return id;
    found.push_back(state);
    graph.add_state(random() % 3 == 0, parent);
    return id;
  };
  reach(0, {});
  reach(random() % 2 == 0 ? 0 : random() % size, {});
  for (StateId from = 0; from < found.size(); ++from) {
    for (int edge = 0; edge < 2; ++edge) {
      const StateId to = random() % size;
      if (acyclic ? to > found[from] : random() % 4 != 0) graph.add_edge(from, reach(to, from));
    }
  }
  return graph;
}

/// Every path from a start of at most this length: the shorter first, and then by start and edges.
std::vector<Path> all_paths(const StateGraph& graph, int length) {
  std::vector<Path> paths;
  for (StateId s = 0; s < graph.starts(); ++s) paths.push_back({s});
  for (std::size_t i = 0; i < paths.size() && std::ssize(paths[i]) <= length; ++i) {
    for (const StateId head : graph.successors(paths[i].back())) {
      Path longer = paths[i];
      longer.push_back(head);
      paths.push_back(std::move(longer));
    }
  }
  return paths;
}

bool follows_edges(const StateGraph& graph, const Path& path) {
  const auto no_edge = [&](StateId from, StateId to) {
    return std::ranges::count(graph.successors(from), to) == 0;
  };
  return std::ranges::adjacent_find(path, no_edge) == path.end();
}

TEST(StateGraph, KnowsTheFirstShortestPathAndTheNumberOfEachEdge) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const StateGraph graph = random_graph(seed);
    const std::vector<Path> paths = all_paths(graph, static_cast<int>(graph.size()));
    std::vector<Path> edges;
    for (StateId s = 0; s < graph.size(); ++s) {
      const Path first = *std::ranges::find(paths, s, [](const Path& path) { return path.back(); });
      EXPECT_EQ(graph.path_to(s), first);
      EXPECT_EQ(graph.depth(s), std::ssize(first) - 1);
      for (const StateId head : graph.successors(s)) {
        edges.push_back({s, head});
        EXPECT_EQ(graph.edge(s, head), std::ranges::find(edges, edges.back()) - edges.begin());
      }
    }
  }
}

TEST(BadPaths, AgreeWithListingEveryPath) {
  std::set<std::pair<int, bool>> kinds;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    const StateGraph graph = random_graph(seed);
    const int size = static_cast<int>(graph.size());
    // A path of `size` edges has a cycle. Taking cycles out of a longer one leaves fewer than 2·size edges.
    std::vector<Path> listed = all_paths(graph, 2 * size - 1);
    std::erase_if(listed, [&](const Path& path) { return !graph.bad(path.back()); });
    int longest = listed.empty() ? BadPaths::none : static_cast<int>(listed.back().size()) - 1;
    if (longest >= size) longest = BadPaths::unbounded;
    const bool recurs = std::ranges::any_of(
        listed, [](const Path& path) { return std::ranges::count(path, path.back()) > 1; });
    kinds.emplace(longest, recurs);

    const BadPaths paths(graph);
    ASSERT_EQ(paths.longest(), longest);
    for (int length = 0; length <= std::min(longest, size); ++length) {
      EXPECT_EQ(paths.shortest_path(length),
                *std::ranges::find_if(listed, [&](const Path& path) { return std::ssize(path) > length; }));
    }
    if (longest == BadPaths::unbounded) {
      const Path path = paths.long_path(20);
      EXPECT_TRUE(path.size() > 20 && path[0] < graph.starts() && graph.bad(path.back()));
      EXPECT_TRUE(follows_edges(graph, path));
    } else if (longest != BadPaths::none) {
      EXPECT_EQ(paths.long_path(20), paths.shortest_path(longest));
    }
    Path cycle = paths.cycle().value_or(Path{});
    ASSERT_EQ(!cycle.empty(), recurs);
    if (!recurs) continue;
    cycle.push_back(cycle[0]);
    EXPECT_TRUE(graph.bad(cycle[0]) && follows_edges(graph, cycle));
  }
  for (const int longest : {BadPaths::none, 0, 3, BadPaths::unbounded})
    EXPECT_TRUE(kinds.contains({longest, false})) << longest;
  EXPECT_TRUE(kinds.contains({BadPaths::unbounded, true}));
}

TEST(BadPaths, AnEmptyGraphHasNone) {
  const StateGraph graph;
  EXPECT_EQ(BadPaths(graph).longest(), BadPaths::none);
}

}  // namespace
}  // namespace histree
