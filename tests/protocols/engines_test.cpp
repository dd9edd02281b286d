#include <gmock/gmock.h>

#include "engines/core/scripts.hpp"
#include "engines/explicit/protocols/choices.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "protocols/searched.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

using testing::check_line;

/// The latest failure in all continuations of a script, with no merging, symmetry or commitment.
int plain_worst(Simulator& simulator, const Powers& powers, const Model& model,
                const std::vector<Move>& moves, Script& script, int steps) {
  const int listed = static_cast<int>(script.moves.size());
  if (listed > 0 && departure(script.network(listed), model, 0)) return 0;
  if (overreach(simulator.protocol(), powers, model, script)) return 0;
  if (listed == steps) {
    const auto violation = simulator.most_severe(script, steps);
    return violation ? violation->time + 1 : 0;
  }
  int worst = 0;
  for (const Move& move : moves) {
    script.moves.push_back(move);
    worst = std::max(worst, plain_worst(simulator, powers, model, moves, script, steps));
    script.moves.pop_back();
  }
  return worst;
}

TEST(ProtocolSearch, AgreesWithPlainEnumeration) {
  const std::vector<std::pair<std::string, int>> lines = {
      {"semi-synchronous --n 2", 6},
      {"semi-synchronous --n 3 --tau 1", 6},
      {"asynchronous --n 2 --set delay=2,delayed=2", 7},
      {"asynchronous-quiet-rounds --n 2 --set delay=2,delayed=2", 7},
      {"self-stabilizing --n 2 --set h=0,spread=1", 10},
      {"self-stabilizing-flags --n 2", 6},
      {"self-stabilizing-known-size --n 2", 5},
      {"finite-state --n 3", 6},
      {"memoryless-static --n 3", 7},
      {"quiet-maximum-benchmark --n 3", 5},
      {"congested-counting --n 3 --diameter 1", 12}};
  for (const auto& [line, steps] : lines) {
    const Result result = check_line(line)[0];
    const auto& setup = setup_of({.claim = &find_claim(result.claim)});
    Simulator simulator(setup, result.model, result.n);
    const Choices choices(setup.adversary, result.model, result.n);
    int worst = 0;
    for_each_start(
        simulator.protocol(), setup.adversary, result.model, result.n, [&, last = steps](Script script) {
          worst = std::max(
              worst, plain_worst(simulator, setup.adversary, result.model, choices.moves(), script, last));
        });
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, worst) << line;
    if (fits(plan_jobs(line)[0])) {
      EXPECT_EQ(searched(plan_jobs(line)[0], Steps::in_sets).worst, worst) << line;
    }
  }
}

TEST(ProtocolSearch, CertifiesTheBoundsAtTheSmallestSizes) {
  const std::vector<std::pair<std::string, int>> lines = {
      {"semi-synchronous --n 3", 8},
      {"semi-synchronous-equalized --n 3", 8},
      {"asynchronous --n 2", 2},
      {"asynchronous-idle-agents --n 2 --set delay=2,delayed=1", 2},
      {"semi-synchronous --n 2 --directed", 4},
      {"asynchronous-quiet-rounds --n 3", 4},
      {"self-stabilizing --n 3", 6},
      {"self-stabilizing --n 3 --set h=0,spread=1", 8},
      {"self-stabilizing-flags --n 2", 4},
      {"self-stabilizing-flags --n 3", 6},
      {"finite-state-equalized --n 3", 4},
      {"finite-state-linear --n 3", 9},
      {"congested-counting --n 3", 30},
      {"congested-counting-resets --n 3", 274}};
  for (const auto& [line, worst] : lines) {
    const Result result = check_line(line)[0];
    EXPECT_EQ(result.verdict, Verdict::holds) << line;
    EXPECT_EQ(result.worst, worst) << line;
  }
}

