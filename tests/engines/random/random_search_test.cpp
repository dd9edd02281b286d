#include <gmock/gmock.h>

#include "campaign/check.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"

namespace histree {
namespace {

using ::testing::HasSubstr;

Result random_search(const std::string& line) { return testing::check_line(line + " --engine random").at(0); }

void expect_same_search(const Result& a, const Result& b) {
  EXPECT_EQ(a.witness, b.witness);
  EXPECT_EQ(a.explored, b.explored);
  EXPECT_EQ(a.note, b.note);
}

/// Keeps the first record only, as if the run had been killed after it.
class FirstRecord : public Checkpoint {
 public:
  void append(const std::string& /*journal*/, const std::string& record) override {
    if (!kept) kept = record;
  }
  void read(const std::string& /*journal*/, const std::function<void(const std::string&)>& visit) override {
    if (kept) visit(*kept);
  }

  std::optional<std::string> kept;
};

TEST(RandomSearch, ReachesTheKnownWorstCasesOnSeveralSeeds) {
  for (const std::string seed : {"1", "2", "3"}) {
    EXPECT_EQ(random_search("stabilizing-counting --n 12 --cases 1000 --seed " + seed).worst, 22);
    EXPECT_EQ(random_search("terminating-counting --n 8 --graphs multi:2 --cases 3000 --seed " + seed).worst,
              21);
  }
}

TEST(RandomSearch, AgreesWithTheCompleteEngines) {
  for (const std::string line :
       {"stabilizing-counting --n 5 --leaders 2", "average-consensus --n 4", "norris --n 6",
        "static-refinement --n 6", "counting-termination-limit --n 5", "counting-stabilization-limit --n 5",
        "average-stabilization-limit --n 4"}) {
    EXPECT_EQ(random_search(line + " --cases 6000").worst, testing::check_line(line).at(0).worst) << line;
  }
}

TEST(RandomSearch, NeverSaysHoldsAndStatesItsScope) {
  const Result result = random_search("stabilizing-counting --n 2 --cases 250 --seed 7");
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_EQ(result.seed, 7);
  EXPECT_EQ(result.explored.at("cases"), 250);
  EXPECT_EQ(result.scope(), "250 random cases from seed 7, up to time 6");
  EXPECT_EQ(testing::run_histree("check stabilizing-counting --n 3 --engine random --cases 10").code, 3);
}

TEST(RandomSearch, DependsOnTheSeedButNotOnTheThreads) {
  for (const std::string line :
       {"terminating-counting --n 6 --cases 750", "faulty-sibling-guesses --n 6 --cases 750",
        "terminating-counting --n 7 --bound 3n-4 --cases 5000"}) {
    expect_same_search(random_search(line + " --threads 1"), random_search(line + " --threads 5"));
  }
  EXPECT_NE(random_search("terminating-counting --n 7 --cases 20 --seed 1").witness,
            random_search("terminating-counting --n 7 --cases 20 --seed 2").witness);
}

TEST(RandomSearch, StopsOnceTheClaimIsRefuted) {
  const Result result = random_search("stabilizing-counting --n 6 --bound 2n-3 --cases 1000000000");
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_LT(result.explored.at("cases"), 1000);
}

TEST(RandomSearch, SaysWhenTheHorizonIsTooNear) {
  const Result result = random_search("stabilizing-counting --n 6 --horizon 4 --cases 50");
  EXPECT_EQ(result.worst, 5);
  EXPECT_THAT(result.note, HasSubstr("the horizon lies before the bound"));
  EXPECT_THAT(result.note, HasSubstr("has not settled by the horizon"));
}

// A long but finite sharing refutes the bound too, and may end a search first.
TEST(RandomSearch, FindsRivalsThatShareAViewForever) {
  int endless = 0;
  for (const std::string seed : {"1", "2", "3", "4"}) {
    const Result result =
        random_search("counting-termination-limit --n 4 --awareness none --bound 4n --seed " + seed);
    EXPECT_EQ(result.verdict, Verdict::refuted);
    if (result.witness.value_or(Witness{}).failure == Failure::endless) ++endless;
  }
  EXPECT_GT(endless, 0);
}

TEST(RandomSearch, UsesATimeLimitAndResumesWhereItStopped) {
  Job job = plan_jobs("terminating-counting --n 6 --engine random --threads 1").at(0);
  FirstRecord checkpoint;
  const Result cut_short = check(job, Budget(0.2), &checkpoint);
  EXPECT_THAT(cut_short.note, HasSubstr("time limit"));
  ASSERT_TRUE(checkpoint.kept);
  job.settings.cases = cut_short.explored.at("cases") + 300;
  expect_same_search(check(job, Budget(), &checkpoint), check(job, Budget()));
}

}  // namespace
}  // namespace histree
