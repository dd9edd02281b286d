// The rule itself. tests/python/test_conclusion.py holds whole searches against brute force.
#include "engines/core/conclusion.hpp"

#include <gmock/gmock.h>

namespace histree {
namespace {

Finding concluded(Exploration exploration, std::optional<std::int64_t> bound,
                  std::optional<int> of_claim = {}) {
  const Claim claim;
  const Question question{&claim, {}, 2, bound};
  Finding finding;
  conclude_search(question, Horizon(question, {}, of_claim), std::move(exploration), finding);
  return finding;
}

Exploration up_to(int time, std::string stopped = "", bool late = false) {
  return {.frontier = {{time, time, late}}, .stopped = std::move(stopped)};
}

TEST(Conclusion, StatesThatRunOutCoverAllTimes) {
  EXPECT_TRUE(concluded({}, 5).complete);
  EXPECT_TRUE(concluded({}, {}).coverage.whole());
  EXPECT_FALSE(concluded({.witness = Witness(), .unbounded = true}, {}).all_settle);
  EXPECT_TRUE(concluded({.witness = Witness(), .unbounded = true, .no_endless_run = true}, {}).all_settle);
}

TEST(Conclusion, APartOfTheStatesNeverShowsThatAllRunsSettle) {
  Exploration exploration = up_to(100);
  exploration.unbounded = exploration.no_endless_run = true;
  EXPECT_FALSE(concluded(exploration, {}).all_settle);
  EXPECT_FALSE(concluded(exploration, {}).complete);
}

TEST(Conclusion, AFrontierHasToLieFarEnough) {
  EXPECT_EQ(concluded(up_to(5), 5).coverage.up_to_time, 5);
  EXPECT_TRUE(concluded(up_to(5), 5).complete);
  EXPECT_FALSE(concluded(up_to(4), 5).complete);
  EXPECT_FALSE(concluded(up_to(9, "", true), 5).complete);
  EXPECT_TRUE(concluded(up_to(17), {}).complete);
  EXPECT_FALSE(concluded(up_to(16), {}).complete);
  EXPECT_TRUE(concluded(up_to(9), 5, 9).complete);
  EXPECT_FALSE(concluded(up_to(8), 5, 9).complete);
}

TEST(Conclusion, ALimitPastTheBoundLeavesAVerdict) {
  const Finding finding = concluded(up_to(6, "time limit"), 5);
  EXPECT_TRUE(finding.complete);
  EXPECT_EQ(finding.stopped, "time limit");
  EXPECT_FALSE(concluded(up_to(5, "time limit"), 5).complete);
  EXPECT_FALSE(concluded(up_to(6, "time limit", true), 5).complete);
  EXPECT_FALSE(concluded(up_to(6, "interrupted"), 5).complete);
}

TEST(Conclusion, DepthFirstAWrongRunIsTheEarliestOnlyAtTheEnd) {
  Exploration exploration{.witness = Witness{.failure = Failure::wrong}, .depth_first = true};
  EXPECT_TRUE(concluded(exploration, 5).complete);
  exploration.stopped = "time limit";
  EXPECT_FALSE(concluded(exploration, 5).complete);
  EXPECT_TRUE(concluded(exploration, 5).witness);
  EXPECT_EQ(concluded(exploration, 5).note, "stopped: time limit");
}

TEST(Conclusion, NoSearchGoesPastTheLastTimeOfAWitness) {
  const Claim claim;
  const Horizon horizon({&claim, {}, 100}, {});
  EXPECT_FALSE(horizon.ends_at(last_witness_time(100) - 1));
  EXPECT_TRUE(horizon.ends_at(last_witness_time(100)));
}

TEST(Conclusion, AClaimOfFiniteStatesNeedsThemToRunOut) {
  for (Exploration exploration : {up_to(99), up_to(99, "memory limit")}) {
    exploration.must_run_out = true;
    EXPECT_FALSE(concluded(exploration, 5).complete);
  }
}

}  // namespace
}  // namespace histree
