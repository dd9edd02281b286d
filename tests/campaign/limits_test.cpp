// Work that would take minutes ends with its budget. A test fails by what is reported, not by the clock.
#include <sstream>

#include "campaign/toy.hpp"
#include "engines/minimize.hpp"
#include "history/history_tree.hpp"
#include "verify/verify.hpp"

namespace histree::testing {
namespace {

using KeptLimits = Campaign;

TEST_F(KeptLimits, LongLoopsEndOnlyInsideTheirBudget) {
  const Network network = toy_witness(4, 0).networks[0];
  const auto build = [&] { EXPECT_EQ(HistoryTree(network, 3).anonymity(3, 0), 3); };
  const Budget spent(0);
  EXPECT_FALSE(within(spent, 0, build));
  EXPECT_TRUE(within(spent, 1000, build));
  EXPECT_TRUE(within(spent, 0, [&] { EXPECT_TRUE(within(Budget(), 0, build)); }));
  build();
}

TEST_F(KeptLimits, WorkThatOnlyLooksAtItsBudgetShowsProgress) {
  std::stringbuf log;
  std::streambuf* before = std::cerr.rdbuf(&log);
  {
    const Budget budget;
    const Progress progress("set-up", &budget);
    wait_until([&] { return budget.spent() || !log.view().empty(); });
  }
  std::cerr.rdbuf(before);
  EXPECT_THAT(log.str(), HasSubstr("set-up: working"));
}

TEST_F(KeptLimits, AHurriedWitnessIsValidAndClaimsLess) {
  const Claim& claim = find_claim("toy");
  Witness witness = toy_witness(4, 3);
  witness.model = claim.model;
  witness.networks[0].steps[0].push_back({1, 2});
  EXPECT_THAT(minimize(claim, witness).minimality, ::testing::Contains("no single link can be dropped"));
  const Witness hurried = minimize(claim, witness, Budget(-10));
  EXPECT_TRUE(verify(claim, hurried).failure);
  EXPECT_EQ(hurried.networks, witness.networks);
  EXPECT_THAT(hurried.minimality, Not(::testing::Contains("no single link can be dropped")));
}

TEST_F(KeptLimits, ARunThatIsCutOffDoesNotCount) {
  const Json result =
      results("check congested-counting-leaders --n 50 --engine random --time-limit 0.01", 3)[0];
  EXPECT_EQ(result["explored"]["cases"], 0);
  EXPECT_TRUE(result["witness"].is_null());
}

TEST_F(KeptLimits, WhatCannotBeReplayedIsRefusedFirst) {
  expect_refusal("check finite-state --n 51 --engine random", "at most 50 agents");
}

TEST_F(KeptLimits, ThreadsFitTheAddressSpace) {
  const auto confine = [] {
    const rlimit limit{4'000'000'000, 4'000'000'000};
    setrlimit(RLIMIT_AS, &limit);
  };
  EXPECT_EQ(run("check stabilizing-counting norris --n 5 --threads 1024", confine).code, 0);
}

}  // namespace
}  // namespace histree::testing
