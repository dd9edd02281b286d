#include <gmock/gmock.h>

#include "campaign/check.hpp"
#include "campaign/store/state.hpp"
#include "harness/harness.hpp"

namespace histree {
namespace {

class CountedState : public JobState {
 public:
  using JobState::JobState;

  void read(const std::string& journal, const std::function<void(const std::string&)>& visit) override {
    JobState::read(journal, [&](const std::string& record) {
      ++records_read;
      visit(record);
    });
  }

  std::atomic<int> records_read = 0;
};

const std::multimap<std::string, std::string> line_of_method = {
    {"audit game", "congested-audit-game --n 5"},
    {"climb", "stabilizing-counting --n 6 --engine random --cases 3000"},
    {"configurations", "congested-counting-resets --n 3"},
    {"configurations", "finite-state --n 3"},
    {"configurations", "semi-synchronous --n 3"},
    {"diluted pair game", "slowdown-termination-lower-bound --n 10"},
    {"enumeration", "heavy-node --n 3 --horizon 7"},
    {"enumeration", "heavy-node --n 4 --horizon 3"},
    {"lazy", "terminating-counting --n 4"},
    {"lazy batches", "union-connected-terminating --n 4 --tau 3"},
    {"lazy batches", "union-connected-terminating --n 4"},
    {"networks", "union-connected --n 4"},
    {"one-step queries", "counting-termination-limit --n 4 --graphs simple"},
    {"pair game", "counting-termination-limit --n 11"},
    {"pairs of networks", "counting-stabilization-limit --n 4 --shape trees"},
    {"rules at rest", "terminating-counting --n 8 --engine smt"},
    {"scripts", "finite-state --n 4 --engine random --cases 200"},
    {"static-graphs", "norris --n 8"},
    {"static-list", "norris --n 4 --graphs multi:1"},
    {"synchronous pairs", "faulty-asynchronous-lower-bound --n 3"},
    {"token step", "token-counting-step --n 4 --engine smt"},
    {"unrolled refinement", "norris --n 4 --engine smt"},
    {"unrolled views", "stabilizing-counting --n 4 --engine smt"},
    {"views", "stabilizing-counting --n 6"},
    {"whole trees", "heavy-node --n 4"}};
/// These keep no journal, and start a size again.
const std::set<std::string> without_journal = {"static-list", "synchronous pairs"};
/// Their lines ask about a false claim.
const std::set<std::string> refuting = {"static-list", "synchronous pairs"};

TEST(EveryMethod, IsInterruptedBelow) {
  for (const Method& method : registry<Method>()) {
    // A constructed pair is written down, with no search to interrupt.
    if (method.name.starts_with("toy") || method.name == "constructed pair") continue;
    EXPECT_TRUE(line_of_method.contains(method.name)) << method.name;
  }
}

TEST(EveryMethod, GivesTheSameResultAfterManyInterruptions) {
  for (const auto& [method, line] : line_of_method) {
    SCOPED_TRACE(line);
    const Job job = plan_jobs(line + " --threads 1").at(0);
    EXPECT_EQ(job.method->name, method);
    const Result whole = check(job, Budget());
    EXPECT_EQ(whole.verdict, whole.sampled()             ? Verdict::inconclusive
                             : refuting.contains(method) ? Verdict::refuted
                                                         : Verdict::holds);
    // A busy machine can stall the few runs that would have stopped midway.
    bool interrupted_midway = false;
    for (int attempt = 0; attempt < 5 && !interrupted_midway; ++attempt) {
      const testing::Scratch scratch;
      const State state(scratch.path("state"), {job});
      Result resumed;
      for (double seconds = 1e-4; seconds == 1e-4 || !resumed.stopped.empty(); seconds *= 1.7) {
        CountedState saved(state, job);
        resumed = check(job, Budget(seconds), &saved);
        const bool begun = !resumed.stopped.empty() && !resumed.note.starts_with("not started");
        interrupted_midway |= without_journal.contains(method) ? begun : saved.records_read > 0;
        ASSERT_LT(seconds, 100);
      }
      EXPECT_EQ(resumed.verdict, whole.verdict);
      EXPECT_EQ(resumed.worst, whole.worst);
      if (resumed.engine == "smt") continue;
      EXPECT_EQ(resumed.explored, whole.explored);
      EXPECT_TRUE(resumed.witness == whole.witness);
    }
    EXPECT_TRUE(interrupted_midway);
  }
}

TEST(SavedWork, IsReadOnlyInItsOwnFormat) {
  const Job job = plan_jobs("stabilizing-counting --n 3").at(0);
  const testing::Scratch scratch;
  const State state(scratch.path("state"), {job});
  JobState(state, job).append("views", "1");
  Method reformed = *job.method;
  reformed.format = 2;
  Job later = job;
  later.method = &reformed;
  EXPECT_TRUE(JobState(state, later).is_empty());
  EXPECT_EQ(as_begun(state, later).method, job.method);
}

}  // namespace
}  // namespace histree