TEST(ProtocolSearch, OffersEveryMoveAndStart) {
  // No link, one link or more: 8 + 3·2 + 4 choices of who is active.
  EXPECT_EQ(Choices({.activation = true}, {.tau = 2}, 3).moves().size(), 18);
  // Three paths of 4 messages and a triangle of 6, with none or one delayed by 1 or 2 steps.
  EXPECT_EQ(Choices({.delays = true}, {.parameters = {{"delay", 2}, {"delayed", 1}}}, 3).moves().size(),
            3 * 9 + 13);
  // Each agent has 2 + 5 states of height 0 and 2·5 of height 1, and one must have height 0.
  EXPECT_EQ(check_line("self-stabilizing --n 2 --set h=0,spread=1")[0].explored.at("starts"),
            17 * 17 - 10 * 10);
}

TEST(ProtocolSearch, NeverSaysHoldsWithoutReachingTheBound) {
  for (const char* line : {"self-stabilizing --n 2 --horizon 5", "self-stabilizing --n 2 --horizon 2",
                           "self-stabilizing --n 2 --horizon 7", "faulty-finite-state --n 2 --horizon 16",
                           "congested-counting --n 3 --horizon 20"}) {
    EXPECT_EQ(check_line(line)[0].verdict, Verdict::inconclusive) << line;
  }
  EXPECT_THAT(check_line("self-stabilizing --n 2")[0].scope(), ::testing::HasSubstr("up to time 8"));
  EXPECT_THAT(check_line("finite-state --n 3")[0].scope(), ::testing::HasSubstr("all times"));
  EXPECT_EQ(check_line("finite-state --n 3 --bound 5")[0].verdict, Verdict::refuted);
}

TEST(ProtocolSearch, NamesItsTaskAndRefusesATrivialOne) {
  EXPECT_THAT(check_line("asynchronous --n 2")[0].scope(),
              ::testing::HasSubstr("to output n; the verdict is about our reconstruction"));
  for (const std::string engine : {"search", "random --cases 1"}) {
    const std::string line = "finite-state --n 2 --leaders 0 --engine " + engine;
    EXPECT_THAT(check_line(line + " --inputs 2")[0].scope(),
                ::testing::HasSubstr("to output the mean input"));
    const testing::Outcome refused = testing::run_histree("check " + line);
    EXPECT_EQ(refused.code, 2);
    EXPECT_THAT(refused.err, ::testing::HasSubstr("--inputs 2"));
  }
  const std::string leaderless = R"({"agents": 2, "leaders": [], "steps": [[[0, 1]]]})";
  EXPECT_THAT(testing::run_histree("run - --algorithm finite-state", leaderless).out,
              ::testing::HasSubstr("The run settled"));
}

TEST(ProtocolSearch, RefutesEveryPlantedFault) {
  int faults = 0;
  for (const Claim* claim : claims()) {
    if (!is_protocol(*claim) || claim->source != Source::planted_fault || fails_only_in_a_family(*claim))
      continue;
    ++faults;
    EXPECT_EQ(check_line(claim->name + " " + claim->quick[0])[0].verdict, Verdict::refuted) << claim->name;
  }
  EXPECT_GE(faults, 30);
}

// If each state had a copy of its tree, this run would need over 1 GB.
TEST(ProtocolSampling, ALongCongestedRunKeepsWithinAMemoryLimit) {
  const testing::Outcome outcome = testing::run_histree(
      "check congested-counting-resets --n 24 --engine random --cases 1 --memory-limit 500M");
  EXPECT_THAT(outcome.out, ::testing::HasSubstr(">=32562"));
}

TEST(ProtocolSearch, SaysWhenItTookAPromiseOnTrust) {
  EXPECT_THAT(check_line("semi-synchronous --n 2")[0].trusted, ::testing::ElementsAre("committed"));
  for (const char* line : {"finite-state --n 2", "semi-synchronous --n 2 --engine random --cases 5",
                           "faulty-asynchronous --n 2"})
    EXPECT_THAT(check_line(line)[0].trusted, ::testing::IsEmpty()) << line;
}

