#include <gtest/gtest.h>

#include <random>

#include "network/model.hpp"

namespace histree {
namespace {

TEST(Membership, TheSlidingWindowAgreesWithSummingEachOne) {
  std::mt19937 random(1);
  int inside = 0;
  for (int i = 0; i < 600; ++i) {
    const Model model{.directed = i % 2 == 1, .leaders = 0, .tau = 1 + i % 7};
    Network network{
        .labels = std::vector<Label>(3), .steps = std::vector<Step>(1 + i % 11), .directed = model.directed};
    for (Step& step : network.steps) {
      for (int p = 0; p < 3; ++p) {
        if (random() % 3 > 0) step.push_back({p, (p + 1) % 3});
      }
    }
    bool fits = true;
    for (int first = 1; first + model.tau <= 13; ++first) {
      Step sum;
      for (int t = first; t < first + model.tau; ++t)
        sum.insert(sum.end(), network.step(t).begin(), network.step(t).end());
      fits = fits && connected(sum, 3, model.directed);
    }
    EXPECT_EQ(!departure(network, model, 12), fits) << i;
    inside += static_cast<int>(fits);
  }
  EXPECT_GT(inside, 100);
  EXPECT_LT(inside, 500);
}

}  // namespace
}  // namespace histree
