#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "protocols/paper/catalog.hpp"
#include "protocols/value_protocol.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols {
namespace {

Witness pair_named(const std::string& name, int n) {
  return load_witnesses(name + ":" + std::to_string(n))[0];
}

Replay replay_of(const Witness& witness) { return verify(find_claim(witness.claim), witness); }

TEST(RunPairs, DecideWhatThePaperSaysOfAllAlgorithms) {
  const std::vector<std::tuple<std::string, Verdict, std::optional<int>>> lines = {
      {"unknown-tau-no-termination --n 2..4", Verdict::holds, {}},
      {"asynchronous-no-termination --n 2..4", Verdict::holds, {}},
      {"asynchronous-lower-bound --n 3..4", Verdict::holds, {}},
      {"self-stabilizing-no-termination --n 3", Verdict::holds, 31},
      {"self-stabilizing-no-termination --n 3 --bound 150", Verdict::holds, 151},
      {"asynchronous-rounds --n 3..4", Verdict::refuted, {}},
      {"semi-synchronous-terminating --n 2", Verdict::refuted, 42},
      {"semi-synchronous-terminating --n 2 --tau 4", Verdict::refuted, 20},
      // One pair can never show that some algorithm is in time.
      {"semi-synchronous-terminating --n 2 --tau 3", Verdict::inconclusive, 12},
      {"memoryless-no-stabilization --n 4..6 --graphs simple --inputs 2", Verdict::holds, {}},
      {"faulty-no-stabilization --n 4", Verdict::refuted, 5},
      {"faulty-no-termination --n 2", Verdict::refuted, 3},
      {"faulty-no-termination --n 2 --disconnected", Verdict::refuted, 3},
      {"faulty-no-termination --n 2 --bound 10n", Verdict::refuted, 3},
      {"faulty-asynchronous-lower-bound --n 3", Verdict::refuted, 3}};
  for (const auto& [line, verdict, worst] : lines) {
    for (const Result& result : testing::check_line(line)) {
      EXPECT_EQ(result.verdict, verdict) << line;
      EXPECT_EQ(result.worst, worst) << line;
    }
  }
  EXPECT_EQ(testing::run_histree("check asynchronous-rounds --graphs simple").code, 2);
}

TEST(RunPairs, FamiliesReplayAtEverySize) {
  for (int n = 3; n <= 12; ++n) {
    EXPECT_EQ(replay_of(pair_named("absent-agent-pair", n)).failure, Failure::endless);
    EXPECT_EQ(replay_of(pair_named("slow-message-pair", n)).failure, Failure::endless);
    EXPECT_EQ(replay_of(pair_named("copied-state-pair", n)).failure, Failure::late);
    Witness sleeping = pair_named("sleeping-pair", n);
    EXPECT_EQ(sleeping.time + 1, 2 * n * (3 * n - 1));
    EXPECT_EQ(sleeping.refutes, "tau(3n-2)");
    EXPECT_EQ(replay_of(sleeping).failure, Failure::late);
    ++sleeping.time;
    EXPECT_FALSE(replay_of(sleeping).failure);
  }
  EXPECT_EQ(testing::run_histree("verify slow-message-pair:49 sleeping-pair:49").code, 0);
  EXPECT_EQ(testing::run_histree("verify slow-message-pair:50").code, 2);
}

// The simulator of protocols shares no code with the replay of pairs.
TEST(RunPairs, GiveAProtocolEqualStatesInTheSimulator) {
  const auto protocol = semi_synchronous(Reading::stretched_cuts, Alone::adds_a_node)({.directed = true});
  for (const auto& [name, steps] : {std::pair("sleeping-pair", 0), std::pair("slow-message-pair", 12),
                                    std::pair("absent-agent-pair", 12)}) {
    std::vector<State> leaders;
    for (const PairedRun& run : paired_runs_of(pair_named(name, 4))) {
      Configuration now = first_configuration(*protocol, run.script);
      for (int t = 1; t <= std::max(run.time, steps); ++t) {
        Move move = run.script.move(t);
        for (const Link& slow : run.slow)
          move.delays.insert(move.delays.end(), slow.multiplicity, {slow.from, slow.to, steps});
        now = advance(*protocol, {.clock = Clock::rounds}, run.script, now, move);
      }
      if (!run.slow.empty()) {
        EXPECT_EQ(now.rounds, steps);
      }
      leaders.push_back(now.states[0]);
    }
    EXPECT_EQ(leaders[0], leaders[1]) << name;
  }
}

TEST(RunPairs, NeedThePowerThatTheyUse) {
  for (const auto& [name, reason] :
       {std::pair("absent-agent-pair", "is disconnected"), std::pair("sleeping-pair", "never are"),
        std::pair("slow-message-pair", "never are"), std::pair("copied-state-pair", "start clean")}) {
    const Replay replay = verify(find_claim("faulty-no-termination"), pair_named(name, 3));
    EXPECT_FALSE(replay.failure) << name;
    EXPECT_THAT(replay.sentence, ::testing::HasSubstr(reason));
  }
}

TEST(RunPairs, RejectSchedulesThatShowNothing) {
  Witness witness = pair_named("slow-message-pair", 3);
  const std::vector<std::pair<std::string, std::string>> edits = {
      {R"({})", "lacks"},
      {R"({"first": {"slow": [[1, 2, 1], [2, 1, 1]]}})", "lacks"},
      {R"({"second": {"slow": [[0, 1, 2]]}})", "no round"},
      {R"({"second": {"slow": [[0, 1, 3]]}})", "slow than sent"},
      {R"({"second": {"slow": [[0, 2, 1]]}})", "schedule.second.slow[0][1]"},
      {R"({"second": {"delays": []}})", "'delays' is none of"},
      {R"({"second_time": 0})", "at one time"}};
  for (const auto& [schedule, reason] : edits) {
    witness.schedule = schedule;
    EXPECT_FALSE(replay_of(witness).failure) << schedule;
    EXPECT_THAT(replay_of(witness).sentence, ::testing::HasSubstr(reason));
  }
  // The leaders share a view at time 1, but not once the far end has spoken.
  Witness joined = pair_named("absent-agent-pair", 5);
  joined.networks[1].steps[0].push_back({4, 5});
  EXPECT_FALSE(replay_of(joined).failure);
  joined.failure = Failure::late;
  EXPECT_EQ(replay_of(joined).failure, Failure::late);
}

TEST(SwappingPair, NeedsErasureAndTheSwap) {
  const Witness witness = pair_named("swapping-pair", 5);
  EXPECT_EQ(replay_of(witness).failure, Failure::endless);
  Witness late = witness;
  late.failure = Failure::late;
  late.time = 8;
  EXPECT_EQ(replay_of(late).failure, Failure::late);
  EXPECT_THAT(verify(find_claim("faulty-no-stabilization"), late).sentence, ::testing::HasSubstr("lacks"));

  Witness still = witness;
  for (Network& network : still.networks) network.steps[0] = network.steps[1];
  EXPECT_THAT(replay_of(still).sentence, ::testing::HasSubstr("lacks"));
  Witness second = witness;
  second.agents = {1, 1};
  EXPECT_THAT(replay_of(second).sentence, ::testing::HasSubstr("lacks"));
  Witness once = witness;
  once.schedule = R"({"first": {"repeat": 2}})";
  EXPECT_THAT(replay_of(once).sentence, ::testing::HasSubstr("with one period"));
}

/// Its state is all that it can know: its label and outdegree, and each message with its sender's outdegree.
ProtocolFactory recording_all() {
  using Recording = MessagePassing<std::string, std::string>;
  const auto tagged = [](const std::string& text, const Agent& agent) {
    return fmt::format("({} {} {} {})", agent.leader, agent.input, agent.outdegree.value(), text);
  };
  const auto receive = [=](const std::string& state, const Recording::Inbox& inbox, const Agent& agent) {
    std::string heard = state;
    for (const auto& [message, copies] : inbox) heard += fmt::format("{}x{}", copies, message);
    return tagged(heard, agent);
  };
  return factory_of(
      Recording{.start = [](const Agent&) { return std::string(); }, .send = tagged, .receive = receive});
}

TEST(SwappingPair, GivesEveryMemorylessProtocolOneStateAtTheEnd) {
  for (const ProtocolFactory& factory : {memoryless_merging(), memoryless_rebuilding(), recording_all()}) {
    const auto protocol = factory({.directed = false, .awareness = Awareness::early});
    std::set<std::vector<State>> histories;
    std::set<State> beside;
    for (int n = 4; n <= 6; ++n) {
      for (PairedRun& run : paired_runs_of(pair_named("swapping-pair", n))) {
        run.script.labels[2].input = n;
        Configuration now = first_configuration(*protocol, run.script);
        std::vector<State> at_the_end;
        for (int t = 1; t <= 6; ++t) {
          now = advance(*protocol, {.erasure = true}, run.script, now, run.script.move(t));
          at_the_end.push_back(now.states[t % 2]);
        }
        histories.insert(at_the_end);
        beside.insert(now.states[1]);
      }
    }
    EXPECT_EQ(histories.size(), 1);
    EXPECT_GE(beside.size(), 3);
  }
  EXPECT_EQ(replay_of(pair_named("swapping-path", 7)).failure, Failure::late);
}

}  // namespace
}  // namespace histree::protocols
