#include "algorithms/paper/fast.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "algorithms/linear/subspace.hpp"
#include "algorithms/simulation.hpp"
#include "harness/networks.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

void expect_tight_bound(const std::string& line) {
  for (const Result& result : testing::check_line(line)) {
    EXPECT_EQ(result.verdict, Verdict::holds) << line << " at n = " << result.n;
    EXPECT_EQ(result.worst, result.bound) << line << " at n = " << result.n;
  }
}

TEST(FastAlgorithms, HoldOnAllSmallNetworks) {
  expect_tight_bound("fast-stabilizing-counting --n 2..6");
  expect_tight_bound("fast-stabilizing-counting --n 2..4 --graphs multi:2");
  expect_tight_bound("fast-average-consensus --n 2..5");
  expect_tight_bound("fast-terminating-counting --n 2..4");
  expect_tight_bound("fast-terminating-counting --n 2..3 --directed");
  expect_tight_bound("fast-terminating-counting --n 3..4 --leaders 2");
  expect_tight_bound("fast-terminating-counting --n 3 --leaders 2 --inputs 2 --graphs multi:1");
}

TEST(FastAlgorithms, StabilizeWhenAllAreLeaders) {
  EXPECT_EQ(testing::check_line("fast-stabilizing-counting --n 4 --leaders 4")[0].worst, 0);
}

void expect_in_time(const Algorithm& algorithm, const Network& network, const Model& model) {
  const int n = network.size();
  const auto run = simulate(algorithm, network, model, 3 * n);
  ASSERT_TRUE(run.settled);
  EXPECT_LE(*run.settled, algorithm.terminating ? 2 * n - 1 : std::max(0, 2 * n - 3));
  if (!algorithm.terminating) return;
  for (const auto& outputs : run.outputs) {
    for (const Output& output : outputs) ASSERT_TRUE(!output || output == run.answer);
  }
}

TEST(FastAlgorithms, WithstandEveryPairOfTheGame) {
  int networks = 0;
  for (int leaders = 1; leaders <= 7; ++leaders) {
    for (const char* claim :
         {"counting-termination-limit --rivals 4", "counting-termination-limit --observer leader",
          "counting-stabilization-limit", "average-stabilization-limit"}) {
      const std::string line = std::string(claim) + " --n " + std::to_string(leaders + 1) + "..9 --leaders " +
                               std::to_string(leaders);
      for (const Result& result : testing::check_line(line)) {
        SCOPED_TRACE(line + " at n = " + std::to_string(result.n));
        for (const Network& network : result.witness->networks) {
          // A witness of time 0 lists no step.
          if (network.steps.empty()) continue;
          expect_in_time(fast_terminating_counting(), network, result.model);
          expect_in_time(fast_stabilizing_counting(), network, result.model);
          expect_in_time(fast_average_consensus(), network, result.model);
          ++networks;
        }
      }
    }
  }
  EXPECT_GT(networks, 200);
}

TEST(FastAlgorithms, TerminateOnLargerRandomNetworks) {
  std::mt19937 random(1);
  for (int round = 0; round < 120; ++round) {
    const int n = 4 + round % 27;
    const auto awareness = static_cast<Awareness>(round % 4);
    const Model model{.graphs = Graphs::multi(1 + round % 5),
                      .directed = awareness != Awareness::none,
                      .awareness = awareness,
                      .leaders = 1 + round % 3};
    expect_in_time(fast_terminating_counting(), testing::sample_network(random, n, 2 * n, model), model);
  }
}

TEST(FastAlgorithms, AcceptingOneMoreIsWrongAtEverySize) {
  EXPECT_EQ(testing::check_line("faulty-large-total --n 2")[0].witness->failure, Failure::wrong);
  const auto& faulty = dynamic_cast<const Settling&>(*find_claim("faulty-large-total").subject);
  for (int n = 2; n <= 12; ++n) {
    const Witness pair = load_witnesses("termination-pair:" + std::to_string(n))[0];
    const auto run = simulate(faulty.algorithm(), pair.networks[1], pair.model, pair.time);
    EXPECT_EQ(run.outputs[pair.time][0], Value(n)) << "in the rival of " << n + 1 << " agents";
  }
}

TEST(Subspace, HasOneReducedBasis) {
  Subspace first({{2, 4, 0, -2}, {0, 3, 3, 3}});
  Subspace second({{-1, -1, 1, 2}, {1, 4, 2, 1}});
  first.reduce();
  second.reduce();
  EXPECT_EQ(first.basis(), (std::vector<Subspace::Vector>{{1, 0, -2, -3}, {0, 1, 1, 1}}));
  EXPECT_EQ(second.basis(), first.basis());
  first.keep_zeros({-3, 1});
  EXPECT_EQ(first.basis(), (std::vector<Subspace::Vector>{{1, 3, 1, 0}}));
}

TEST(Subspace, FindsAPositiveVectorWhereOneIsHidden) {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    const int size = 3 + round % 6;
    // The positive vector, and others that are independent because each starts later.
    std::vector<Subspace::Vector> basis(1 + round % 3, Subspace::Vector(size));
    Count sum = 0;
    for (Integer& entry : basis[0])
      sum += static_cast<Count>(entry = random() % 2 == 0 ? 1 : 1 + random() % 9);
    for (std::size_t j = 1; j < basis.size(); ++j) {
      basis[j][j] = 1;
      for (int i = static_cast<int>(j) + 1; i < size; ++i)
        basis[j][i] = static_cast<int>(random() % 2001) - 1000;
    }
    Subspace space(basis);
    space.reduce();
    const auto found = space.positive_vector(sum);
    ASSERT_TRUE(found);
    EXPECT_GT(std::ranges::min(*found), 0);
    // In echelon form, vector j alone has an entry in column j. Clearing those leaves nothing of a member.
    Subspace::Vector rest = *found;
    for (std::size_t j = 0; j < basis.size(); ++j) {
      const Subspace::Vector& row = space.basis()[j];
      const Integer share = rest[j];
      for (int i = 0; i < size; ++i) rest[i] = rest[i] * row[j] - row[i] * share;
    }
    EXPECT_EQ(rest, Subspace::Vector(size));
  }
}

TEST(Subspace, FindsNoPositiveVectorWhereNoneIs) {
  EXPECT_FALSE(Subspace().positive_vector(9));
  EXPECT_FALSE(Subspace({{1, 0, 1, -1}, {0, 1, -1, 1}}).positive_vector(9));
}

}  // namespace
}  // namespace histree
