#include <gmock/gmock.h>

#include <filesystem>
#include <set>

#include "campaign/check.hpp"
#include "campaign/store/state.hpp"
#include "harness/harness.hpp"
#include "workbench.hpp"

namespace histree::smt {
namespace {

using ::testing::HasSubstr;

/// There are more pigeons than holes: unsatisfiable, and far too hard to prove so.
std::string pigeons(const Budget& budget) {
  constexpr int holes = 20;
  Formula formula(budget);
  std::vector<std::vector<Term>> in(holes + 1);
  for (int p = 0; p <= holes; ++p) {
    for (int h = 0; h < holes; ++h) {
      in[p].push_back(formula.variable("in"));
      for (int q = 0; q < p; ++q) formula.require(!(in[p][h] && in[q][h]));
    }
    formula.require(any_of(in[p]));
  }
  return formula.script(always);
}

std::string why_undecided(const Budget& budget, unsigned conflicts) {
  try {
    return Z3Process(budget).check(pigeons(Budget()), conflicts, [] {});
  } catch (const Undecided& stop) {
    return stop.what();
  }
}

TEST(Z3Process, StopsInTheMiddleOfAQuery) {
  EXPECT_EQ(why_undecided(Budget(0.3), 0), "time limit");
  EXPECT_THAT(why_undecided(Budget(), 100), HasSubstr("Z3 answered unknown"));
}

TEST(SmtEngine, StopsWhileItBuildsAFormula) {
  const Budget spent(0.0);
  EXPECT_THROW(pigeons(spent), Undecided);
  for (const std::string line :
       {"norris --n 30", "stabilizing-counting --n 30", "counting-termination-limit --n 25"}) {
    const auto outcome = testing::run_histree("check " + line + " --engine smt --time-limit 0.3 --json");
    EXPECT_EQ(outcome.code, 3) << line;
    EXPECT_THAT(outcome.out, HasSubstr("time limit"));
  }
}

TEST(SmtEngine, StopsAtTheMemoryLimit) {
  const Result result = check(plan_jobs("norris --n 30 --engine smt").at(0), Budget({}, 100 << 20));
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_EQ(result.note, "stopped: memory limit");
}

TEST(SmtEngine, StopsOnCtrlC) {
  const auto outcome = testing::run_program({"timeout", "--foreground", "--preserve-status", "--signal=INT",
                                             "1", testing::histree_path(), "check", "norris", "--n", "8",
                                             "--engine", "smt", "--json"});
  EXPECT_EQ(outcome.code, 3);
  EXPECT_THAT(outcome.out, HasSubstr("interrupted"));
}

TEST(SmtEngine, HoldsOnlyIfTheHorizonClosesTheQuestion) {
  for (const auto& [line, worst] : {std::pair("stabilizing-counting --n 3", 4),
                                    {"norris --n 4", 3},
                                    {"terminating-counting --n 3", 6},
                                    {"counting-termination-limit --graphs simple --n 3", 4}}) {
    const Result cut = solved(line + (" --horizon " + std::to_string(worst - 1)));
    EXPECT_EQ(cut.verdict, Verdict::inconclusive) << line;
    EXPECT_EQ(cut.worst, worst);
    EXPECT_THAT(cut.scope(), HasSubstr("up to time " + std::to_string(worst - 1)));
    const Result whole = solved(line + (" --horizon " + std::to_string(worst)));
    EXPECT_EQ(whole.verdict, Verdict::holds) << line;
    EXPECT_THAT(whole.scope(), HasSubstr("all times"));
  }
}

TEST(SmtEngine, ObjectsToWhatItDoesNotEncode) {
  for (const auto& [line, cause] : {std::pair("stabilizing-counting --graphs multi", "up to multi:4"),
                                    {"counting-termination-limit --tau 2", "every step is connected"},
                                    {"counting-termination-limit --diameter 2", "diameter"},
                                    {"norris --ports --graphs multi", "up to multi:4"},
                                    {"norris --n 31", "up to 30 agents"},
                                    {"terminating-counting --n 31", "up to 30 agents"},
                                    {"fast-terminating-counting", "no method"}}) {
    const auto outcome = testing::run_histree(std::string("check --engine smt ") + line);
    EXPECT_EQ(outcome.code, 2) << line;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
}

std::vector<std::string> saved_queries(Checkpoint& checkpoint) {
  std::vector<std::string> records;
  checkpoint.read("queries", [&](const std::string& record) { records.push_back(record); });
  return records;
}

TEST(SmtEngine, ResumesFromItsJournal) {
  const Job job = plan_jobs("counting-termination-limit --n 3 --graphs simple --directed").at(0);
  const testing::Scratch scratch;
  const Budget budget;
  const State first_folder(scratch.path("first"), {job});
  JobState first(first_folder, job);
  const Result whole = check(job, budget, &first);
  const std::vector<std::string> all = saved_queries(first);
  ASSERT_GT(all.size(), 10U);

  const State second_folder(scratch.path("second"), {job});
  JobState second(second_folder, job);
  for (std::size_t i = 0; i < all.size() / 2; ++i) second.append("queries", all[i]);
  const Result resumed = check(job, budget, &second);
  EXPECT_EQ(saved_queries(second), all);
  EXPECT_EQ(resumed.witness, whole.witness);
  EXPECT_EQ(resumed.explored, whole.explored);
}

// A saved answer is used only for the very same text, so this fails if an encoding changes.
TEST(SmtEngine, AsksNothingAgainThatTheFirstReleaseSaved) {
  for (const auto& [name, line] : {std::pair("unrolled-views", "stabilizing-counting --n 4 --engine smt"),
                                   {"unrolled-refinement", "norris --n 4 --engine smt"},
                                   {"queries", "counting-termination-limit --n 4 --graphs simple"}}) {
    const testing::Scratch scratch;
    std::filesystem::copy(std::string("tests/campaign/release-0.1/") + name, scratch.path(),
                          std::filesystem::copy_options::recursive);
    const Job job = plan_jobs(line).at(0);
    const State folder(scratch.path(), {job});
    JobState state(folder, job);
    EXPECT_THAT(saved_queries(state), ::testing::Not(::testing::IsEmpty())) << name;
    const Result result = check(job, Budget(), &state);
    EXPECT_TRUE(result.complete) << name;
    EXPECT_EQ(saved_queries(state).size(),
              result.explored.at("sat queries") + result.explored.at("unsat queries"))
        << name;
  }
}

TEST(SmtExport, Cvc5AgreesOnEveryQuery) {
  for (const std::string line :
       {"check stabilizing-counting --n 3 --leaders 2 --engine smt",
        "check average-consensus --n 3 --engine smt", "check norris --n 3 --engine smt",
        "check terminating-counting --n 4 --engine smt",
        "check counting-termination-limit --n 2 --ports --graphs simple",
        "check counting-termination-limit --n 2 --awareness early", "prove"}) {
    const testing::Scratch scratch;
    ASSERT_EQ(testing::run_histree(line + " --export " + scratch.path()).code, 0) << line;
    std::set<std::string> answers;
    for (const auto& file : std::filesystem::directory_iterator(scratch.path())) {
      // cvc5 confirms the non-linear proofs, but is slow to find an example of one step's premises.
      if (file.path().filename() == "potential-low-child-premises.smt2") continue;
      const auto second = testing::run_program({"cvc5", "--strict-parsing", "--tlimit=60000", file.path()});
      EXPECT_THAT(scratch.read(file.path().filename()),
                  HasSubstr(":status " + second.out.substr(0, second.out.find('\n')) + ")"))
          << second.err;
      answers.insert(second.out);
    }
    EXPECT_THAT(answers, ::testing::ElementsAre("sat\n", "unsat\n")) << line;
  }
}

}  // namespace
}  // namespace histree::smt