TEST(SelfStabilization, DefaultsTestForgetting) {
  for (const char* name : {"self-stabilizing", "self-stabilizing-toggling", "self-stabilizing-known-size"}) {
    const Claim& claim = find_claim(name);
    EXPECT_EQ(claim.model, find_claim(claim.fault).model) << name;
    EXPECT_EQ(check_line(claim.fault + " --n 2")[0].verdict, Verdict::refuted) << name;
    EXPECT_EQ(check_line(claim.name + " --n 2")[0].verdict, Verdict::holds) << name;
  }
  // Aligning with a view of height 0 forgets everything by itself.
  EXPECT_EQ(check_line("faulty-self-stabilizing --n 2 --set h=0,spread=1")[0].verdict, Verdict::holds);
}

TEST(SelfStabilization, FlagsDisagreeUntilTheBound) {
  const Result result = check_line("self-stabilizing-flags --n 2")[0];
  EXPECT_TRUE(result.tight());
  EXPECT_THAT(result.witness.value_or(Witness{}).sentence,
              ::testing::ContainsRegex("outputs height . and flag ., but agent 0 outputs height"));
}

TEST(QuietRounds, AreClaimedOnlyWhereEveryStepIsConnected) {
  for (const std::string engine : {"search", "random"}) {
    const testing::Outcome refused =
        testing::run_histree("check asynchronous-quiet-rounds --n 3 --tau 2 --engine " + engine);
    EXPECT_EQ(refused.code, 2);
    EXPECT_THAT(refused.err, ::testing::HasSubstr("connected at every step"));
  }
  const Result idle = check_line("asynchronous-idle-agents --n 3 --horizon 5")[0];
  EXPECT_EQ(idle.verdict, Verdict::refuted);
  const Witness witness = idle.witness.value_or(Witness{});
  EXPECT_EQ(witness.time, 4);
  EXPECT_THAT(verify(find_claim("asynchronous-quiet-rounds"), witness).sentence,
              ::testing::HasSubstr("connected at every step"));
}

TEST(ProtocolSearch, ShowsEndlessFailuresByARepeatedState) {
  for (const char* line : {"memoryless --n 2", "finite-state-corrupted --n 3",
                           "self-stabilizing-known-size-semi-synchronous --n 2"}) {
    EXPECT_EQ(check_line(line)[0].witness.value_or(Witness{}).failure, Failure::endless) << line;
  }
  const Result growing = check_line("memoryless-dynamic --n 3 --horizon 6")[0];
  EXPECT_FALSE(growing.complete);
  EXPECT_THAT(growing.note, ::testing::HasSubstr("still late at the horizon"));
}

TEST(ProtocolSampling, CatchesFaultsAtEightAgentsAndShrinksThem) {
  for (const std::string name :
       {"faulty-semi-synchronous", "faulty-asynchronous --horizon 24", "faulty-self-stabilizing",
        "faulty-finite-state-linear", "faulty-congested-long-messages"}) {
    EXPECT_EQ(check_line(name + " --n 8 --engine random --cases 50")[0].verdict, Verdict::refuted) << name;
  }
  // Plain merging needs no corrupted state or cycle of moves to fail.
  const Witness witness =
      check_line("memoryless --n 8 --engine random --cases 1")[0].witness.value_or(Witness{});
  EXPECT_EQ(witness.schedule, "{}");
  EXPECT_EQ(witness.time, 2);
}

TEST(ProtocolSampling, RepeatsAndNeverSaysHolds) {
  const std::string line = "self-stabilizing --n 5 --engine random --cases 10 --seed 7";
  const Result result = check_line(line)[0];
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_EQ(result.witness, check_line(line + " --threads 2")[0].witness);
}

