#include "protocols/views.hpp"

#include <gtest/gtest.h>

#include "harness/networks.hpp"
#include "history/history_tree.hpp"
#include "protocols/bits.hpp"
#include "protocols/cuts.hpp"
#include "protocols/equalizing.hpp"

namespace histree::protocols {
namespace {

/// Each agent's view after the listed steps, built with shared nodes.
std::vector<NodeId> last_views(Views& views, const Network& network) {
  std::vector<NodeId> now;
  now.reserve(network.size());
  for (const Label label : network.labels) now.push_back(views.single(label));
  for (const Step& step : network.steps) {
    std::vector<Node> next;
    next.reserve(network.size());
    for (int p = 0; p < network.size(); ++p) next.push_back({now[p], network.labels[p]});
    for (const Link& arc : arcs(step, network.directed)) {
      next[arc.to].red.push_back({now[arc.from], arc.multiplicity});
      next[arc.from].outdegree += arc.multiplicity;
    }
    for (int p = 0; p < network.size(); ++p) now[p] = views.add(next[p]);
  }
  return now;
}

TEST(SharedViews, AreThoseOfTheHistoryTree) {
  std::mt19937 random(1);
  for (int n = 2; n <= 6; ++n) {
    const Network network = testing::sample_network(random, n, n, {.graphs = Graphs::multi(2), .inputs = 2});
    const HistoryTree tree(network, n);
    Views views;
    const std::vector<NodeId> last = last_views(views, network);
    for (int p = 0; p < n; ++p) {
      EXPECT_EQ(views.spelled_out(last[p]), tree.view(n, p));
      EXPECT_EQ(views.from_list(views.listed(last[p])), last[p]);
      EXPECT_EQ(equalized(views, last[p]), last[p]);
    }
  }
}

TEST(SharedViews, DeletingL0ForgetsTheFirstStep) {
  std::mt19937 random(2);
  for (int n = 2; n <= 7; ++n) {
    Network network = testing::sample_network(random, n, 5, {.inputs = 2});
    Views views;
    const std::vector<NodeId> whole = last_views(views, network);
    for (int height = 4; height >= 0; --height) {
      network.steps.erase(network.steps.begin());
      const std::vector<NodeId> recent = last_views(views, network);
      for (int p = 0; p < n; ++p) EXPECT_EQ(views.chopped(whole[p], height), recent[p]);
    }
  }
}

TEST(Equalizing, PutsBothEndsOfALinkOnOneLevel) {
  // The followers sleep through step 1. Then the agents form a path, with the leader at one end.
  Network network{.labels = {{.leader = true}, {}, {}}, .steps = {{}, {{0, 1}, {1, 2}}, {{0, 1}, {1, 2}}}};
  Views views;
  const NodeId leader = views.add({views.single(network.labels[0]), network.labels[0]});
  const NodeId asleep = views.single({});
  const NodeId first = views.add({leader, network.labels[0], 0, {{asleep, 1}}});
  const NodeId middle = views.add({asleep, {}, 0, {{leader, 1}, {asleep, 1}}});
  const NodeId last = views.add({asleep, {}, 0, {{asleep, 1}}});
  const NodeId view = views.add({middle, {}, 0, {{first, 1}, {last, 1}}});
  EXPECT_FALSE(views.levelled(view));
  std::vector<NodeId> expected;
  for (Node node : views.listed(last_views(views, network)[1])) {
    node.outdegree = 0;
    expected.push_back(views.add(mapped(node, [&](int above) { return expected[above]; })));
  }
  EXPECT_EQ(equalized(views, view), expected.back());
}

TEST(Equalizing, LeavesOutAnExchangeThatComesAfterItself) {
  // Step 1 links a and b, and step 2 links c to a and to d. So d gets the node that a had a step earlier.
  Views views;
  const NodeId start = views.single({});
  const NodeId a = views.add({start, {}, 0, {{start, 1}}});
  const NodeId c = views.add({start, {}, 0, {{start, 1}, {a, 1}}});
  EXPECT_EQ(equalized(views, c), views.add({start, {}}));
}

TEST(SuitableCuts, GiveTheSizeFromTime2nMinus2) {
  std::mt19937 random(3);
  for (int n = 2; n <= 7; ++n) {
    for (const bool directed : {false, true}) {
      const Model model{.graphs = Graphs::multi(2),
                        .directed = directed,
                        .awareness = directed ? Awareness::late : Awareness::none};
      Views views;
      Cuts cuts(views, directed ? Equations::balance : Equations::pairs, 1);
      for (const NodeId view : last_views(views, testing::sample_network(random, n, 2 * n - 2, model))) {
        for (const Strands strands : {Strands::even, Strands::stretched}) {
          ASSERT_NE(cuts.suitable(view, strands), nullptr);
          EXPECT_EQ(cuts.suitable(view, strands)->output, Value(n));
        }
      }
    }
  }
}

TEST(SuitableCuts, RejectContradictionsAndMissingMessages) {
  const Label leader = {.leader = true};
  const auto triangle = [&](Count m) {
    return std::vector<Node>{
        {0, leader, 2, {{1, 1}, {2, 1}}}, {1, {}, 2, {{0, 1}, {2, m}}}, {2, {}, 2, {{0, 1}, {1, 1}}}};
  };
  for (const Equations equations : {Equations::pairs, Equations::balance}) {
    EXPECT_EQ(solve_classes(triangle(1), equations, 1), Output(3));
    EXPECT_FALSE(solve_classes(triangle(2), equations, 1).has_value());
  }
  std::vector<Node> one_in_transit = triangle(1);
  ++one_in_transit[1].outdegree;
  EXPECT_FALSE(solve_classes(one_in_transit, Equations::balance, 1).has_value());
}

TEST(GammaCode, IsDecodedAndLogarithmic) {
  EXPECT_EQ(encode({0, 1, 2, 6}), "101001100111");
  const std::vector<Count> numbers = {0, 0, 7, 1'000'000'000, 1, 255};
  EXPECT_EQ(decode(encode(numbers)), numbers);
  EXPECT_EQ(encode({1023}).size(), 21);
}

TEST(InternTable, TellsApartItemsWithOneHash) {
  struct Constant {
    std::size_t operator()(int /*item*/) const { return 7; }
  };
  Table<int, Constant> table;
  for (int pass = 0; pass < 2; ++pass) {
    for (int i = 0; i < 200; ++i) EXPECT_EQ(table.add(3 * i), i);
  }
  EXPECT_EQ(table[199], 597);
}

}  // namespace
}  // namespace histree::protocols
