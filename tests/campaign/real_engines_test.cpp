// State, shards, suites and --from with the project's own engines.
#include <fmt/format.h>

#include <thread>

#include "campaign/running/suite.hpp"
#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

Json without_times(Json results) {
  for (Json& result : results) result.erase("seconds");
  return results;
}

TEST_F(Campaign, EveryLineOfTheBuiltInSuitesCanBeServed) {
  const std::vector<Ladder> quick = plan_suite("quick", {}, {});
  for (const Claim* claim : claims()) {
    if (fails_only_in_a_family(*claim)) continue;
    EXPECT_TRUE(std::ranges::any_of(quick, [&](const Ladder& ladder) {
      return ladder[0].question.claim == claim;
    })) << claim->name;
  }
  EXPECT_GE(plan_suite("nightly", {}, {}).size(), quick.size());
}

TEST_F(Campaign, RealShardsMergeToTheUnshardedWitness) {
  for (const std::string line : {"check norris --n 6..8 --bound n-2",
                                 "check counting-termination-limit --n 3..5 --rivals 3 --bound 2n-2",
                                 "check stabilizing-counting --n 4 --bound 2n-3"}) {
    const Json whole = results(line + " --threads 2", 1);
    for (const std::string index : {"0", "1", "2"})
      here.write("part" + index, run(fmt::format("{} --json --threads 1 --shard {}/3", line, index)).out);
    const Json merged = results("merge part2 part0 part1", 1);
    for (std::size_t i = 0; i < whole.size(); ++i) {
      for (const char* key : {"worst", "verdict", "complete", "scope", "witness"})
        EXPECT_EQ(merged[i][key], whole[i][key]) << line << ": " << key;
    }
  }
}

TEST_F(Campaign, RealSearchesResumeAfterAKillAndAfterTimeLimits) {
  for (const auto& [line, code] :
       std::map<std::string, int>{{"check norris --n 8..9", 1}, {"check stabilizing-counting --n 5..6", 0}}) {
    std::filesystem::remove_all(here.path("saved"));
    const Child child(here, line + " --threads 1 --state saved");
    wait_until([&] { return !files("saved", ".result").empty(); });
    child.wait(SIGKILL);
    for (int round = 0; round < 2; ++round)
      EXPECT_NE(run(line + " --threads 1 --state saved --time-limit 0.05").code, 2);
    EXPECT_EQ(without_times(results(line + " --threads 2 --state saved", code)),
              without_times(results(line + " --threads 1", code)))
        << line;
  }
}

TEST_F(Campaign, TheSearchOfAProtocolResumesFromItsJournalAfterAKill) {
  const std::string line = "check semi-synchronous --n 3 --threads 1";
  EXPECT_NE(run(line + " --state saved --time-limit 0.15").code, 2);
  const Child child(here, line + " --state saved");
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  child.wait(SIGKILL);
  EXPECT_EQ(without_times(results(line + " --state saved", 0)), without_times(results(line, 0)));
}

TEST_F(Campaign, TheSuiteEndsWithTheHeadlineResults) {
  here.write("mine",
             "toy --n 2\nnorris --n 3..9\nterminating-counting --n 2..3\nstabilizing-counting --n 2..4");
  EXPECT_EQ(run("suite mine --ledger bounds --update").code, 1);
  const Outcome outcome = run("suite mine");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.out,
              ::testing::ContainsRegex(
                  "toy.*Stabilizing Counting.*2n-2 holds and is tight for n = 2..4.*3n-2 holds for n = 2..3.*"
                  "fails first at n = 9.*Counterexample.*network 2: 9 agents"));
}

TEST_F(Campaign, FromChecksOnlyTheGivenGraphs) {
  const Outcome piped =
      run_histree("check norris --from - --json", run_program({"nauty-geng", "-cq", "6"}).out);
  EXPECT_EQ(piped.code, 0) << piped.err;
  const Json result = Json::parse(piped.out)["results"][0];
  EXPECT_EQ(result["worst"], results("check norris --n 6", 0)[0]["worst"]);
  EXPECT_THAT(result["scope"].get<std::string>(), HasSubstr(" given"));
  expect_refusal("record --ledger bounds " + here.write("report", piped.out), "whole model");

  here.write("graphs", "Bw\nBW\nCh\nCs\n");
  EXPECT_EQ(results("check norris --from graphs", 0).size(), 2);
  EXPECT_EQ(results("check norris --from graphs --n 4", 0).size(), 1);
  expect_refusal("check norris --from graphs --n 5", "no graph");
  expect_refusal("check norris --from graphs --state saved", "--state");
  expect_refusal("check toy --from graphs", "not for toy");
  expect_refusal("check norris --from " + here.write("broken", "Bw\nB?\n"), "broken:2");
}

}  // namespace
}  // namespace histree::testing
