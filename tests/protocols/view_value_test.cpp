#include "protocols/view_value.hpp"

#include <gtest/gtest.h>

#include <set>
#include <unordered_map>

#include "harness/networks.hpp"
#include "history/history_tree.hpp"
#include "protocols/bits.hpp"
#include "protocols/cuts.hpp"
#include "support/error.hpp"
#include "support/threads.hpp"

namespace histree::protocols {
namespace {

static_assert(PlainValue<ViewValue> && PlainValue<std::pair<ViewValue, bool>>);

/// Each agent's view after the listed steps. With `idle`, an agent without a link keeps its view.
std::vector<ViewValue> view_values(const Network& network, bool idle = false) {
  std::vector<Agent> agents;
  std::vector<ViewValue> now;
  for (const Label label : network.labels) {
    agents.push_back({label.leader, label.input, {.directed = network.directed}});
    now.push_back(ViewValue::initial(agents.back()));
  }
  for (const Step& step : network.steps) {
    std::vector<std::map<ViewValue, Count>> inboxes(now.size());
    for (Agent& agent : agents) agent.outdegree = 0;
    for (const Link& arc : arcs(step, network.directed)) {
      inboxes[arc.to][now[arc.from]] += arc.multiplicity;
      agents[arc.from].outdegree = agents[arc.from].outdegree.value_or(0) + arc.multiplicity;
    }
    for (int p = 0; p < network.size(); ++p) {
      if (!idle || !inboxes[p].empty()) now[p] = now[p].extended(inboxes[p], agents[p]);
    }
  }
  return now;
}

/// Leaves out links, so that idle agents fall behind and red edges skip levels.
Network thinned_network(std::mt19937& random, int n, int steps, bool directed) {
  Network network = testing::sample_network(
      random, n, steps,
      {.directed = directed, .awareness = directed ? Awareness::late : Awareness::none, .inputs = 2});
  for (Step& step : network.steps) std::erase_if(step, [&](const Link&) { return random() % 4 == 0; });
  return network;
}

TEST(ViewValues, AreThoseOfTheHistoryTreeAndSolveCounting) {
  std::mt19937 random(1);
  for (int n = 2; n <= 6; ++n) {
    for (const Awareness awareness : {Awareness::none, Awareness::late}) {
      const bool directed = awareness == Awareness::late;
      const Network network = testing::sample_network(
          random, n, 2 * n - 2,
          {.graphs = Graphs::multi(2), .directed = directed, .awareness = awareness, .inputs = 3});
      const HistoryTree tree(network, 2 * n - 2, awareness);
      std::map<Input, Rational> shares;
      for (const Label label : network.labels) shares[label.input] += Rational(1, n);
      const std::vector<ViewValue> views = view_values(network);
      for (int p = 0; p < n; ++p) {
        if (directed) {
          EXPECT_EQ(views[p].spelled_out(), tree.view(2 * n - 2, p));
        }
        EXPECT_EQ(ViewValue::from_list(views[p].listed()), views[p]);
        const SuitableLevel level = views[p].suitable_level().value_or(SuitableLevel());
        EXPECT_EQ(level.count(), Rational(n));
        EXPECT_EQ(level.frequencies(), shares);
        EXPECT_EQ(Value(level.mean()), average().answer(network.labels));
        EXPECT_EQ(level, views[0].suitable_level());
      }
    }
  }
}

TEST(ViewValues, LastDeletesOneLevelAfterAnotherWhereEdgesSkipLevels) {
  std::mt19937 random(2);
  int unlevelled = 0;
  for (int trial = 0; trial < 50; ++trial) {
    const ViewValue view = view_values(thinned_network(random, 4, 8, false), true)[0];
    unlevelled += view.levelled() ? 0 : 1;
    ViewValue shorter = view;
    for (int height = view.height(); height >= 0; --height) {
      shorter = shorter.last(height);
      EXPECT_EQ(shorter.height(), height);
      EXPECT_EQ(view.last(height), shorter);
    }
  }
  EXPECT_GT(unlevelled, 25);
}

TEST(ViewValues, MayBeDeepAndChangeTheirLabel) {
  ViewValue view = ViewValue::initial({});
  for (int t = 1; t <= 100'000; ++t) view = view.extended({{view, 1}}, {.input = t});
  EXPECT_EQ(view.last(99'999).nodes(), 100'000);
  const ViewValue before = ViewValue::initial({.input = 99'999});
  EXPECT_EQ(view.last(1), before.extended({{before, 1}}, {.input = 100'000}));
  EXPECT_EQ(view.last(1).parent(), before);
  EXPECT_THROW(view.spelled_out(), InputError);
}

TEST(ViewValues, AreOrderedByContentEvenIfTheirHashesAgree) {
  const ViewValue top = ViewValue::initial({});
  const auto hearing = [&](Count copies) { return top.extended({{top, copies}}, {}); };
  std::unordered_map<std::uint32_t, Count> seen;
  // The greater number comes first, so the order in which the views were made would give the other answer.
  Count lesser = 10'000'000;
  while (seen.try_emplace(hearing(lesser).hash(), lesser).second) --lesser;
  ViewValue second = hearing(seen.at(hearing(lesser).hash()));
  ViewValue first = hearing(lesser);
  for (int t = 0; t < 100'000; ++t) {
    second = second.extended({}, {});
    first = first.extended({}, {});
  }
  ASSERT_EQ(first.hash(), second.hash());
  EXPECT_NE(first, second);
  EXPECT_LT(first, second);
  EXPECT_GT(top.extended({{second, 1}}, {}), top.extended({{first, 1}}, {}));
}

/// Adds the nodes level by level, in a random order within each.
NodeId add_shuffled(Views& views, const std::vector<Node>& list, std::mt19937& random,
                    std::vector<NodeId>& ids) {
  Views plain;
  plain.from_list(list);
  std::vector<std::tuple<int, std::uint64_t, int>> order;
  order.reserve(list.size());
  for (int v = 0; v < std::ssize(list); ++v) order.emplace_back(plain.depth(v), random(), v);
  std::ranges::sort(order);
  ids.resize(list.size());
  for (const auto& [depth, lot, v] : order)
    ids[v] = views.add(mapped(list[v], [&](int above) { return ids[above]; }));
  return ids.back();
}

TEST(ViewValues, HaveSuitableLevelsThatDoNotDependOnTheNumbersOfNodes) {
  std::mt19937 random(3);
  int found = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const bool directed = trial % 2 == 0;
    const ViewValue view =
        view_values(thinned_network(random, 3 + trial % 3, 10, directed), trial % 4 < 2)[0];
    const std::vector<Node> list = view.listed();
    for (const Strands strands : {Strands::even, Strands::stretched}) {
      Views views;
      std::vector<NodeId> ids;
      Cuts cuts(views, directed ? Equations::balance : Equations::pairs, 0);
      const SuitableCut* cut = cuts.suitable(add_shuffled(views, list, random, ids), strands);
      const std::optional<SuitableLevel> level = view.suitable_level(strands);
      ASSERT_EQ(cut != nullptr, level.has_value());
      if (cut == nullptr || !level) continue;
      found += cut->nodes.size() > 1 ? 1 : 0;
      EXPECT_EQ(cut->depth, level->index);
      EXPECT_EQ(cut->output, Value(level->mean()));
      std::set<ViewValue> nodes;
      for (const NodeId id : cut->nodes) nodes.insert(ViewValue::from_list(views.listed(id)));
      EXPECT_EQ(std::vector(nodes.begin(), nodes.end()), level->nodes);
    }
  }
  EXPECT_GT(found, 50);
}

TEST(ViewValues, AllListsEachFalseViewOnce) {
  const Agent leader{.leader = true};
  EXPECT_EQ(ViewValue::all(leader, 0), std::vector{ViewValue::initial(leader)});
  // One or two messages from two labels make five inboxes, and from ten nodes 65.
  EXPECT_EQ(ViewValue::all(leader, 1, {.degree = 2}).size(), 5U);
  const std::vector<ViewValue> all = ViewValue::all(leader, 2, {.degree = 2});
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), 5U * 65);
  EXPECT_TRUE(std::ranges::all_of(all, [&](const ViewValue& view) {
    return view.levelled() && view.height() == 2 && view.label() == leader.label();
  }));
  EXPECT_EQ(ViewValue::all({.knows = {.directed = true}}, 1, {.degree = 2, .leaders = false}).size(), 4U);
  EXPECT_THROW(ViewValue::all(leader, 4, {.degree = 2}), InputError);
  EXPECT_THROW(ViewValue::all(leader, -1), InputError);
}

TEST(ViewValues, RefuseListsThatAreNoViews) {
  for (const std::vector<Node>& list : std::vector<std::vector<Node>>{{},
                                                                      {{0}},
                                                                      {{-1}, {0, {}, 0, {{1, 1}}}},
                                                                      {{-1}, {-1, {}, 0, {{0, 1}}}},
                                                                      {{-1}, {0, {}, 0, {{0, 0}}}}}) {
    EXPECT_THROW(ViewValue::from_list(list), InputError);
  }
}

TEST(ViewValues, AreTheSameOnAllThreads) {
  std::vector<std::vector<std::pair<ViewValue, std::optional<SuitableLevel>>>> made(4);
  on_threads(4, [&](int thread) {
    std::mt19937 random(4);
    for (int trial = 0; trial < 30; ++trial) {
      const ViewValue view = view_values(thinned_network(random, 4, 8, false))[0].last(6);
      made[thread].emplace_back(view, view.suitable_level());
    }
  });
  for (const auto& other : made) EXPECT_TRUE(other == made[0]);
}

// tests/python/test_view_values.py has the same table, and an encoder for it.
TEST(BitsOfValues, AreThoseOfPython) {
  enum class Colour { red, green };
  const ViewValue top = ViewValue::initial({.leader = true});
  const ViewValue view = top.extended({{ViewValue::initial({.input = 3}), 2}}, {.leader = true});
  EXPECT_EQ(bits(0), 2);
  EXPECT_EQ(bits(-1), 4);
  EXPECT_EQ(bits(std::optional(1000U)), 22);
  EXPECT_EQ(bits(std::numeric_limits<std::int64_t>::min()), 130);
  EXPECT_EQ(bits(true), 4);
  EXPECT_EQ(bits(std::optional<int>()), 5);
  EXPECT_EQ(bits(Rational(-2, 3)), 15);
  EXPECT_EQ(bits(std::string("é")), 24);
  EXPECT_EQ(bits(Colour::green), 8);
  EXPECT_EQ(bits(std::pair(1, false)), 14);
  EXPECT_EQ(bits(std::vector{true, false}), 14);
  EXPECT_EQ(bits(std::map<int, int>{{0, 1}}), 20);
  EXPECT_EQ(bits(view), 41);
}

}  // namespace
}  // namespace histree::protocols
