#include "engines/random/generators/generators.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>

#include "history/history_tree.hpp"

namespace histree {
namespace {

std::vector<Model> generated_models() {
  const Model directed{.directed = true, .awareness = Awareness::late};
  std::vector<Model> models = {{}, directed, {.directed = true, .awareness = Awareness::ports}};
  const auto also = [&](void (*change)(Model&)) {
    for (std::size_t i = 0, before = models.size(); i < before; ++i)
      change(models.emplace_back(Model(models[i])));
  };
  also([](Model& model) { model.graphs = Graphs::multi(2); });
  also([](Model& model) { model.tau = 3; });
  also([](Model& model) { model.diameter = 2; });
  also([](Model& model) { model.is_static = true; });
  models.insert(models.end(), {{.graphs = Graphs::multi(), .leaders = 2},
                               {.graphs = Graphs::multi(1), .leaders = 0, .inputs = 3},
                               {.inputs = 2, .varying_inputs = true},
                               {.leaders = 0, .disconnected = true, .is_static = true},
                               {.disconnected = true, .diameter = 5},
                               {.directed = true, .diameter = 1}});
  return models;
}

void expect_in_model(const std::vector<Network>& networks, const std::vector<int>& sizes,
                     const Model& model) {
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    ASSERT_EQ(networks[i].size(), sizes[i]);
    ASSERT_EQ(departure(networks[i], model, 40), std::nullopt) << describe(model);
  }
}

/// The share of 300 networks that satisfy a condition.
double share_of(int n, const Model& model, const std::function<bool(const Network&)>& holds) {
  int count = 0;
  for (int seed = 0; seed < 300; ++seed) {
    if (holds(generators::networks(n, model, 2 * n)(rc::Random(seed)).value())) ++count;
  }
  return count / 300.0;
}

double share_with_link(const Model& model, bool (*holds)(const Link&)) {
  return share_of(5, model,
                  [&](const Network& network) { return std::ranges::any_of(network.step(1), holds); });
}

TEST(Generators, NetworksAndTheirVariationsStayInEveryModel) {
  for (const Model& model : generated_models()) {
    for (int seed = 0; seed < 24; ++seed) {
      const int n = std::max(model.leaders, 1 + seed % 8);
      const std::vector<int> sizes = {n, n + seed % 3};
      rc::Random random(seed);
      auto networks = generators::look_alikes(sizes, model, 7)(random.split()).value();
      for (int round = 0; round < 8; ++round) {
        ASSERT_NO_FATAL_FAILURE(expect_in_model(networks, sizes, model));
        networks = generators::variations(networks, model, 7)(random.split()).value();
      }
    }
  }
}

TEST(Generators, ShrinkingStaysInEveryModelAndEnds) {
  for (const Model& model : generated_models()) {
    auto current = generators::look_alikes({5}, model, 6)(rc::Random(1));
    while (const auto smaller = current.shrinks().next()) {
      ASSERT_NE(smaller->value(), current.value());
      current = *smaller;
      ASSERT_NO_FATAL_FAILURE(expect_in_model(current.value(), {5}, model));
    }
  }
}

TEST(Generators, ANetworkShrinksToOneTree) {
  auto current = generators::networks(6, {.graphs = Graphs::multi(), .inputs = 3}, 9)(rc::Random(4));
  while (const auto smaller = current.shrinks().next()) current = *smaller;
  const Network least = current.value();
  ASSERT_EQ(least.steps.size(), 1);
  EXPECT_EQ(least.steps[0].size(), 5);
  for (const Link& link : least.steps[0]) EXPECT_EQ(link.multiplicity, 1);
  for (const Label& label : least.labels) EXPECT_EQ(label.input, 0);
}

TEST(Generators, ServeRapidCheckProperties) {
  EXPECT_TRUE(rc::check([] {
    const Model model{.graphs = Graphs::multi(2), .tau = 3};
    const Network network = *generators::networks(7, model, 20);
    RC_ASSERT(!departure(network, model, 100));
  }));
}

TEST(Generators, UseWhatTheModelAllows) {
  EXPECT_GT(
      share_with_link({.graphs = Graphs::multi(2)}, [](const Link& link) { return link.from == link.to; }),
      0.1);
  EXPECT_GT(
      share_with_link({.graphs = Graphs::multi()}, [](const Link& link) { return link.multiplicity > 2; }),
      0.05);
  const auto outside = [](const Model& model, const Model& narrower) {
    return share_of(5, model,
                    [&](const Network& network) { return departure(network, narrower, 10).has_value(); });
  };
  EXPECT_GT(outside({.directed = true}, {}), 0.5);
  EXPECT_GT(outside({.tau = 3}, {.tau = 2}), 0.3);
  EXPECT_GT(outside({.diameter = 3}, {.diameter = 2}), 0.3);
  EXPECT_GT(outside({.disconnected = true, .is_static = true}, {}), 0.1);
  EXPECT_GT(outside({.inputs = 3}, {.inputs = 2}), 0.2);
}

TEST(Generators, LeanToOneSplitAStep) {
  const auto splits_slowly = [](const Network& network) {
    const HistoryTree tree(network, 8);
    for (int t = 0; t <= 8; ++t) {
      if (tree.level(t).size() != t + 2) return false;
    }
    return true;
  };
  EXPECT_GT(share_of(10, {}, splits_slowly), 0.01);
}

}  // namespace
}  // namespace histree