TEST(Schedules, AreValidated) {
  const Claim& claim = find_claim("asynchronous");
  Witness witness = check_line("asynchronous --n 2")[0].witness.value_or(Witness{});
  ASSERT_TRUE(verify(claim, witness).failure);
  const std::vector<std::pair<std::string, std::string>> edits = {

      {R"([])", "expected an object"},
      {R"({"delay": []})", "'delay' is none of"},
      {R"({"delays": [[1, 0, 1]]})", "schedule.delays[0]: expected a list of 4"},
      {R"({"delays": [[1, 0, 2, 1]]})", "schedule.delays[0][2]"},
      {R"({"delays": [[9, 0, 1, 1]]})", "schedule.delays[0][0]"},
      {R"({"delays": [[1, 0, 1, 3]]})", "the model's delay is 2"},
      {R"({"delays": [[1, 0, 0, 2]]})", "delayed than sent"},
      {R"({"delays": [[1, 0, 1, 2], [1, 1, 0, 2]]})", "the model allows 1"},
      {R"({"inactive": [[1, 0]]})", "never are"},
      {R"({"repeat": 5})", "schedule.repeat"},
      {R"({"initial": [{"view": [{"parent": 0}]}, null]})", "schedule.initial[0].view[0].parent"},
      {R"({"initial": [{"view": []}, null]})", "start clean"}};
  for (const auto& [schedule, reason] : edits) {
    witness.schedule = schedule;
    const Replay replay = verify(claim, witness);
    EXPECT_FALSE(replay.failure) << schedule;
    EXPECT_THAT(replay.sentence, ::testing::HasSubstr(reason));
  }
}

TEST(Schedules, CarryTheDelayThatAWitnessNeeds) {
  Witness witness = check_line("asynchronous --n 3")[0].witness.value_or(Witness{});
  EXPECT_EQ(witness.refutes, "2n-2");
  witness.schedule = "{}";
  EXPECT_THAT(verify(find_claim("asynchronous"), witness).sentence, ::testing::HasSubstr("which is right"));
}

TEST(Schedules, MustKeepToTheBoundsOfCorruptionAndActivation) {
  const auto reason = [](const std::string& line, const auto& edit) {
    Witness witness = check_line(line)[0].witness.value_or(Witness{});
    edit(witness);
    const Replay replay = verify(find_claim(witness.claim), witness);
    return replay.failure ? "valid" : replay.sentence;
  };
  const std::string forged = "finite-state-corrupted --n 3";
  EXPECT_THAT(reason(forged, [](Witness& witness) { witness.schedule = "{}"; }),
              ::testing::HasSubstr("least initial height is 0"));
  EXPECT_THAT(reason(forged, [](Witness& witness) { witness.model.parameters["h"] = 1; }),
              ::testing::HasSubstr("h + spread is 1"));
  EXPECT_THAT(reason("semi-synchronous --n 2 --tau 1",
                     [](Witness& witness) { witness.schedule = R"({"inactive": [[1, 1]]})"; }),
              ::testing::HasSubstr("inactive, but has a link"));
}

TEST(ProtocolCommands, RunExplainAndVerify) {
  const testing::Scratch scratch;
  const std::string path =
      scratch.write("path.json", R"({"agents": 3, "leaders": [0], "steps": [[[0, 1], [1, 2]]]})");
  for (const Claim* claim : claims()) {
    if (!is_protocol(*claim) || claim->source != Source::reconstruction || !claim->subject->runs()) continue;
    const testing::Outcome run =
        testing::run_histree("run " + path + " --steps 400 --explain --algorithm " + claim->name);
    EXPECT_THAT(run.out, ::testing::HasSubstr("The run settled at time")) << claim->name << run.err;
    EXPECT_THAT(run.out, ::testing::HasSubstr("it sent 1 message(s) and received 1"));
  }
  const std::string congested = "run " + path + " --algorithm congested-counting";
  EXPECT_THAT(testing::run_histree(congested).out, ::testing::HasSubstr("try --steps 54"));
  EXPECT_THAT(testing::run_histree(congested + " --steps 54").out,
              ::testing::Not(::testing::HasSubstr("try --steps")));
  EXPECT_EQ(testing::run_histree("run " + path + " --algorithm self-stabilizing --steps 1000001").code, 2);
  const testing::Outcome report = testing::run_histree("check finite-state-corrupted --json");
  EXPECT_EQ(report.code, 1);
  EXPECT_EQ(testing::run_histree("verify -", report.out).code, 0);
}

}  // namespace
}  // namespace histree::protocols
