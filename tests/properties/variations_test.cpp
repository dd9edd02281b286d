// The claims of section 3 that rest on views, and the rest of section 2.3.
#include <gmock/gmock.h>

#include "campaign/request.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "verify/claim.hpp"

namespace histree {
namespace {

/// A leader at one end of a path of four agents, of whom the last has another input.
Network variations_path() {
  return {.labels = {{true, 0}, {false, 0}, {false, 0}, {false, 2}}, .steps = {{{0, 1}, {1, 2}, {2, 3}}}};
}

Run variation_run(const std::string& name, const Network& network, int steps) {
  const Claim& claim = find_claim(name);
  return claim.subject->run(network, fitted(claim.model, network), steps, 0);
}

std::string spelled_outputs(const std::vector<Output>& outputs) {
  std::string text;
  for (const Output& output : outputs) text += (text.empty() ? "" : " ") + (output ? output->text : "-");
  return text;
}

TEST(Variations, HoldWithTheseWorstTimes) {
  const std::vector<std::pair<std::string, std::vector<int>>> lines = {
      {"known-size --n 2..4", {2, 4, 6}},
      {"known-size-input-counts --n 2..4", {2, 4, 6}},
      {"stabilizing-input-counts --n 2..4", {2, 4, 6}},
      {"known-diameter --n 2..4", {2, 4, 6}},
      {"known-diameter --n 4 --diameter 2", {5}},
      {"dynamic-diameter --n 2..5", {1, 2, 3, 4}},
      {"dynamic-diameter --n 2..4 --tau 3", {3, 6, 9}},
      {"dynamic-diameter-tau --n 2..3 --diameter 3", {3, 3}},
      {"leader-election --n 2..4", {5, 7, 9}},
      {"leader-election-terminating --n 2..4", {2, 4, 6}},
      {"leader-election-terminating --n 3 --set t=4", {8}},
      {"multi-leader-counting --n 2..3", {2, 7}},
      {"directed-stabilizing --n 2..3", {2, 4}},
      {"directed-stabilizing-average --n 2..3 --awareness early", {2, 4}},
      {"directed-stabilizing-nullity --n 3", {0}},
      {"directed-terminating --n 2..3", {3, 7}},
      {"union-connected --n 2..4", {4, 8, 12}},
      {"union-connected-average --n 2..3", {4, 8}},
      {"union-connected-terminating --n 2..3", {6, 12}},
      {"union-connected-fast-terminating --n 2..3", {6, 10}},
      {"union-connected-known-size --n 2..3", {4, 8}},
      {"port-counting --n 2..3", {3, 5}},
      {"port-anonymities --n 3", {0}},
      {"naming --n 2..3", {2, 4}},
      {"varying-inputs --n 2..3", {4, 5}},
  };
  for (const auto& [line, expected] : lines) {
    std::vector<int> worst;
    for (const Result& result : testing::check_line(line)) {
      EXPECT_EQ(result.verdict, Verdict::holds) << line;
      worst.push_back(result.worst.value_or(-1));
    }
    EXPECT_EQ(worst, expected) << line;
  }
}

TEST(Variations, PlantedFaultsAreCaughtByBothEngines) {
  for (const std::string line :
       {"known-size --n 3", "known-diameter --n 3", "input-counts --n 3", "dynamic-diameter --n 3",
        "dynamic-diameter-tau --n 3", "union-connected --n 3", "short-batches --n 3", "leader-election --n 3",
        "leader-election-terminating --n 4", "multi-leader-counting --n 3", "directed-stabilizing --n 3",
        "nullity --n 2", "directed-terminating --n 3", "port-counting --n 3", "port-anonymities --n 3",
        "naming --n 3", "varying-inputs --n 2"}) {
    for (const char* engine : {"", " --engine random --cases 500 --threads 1"}) {
      EXPECT_EQ(testing::check_line("faulty-" + line + engine).at(0).verdict, Verdict::refuted)
          << line << engine;
    }
  }
}

TEST(Variations, EachAlgorithmSettlesOnAPathAndExplainsItself) {
  const std::vector<std::pair<std::string, std::string>> answers = {
      {"known-size", "1/2 1/2 1/2 1/2"},
      {"known-diameter", "1/2 1/2 1/2 1/2"},
      {"known-size-input-counts", "0:3,2:1 0:3,2:1 0:3,2:1 0:3,2:1"},
      {"stabilizing-input-counts", "0:3,2:1 0:3,2:1 0:3,2:1 0:3,2:1"},
      {"dynamic-diameter", "1 1 1 1"},
      {"leader-election", "2 2 2 2"},
      {"leader-election-terminating", "2 2 2 2"},
      {"multi-leader-counting", "4 4 4 4"},
      {"directed-stabilizing", "4 4 4 4"},
      {"directed-terminating", "4 4 4 4"},
      {"union-connected", "4 4 4 4"},
      {"union-connected-terminating", "4 4 4 4"},
      {"port-counting", "4 4 4 4"},
      {"naming", "3 0 1 2"},
      {"varying-inputs", "1/2 1/2 1/2 1/2"},
  };
  for (const auto& [name, last] : answers) {
    const auto run = variation_run(name, variations_path(), 20);
    EXPECT_EQ(spelled_outputs(run.outputs.back()), last) << name;
    EXPECT_TRUE(run.settled) << name;
    EXPECT_THAT(run.explanation, ::testing::Contains(::testing::Contains(::testing::StartsWith("reading L"))))
        << name;
  }
}

TEST(Variations, NobodyIsElectedOrNamedOnASymmetricRing) {
  const Network ring{.labels = {{false, 0}, {false, 1}, {false, 0}, {false, 1}},
                     .steps = {{{0, 1}, {1, 2}, {2, 3}, {3, 0}}}};
  Network one_way = ring;
  one_way.directed = true;
  for (const auto& run :
       {variation_run("leader-election", ring, 20), variation_run("leader-election-terminating", ring, 20),
        variation_run("naming", one_way, 20)}) {
    EXPECT_EQ(spelled_outputs(run.outputs.back()), "- - - -");
    EXPECT_FALSE(run.settled);
  }
}

TEST(Variations, StreamingFollowsAChangeWithinTheDiameter) {
  Network network = variations_path();
  network.later_inputs.assign(9, {0, 0, 0, 2});
  network.later_inputs.push_back({0, 0, 0, 8});
  const auto run = variation_run("varying-inputs", network, 13);
  EXPECT_EQ(spelled_outputs(run.outputs[12]), "1/2 2 2 1/2");
  EXPECT_EQ(spelled_outputs(run.outputs[13]), "2 2 2 2");
}

TEST(Variations, RedPathsAloneNeverCoverACycleThatKeepsTurningRound) {
  Network network{.labels = {{true, 0}, {}, {}}, .directed = true};
  for (int t = 0; t < 20; ++t) {
    network.steps.push_back({{0, 1}, {1, 2}, {2, 0}});
    network.steps.push_back({{0, 2}, {2, 1}, {1, 0}});
  }
  EXPECT_EQ(spelled_outputs(variation_run("port-counting-red-paths", network, 40).outputs.back()), "- - -");
  EXPECT_THAT(variation_run("port-counting", network, 40).settled, ::testing::Optional(::testing::Le(5)));
  const Result result = testing::check_line("port-counting-red-paths --n 3").at(0);
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_FALSE(result.worst);
}

TEST(Variations, AHeavyNodeWithAFractionalGuessIsCountedAsItsTrueValue) {
  const Network network{
      .labels = {{true, 0}, {true, 0}, {}, {}, {}, {}},
      .steps = {{{0, 1}, {1, 2}, {1, 3}, {2, 4}, {3, 5}}, {{0, 2, 2}, {0, 3}, {0, 5}, {1, 3, 2}, {4, 5}}}};
  EXPECT_EQ(variation_run("multi-leader-counting", network, 36).settled, 10);
}

TEST(Variations, ALongElectionPassesOverLevelsAndSaysWhatReplaySays) {
  Network network{.labels = std::vector<Label>(4)};
  // A class splits at steps 16 and 41 only.
  network.steps.assign(15, {{0, 1}, {1, 2}, {2, 3}, {0, 3}});
  network.steps.resize(40, {{0, 1}, {1, 2}, {2, 3}});
  network.steps.push_back({{0, 1}, {0, 2}, {2, 3}, {0, 3}});
  const Claim& claim = find_claim("leader-election");
  const Model model = fitted(claim.model, network);
  const auto outputs = claim.subject->run(network, model, 100, {}).outputs;
  for (int t = 0; t <= 100; ++t) {
    for (int p = 0; p < 4; ++p) {
      const std::string said =
          claim.subject->replay({.model = model, .networks = {network}, .agents = {p}, .time = t}).sentence;
      const Output& output = outputs[t][p];
      EXPECT_EQ(said.find(output ? "names agent " + output->text : "names agent") != std::string::npos,
                output.has_value())
          << said;
    }
  }
  EXPECT_TRUE(outputs[100][0]);
  EXPECT_FALSE(outputs[39][0]);
}

TEST(Variations, RunTakesAFileWithGapsAndNoOptions) {
  const testing::Scratch scratch;
  const std::string file = scratch.write(
      "gaps.json", R"({"agents": 3, "leaders": [0], "steps": [[[0, 1]], [], [[1, 2]], [[0, 1], [1, 2]]]})");
  const testing::Outcome outcome = testing::run_histree("run " + file + " --algorithm union-connected");
  EXPECT_EQ(outcome.code, 0) << outcome.err;
  EXPECT_THAT(outcome.out, ::testing::HasSubstr("The right answer is 3. The run settled"));
}

}  // namespace
}  // namespace histree
