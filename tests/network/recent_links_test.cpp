#include "network/recent_links.hpp"

#include <gmock/gmock.h>

#include <random>

#include "network/model.hpp"

namespace histree {
namespace {

bool sum_is_connected(const Network& network, int first, int last) {
  Step sum;
  for (int t = first; t <= last; ++t) sum.insert(sum.end(), network.step(t).begin(), network.step(t).end());
  return connected(sum, network.size(), network.directed);
}

TEST(RecentLinks, AgreeWithTheSumsOfSteps) {
  std::mt19937 random(1);
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  for (int round = 0; round < 300; ++round) {
    const int n = 1 + below(6);
    Network network{
        .labels = std::vector<Label>(n), .steps = std::vector<Step>(20), .directed = round % 2 == 0};
    for (Step& step : network.steps) {
      for (int links = below(5); links > 0; --links) step.push_back({below(n), below(n)});
    }
    network.repeat = 1 + below(20);
    constexpr int steps = 45;
    RecentLinks recent(n, network.directed);
    for (int t = 1; t <= steps; ++t) {
      recent.add(network.step(t));
      int since = t;
      while (since > 0 && !sum_is_connected(network, since, t)) --since;
      ASSERT_EQ(recent.connected_since(), since) << round;
    }
    Model model = fitted({.directed = network.directed}, network);
    model.tau = least_tau(network, steps);
    EXPECT_EQ(departure(network, model, steps), std::nullopt) << round;
    if (--model.tau > 0) {
      EXPECT_NE(departure(network, model, steps), std::nullopt) << round;
    }
  }
}

}  // namespace
}  // namespace histree
