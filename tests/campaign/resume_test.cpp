#include <gtest/gtest.h>

#include "campaign/check.hpp"
#include "campaign/state.hpp"
#include "harness/harness.hpp"

namespace histree {
namespace {

TEST(EveryMethod, GivesTheSameResultAfterManyInterruptions) {
  for (const std::string line :
       {"counting-termination-limit --n 11", "congested-counting-resets --n 3", "finite-state --n 3",
        "semi-synchronous --n 2", "stabilizing-counting --n 6", "terminating-counting --n 4",
        "union-connected-terminating --n 3 --tau 3", "heavy-node --n 4", "heavy-node --n 3 --horizon 7"}) {
    const Job job = plan_jobs(line + " --threads 1").at(0);
    const Result whole = check(job, Budget());
    const testing::Scratch scratch;
    const State state(scratch.path("state"), {job});
    Result resumed;
    for (double seconds = 0.001; !resumed.complete && seconds < 100; seconds *= 2) {
      JobState saved(state, job);
      resumed = check(job, Budget(seconds), &saved);
    }
    EXPECT_EQ(resumed.verdict, Verdict::holds) << line;
    EXPECT_EQ(resumed.explored, whole.explored) << line;
    EXPECT_TRUE(resumed.witness == whole.witness) << line;
  }
}

}  // namespace
}  // namespace histree
