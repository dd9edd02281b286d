#include <nlohmann/json.hpp>

#include "algorithms/paper/batching.hpp"
#include "algorithms/ratios.hpp"
#include "engines/lazy/lazy.hpp"
#include "harness/harness.hpp"
#include "support/error.hpp"
#include "verify/verify.hpp"

namespace histree::testing {
namespace {

using ::testing::HasSubstr;

Finding solve(const std::string& method, const Question& question) {
  const Budget budget;
  Progress silent;
  Context context{{}, budget, silent};
  return std::ranges::find(registry<Method>(), method, &Method::name)->solve(question, context);
}

auto outcome(const Finding& finding) {
  const Witness witness = finding.witness.value_or(Witness{.time = -1});
  return std::tuple(finding.complete, finding.unbounded, witness.failure,
                    finding.unbounded ? 0 : witness.time);
}

TEST(LazySearch, AgreesWithTheSearchOverViewsAndCatchesThePlantedFaults) {
  for (const std::string line :
       {"terminating-counting --n 2..4", "terminating-counting --n 2..3 --graphs multi:2",
        "terminating-counting --n 2..3 --inputs 2", "multi-leader-counting --n 2..3",
        "multi-leader-counting --n 2..3 --graphs multi:2", "multi-leader-counting --n 2..3 --leaders 1",
        "faulty-short-wait --n 2..4", "faulty-sibling-guesses --n 2..4", "faulty-light-node --n 2..3",
        "faulty-multi-leader-counting --n 2..4"}) {
    Verdict verdict = Verdict::inconclusive;
    for (const Job& job : plan_jobs(line)) {
      EXPECT_EQ(job.method->name, "lazy");
      EXPECT_EQ(outcome(search(job.question)), outcome(solve("views", job.question))) << line;
      verdict = check(job, Budget()).verdict;
    }
    EXPECT_EQ(verdict, line.starts_with("faulty") ? Verdict::refuted : Verdict::holds) << line;
  }
}

TEST(LazySearch, BatchesAgreeWithTheSearchOverNetworks) {
  for (const Job& job : plan_jobs("union-connected-terminating --n 2..3")) {
    EXPECT_EQ(job.method->name, "lazy batches");
    const Finding finding = solve("lazy batches", job.question);
    EXPECT_TRUE(finding.explored.contains("visits"));
    EXPECT_EQ(outcome(finding), outcome(solve("networks", job.question)));
  }
  EXPECT_EQ(check_line("union-connected-terminating --n 4").at(0).worst, 18);
  EXPECT_EQ(plan_jobs("faulty-short-batches --n 2").at(0).method->name, "networks");
}

TEST(LazySearch, BatchesCatchThePlantedFaults) {
  int wrong = 0;
  for (const char* fault :
       {"faulty-short-wait --n 3", "faulty-light-node --n 3", "faulty-sibling-guesses --n 3"}) {
    const Algorithm algorithm = in_batches(question_of(fault).subject<Settling>()->algorithm());
    const Claim claim = {.name = "test", .subject = std::make_shared<Settling>(algorithm)};
    const Question question{&claim, {.tau = 2}, 3};
    const Finding finding = solve("lazy batches", question);
    EXPECT_EQ(outcome(finding), outcome(solve("networks", question))) << fault;
    wrong += finding.witness->failure == Failure::wrong ? 1 : 0;
  }
  EXPECT_GT(wrong, 0);
}

TEST(LazySearch, ThreadsAndTheDivisionOfWorkChangeNothing) {
  for (const char* line : {"terminating-counting --n 4", "faulty-sibling-guesses --n 4",
                           "multi-leader-counting --n 3 --graphs multi:2"}) {
    const Finding alone = search(question_of(line), {}, {.tasks = 1});
    for (const std::size_t tasks : {3, 100, 100'000}) {
      const Finding divided = search(question_of(line), {.threads = 3}, {.tasks = tasks});
      EXPECT_TRUE(divided.complete);
      EXPECT_TRUE(divided.witness == alone.witness) << line << ", " << tasks << " tasks";
      EXPECT_EQ(divided.explored, alone.explored) << line << ", " << tasks << " tasks";
    }
  }
}

TEST(LazySearch, ShardsMergeIntoTheResultOfOneRun) {
  const Scratch here;
  for (const std::string line :
       {"terminating-counting --n 4", "faulty-sibling-guesses --n 4", "union-connected-terminating --n 4"}) {
    std::string reports;
    const std::string part = "check " + line + " --json --shard ";
    for (const std::string shard : {"0", "1", "2"})
      reports += " " + here.write(shard, run_histree(part + shard + "/3").out);
    const auto merged = nlohmann::json::parse(run_histree("merge --json" + reports).out).at("results").at(0);
    const auto whole = nlohmann::json::parse(run_histree("check --json " + line).out).at("results").at(0);
    for (const char* key : {"verdict", "worst", "scope", "explored", "witness"})
      EXPECT_EQ(merged.at(key), whole.at(key)) << line;
  }
}

/// Keeps what it is given, under each journal's name.
class Journals : public Checkpoint {
 public:
  void append(const std::string& journal, const std::string& record) override {
    records_[journal].push_back(record);
  }
  void read(const std::string& journal, const std::function<void(const std::string&)>& visit) override {
    for (const std::string& record : records_[journal]) visit(record);
  }

 private:
  std::map<std::string, std::vector<std::string>> records_;
};

TEST(LazySearch, ResumesInTheMiddleOfASubtree) {
  const Question question = question_of("terminating-counting --n 4");
  const Finding whole = search(question, {}, {.tasks = 1});
  Journals journals;
  Finding resumed;
  int runs = 0;
  for (; !resumed.complete && runs < 1000; ++runs)
    resumed = search(question, {}, {.tasks = 1}, &journals, Budget(0.002 * (runs + 1)));
  EXPECT_GT(runs, 1);
  EXPECT_TRUE(resumed.witness == whole.witness);
  EXPECT_EQ(resumed.explored, whole.explored);
}

TEST(LazySearch, ATimeLimitIsInconclusive) {
  for (const char* line :
       {"terminating-counting --n 5", "terminating-counting --n 9", "union-connected-terminating --n 5"}) {
    const Result result = check(plan_jobs(line).at(0), Budget(0.2));
    EXPECT_EQ(result.verdict, Verdict::inconclusive) << line;
    EXPECT_THAT(result.note, HasSubstr("time limit")) << line;
  }
}

/// Section 2.3, as a plain loop.
Output first_level(const OpenView& view, const Knowledge& knowledge) {
  for (std::size_t t = 1; view.levels.has(t); ++t) {
    const auto a = ratios(view.levels[t]);
    if (const auto n = a ? size_from(view.levels[t], *a, knowledge.leaders) : std::nullopt) return Value(*n);
  }
  return {};
}

TEST(FunctionOfAView, ThatStopsReadingIsDecidedForAllTimes) {
  const Claim claim = claim_of(fold_of_view(first_level));
  for (int n = 2; n <= 5; ++n) {
    const Finding finding = search({&claim, {}, n});
    EXPECT_TRUE(finding.complete);
    EXPECT_EQ(finding.coverage, Coverage::all());
    EXPECT_THAT(finding.trusted, ::testing::IsEmpty());
    EXPECT_EQ(finding.witness->time + 1, 2 * n - 2);
  }
}

TEST(FunctionOfAView, ThatAsksForItsLengthGetsAHorizon) {
  const Claim claim = claim_of(fold_of_view([](const OpenView& view, const Knowledge& knowledge) {
    return view.time() == 500 ? Output(0) : first_level(view, knowledge);
  }));
  for (const std::size_t tasks : {1, 4000}) {
    const Finding finding = search({&claim, {}, 3, 4}, {}, {.tasks = tasks});
    EXPECT_TRUE(finding.complete);
    EXPECT_GE(finding.coverage.up_to_time, 5);
    EXPECT_LT(finding.coverage.up_to_time, 500);
    EXPECT_EQ(finding.witness->time, 3);
  }
}

TEST(FunctionOfAView, ThatFailsLongAfterTheBoundIsCaught) {
  const Claim claim = claim_of(fold_of_view(
      [](const OpenView& view, const Knowledge&) { return Output(view.levels.has(30) ? 3 : 2); }));
  const Finding finding = search({&claim, {}, 2, 1});
  EXPECT_TRUE(finding.unbounded);
  EXPECT_GE(finding.witness->time, 30);
  EXPECT_EQ(verify(claim, *finding.witness).failure, Failure::endless);
}

TEST(FunctionOfAView, ThatNeverStopsReadingKeepsAFailurePastTheHorizon) {
  const Claim claim = claim_of(
      fold_of_view([](const OpenView& view, const Knowledge&) { return Output(view.time() < 20 ? 3 : 0); }));
  const Finding finding = search({&claim, {}, 3, 2}, {}, {.tasks = 1});
  EXPECT_FALSE(finding.complete);
  EXPECT_GE(finding.witness.value_or(Witness{}).time, 20);
}

TEST(FunctionOfAView, ThatIsNotDeterministicIsRefused) {
  int calls = 0;
  const Claim claim = claim_of(fold_of_view([&](const OpenView& view, const Knowledge&) {
    return view.levels.has(1) && ++calls % 2 == 0 ? Output(view.levels[1].outdegree(0)) : Output();
  }));
  EXPECT_THROW(search({&claim, {.graphs = Graphs::multi(2)}, 2, 3}), InputError);
}

}  // namespace
}  // namespace histree::testing
