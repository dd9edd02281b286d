#include <gmock/gmock.h>

#include <algorithm>

#include "campaign/check.hpp"
#include "campaign/request.hpp"
#include "harness/journal.hpp"
#include "harness/networks.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

using testing::check_line;
using ::testing::HasSubstr;

void expect_limit(const std::string& line, int below_2n) {
  for (const Result& result : check_line(line)) {
    SCOPED_TRACE(line + " at n = " + std::to_string(result.n));
    EXPECT_EQ(result.method, "pair game");
    EXPECT_EQ(result.verdict, Verdict::holds);
    EXPECT_EQ(result.worst, 2 * result.n - below_2n);
    for (const Network& network : result.witness->networks) {
      for (const Step& step : network.steps) {
        for (const Link& link : step) EXPECT_LE(link.multiplicity, result.n);
      }
    }
  }
}

TEST(PairGame, GivesTheLimits) {
  expect_limit("counting-termination-limit --n 2..9 --rivals 4", 1);
  expect_limit("counting-termination-limit --n 2..5 --rivals 12", 1);
  expect_limit("counting-termination-limit --n 2..7 --observer leader", 1);
  expect_limit("counting-termination-limit --n 3..9 --leaders 2", 2);
  expect_limit("counting-termination-limit --n 5..8 --leaders 4", 3);
  expect_limit("counting-stabilization-limit --n 2..11", 3);
  expect_limit("average-stabilization-limit --n 2..9", 3);
  expect_limit("average-stabilization-limit --n 2..6 --leaders 1", 3);
}

TEST(PairGame, StatesItsRivalsAndRefutesALowerBound) {
  const Result result = check_line("counting-termination-limit --n 4 --rivals 3 --bound 2n-2")[0];
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_THAT(result.scope(), HasSubstr("sizes 1 to 7 except 4"));
}

TEST(PairGame, NoAlgorithmCountsWithoutALeader) {
  for (const Result& result :
       check_line("counting-termination-limit counting-stabilization-limit --n 2..4 --leaders 0")) {
    EXPECT_EQ(result.verdict, Verdict::refuted);
    EXPECT_EQ(result.witness->failure, Failure::endless);
  }
}

TEST(PairGame, LeadersAloneHaveNoSmallerRival) {
  const Result result = check_line("counting-stabilization-limit --n 3 --leaders 3")[0];
  EXPECT_EQ(result.worst, 0);
  EXPECT_FALSE(result.witness);
}

TEST(PairGame, TakesNoOtherModel) {
  for (const std::string options :
       {"--graphs simple", "--graphs multi:2", "--directed", "--tau 2", "--diameter 2"}) {
    try {
      EXPECT_NE(plan_jobs("counting-termination-limit --n 3 " + options)[0].method->name, "pair game")
          << options;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("the pair game needs"));
    }
  }
}

TEST(PairGame, IsInconclusiveWhenTimeRunsOut) {
  const Result result = check(plan_jobs("counting-termination-limit --n 40 --threads 1")[0], Budget(0.05));
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_THAT(result.note, HasSubstr("time limit"));
}

const std::string divided_line = "average-stabilization-limit --n 6 --leaders 1 ";

TEST(PairGame, ThreadsAndShardsChangeNothing) {
  const Result whole = check_line(divided_line + "--threads 1")[0];
  EXPECT_EQ(check_line(divided_line + "--threads 3")[0].witness, whole.witness);
  std::vector<Result> shards;
  std::uint64_t positions = 0;
  for (const char* shard : {"0/3", "1/3", "2/3"}) {
    positions +=
        shards.emplace_back(check_line(divided_line + "--shard " + shard)[0]).explored.at("positions");
  }
  const auto most_severe = std::ranges::min_element(
      shards, {}, [](const Result& part) { return std::pair(-*part.worst, part.rank); });
  EXPECT_EQ(most_severe->witness, whole.witness);
  EXPECT_EQ(positions, whole.explored.at("positions"));
}

TEST(PairGame, ResumesFromEachSizeOfRival) {
  const Job job = plan_jobs(divided_line + "--threads 1")[0];
  testing::JournalInMemory all;
  all.name = "games";
  const Result whole = check(job, Budget(), &all);
  ASSERT_EQ(all.records.size(), 6U);
  for (std::size_t kept = 1; kept <= all.records.size(); ++kept) {
    testing::JournalInMemory part = all;
    part.records.resize(kept);
    const Result resumed = check(job, Budget(), &part);
    EXPECT_EQ(resumed.witness, whole.witness);
    EXPECT_EQ(resumed.explored, whole.explored);
    EXPECT_EQ(part.records, all.records);
  }
}

}  // namespace
}  // namespace histree
