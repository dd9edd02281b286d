#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "harness/harness.hpp"

namespace histree {
namespace {

using ::testing::HasSubstr;
using testing::run_histree;

nlohmann::json output_of(const std::string& line, int code, const std::string& input = "") {
  const testing::Outcome outcome = run_histree(line + " --json", input);
  EXPECT_EQ(outcome.code, code) << line << '\n' << outcome.err;
  return nlohmann::json::parse(outcome.out);
}

void expect_refusal(const std::string& line, const std::string& cause, const std::string& input = "") {
  const testing::Outcome outcome = run_histree(line, input);
  EXPECT_EQ(outcome.code, 2) << line;
  EXPECT_EQ(outcome.out, "") << line;
  EXPECT_THAT(outcome.err, HasSubstr(cause)) << line;
}

TEST(Commands, ListGivesEveryClaimAnEngine) {
  const auto claims = output_of("list", 0)["claims"];
  EXPECT_GE(claims.size(), 5);
  for (const auto& claim : claims) EXPECT_FALSE(claim["engines"].empty()) << claim["name"];
}

TEST(Commands, CheckGivesAWitnessThatVerifyAccepts) {
  const auto report = output_of("check stabilizing-counting --n 3..4 --bound 'n+1'", 1);
  EXPECT_EQ(report["results"][0]["verdict"], "holds");
  EXPECT_EQ(report["results"][1]["verdict"], "refuted");
  const auto& witness = report["results"][1]["witness"];
  EXPECT_EQ(witness["time"], 5);
  EXPECT_LE(witness["networks"][0]["steps"].size(), 5);
  EXPECT_EQ(output_of("verify -", 0, witness.dump())["witnesses"].size(), 1);
  EXPECT_EQ(output_of("verify -", 0, report.dump())["witnesses"].size(), 2);
}

TEST(Commands, RunGivesLevelsOutputsAndTheSettlingTime) {
  const std::string path = R"({"agents": 3, "leaders": [0], "steps": [[[0, 1], [1, 2]]]})";
  const auto run = output_of("run - --algorithm stabilizing-counting", 0, path);
  EXPECT_EQ(run["levels"], nlohmann::json::parse("[2, 3, 3, 3, 3, 3, 3, 3, 3, 3]"));
  EXPECT_EQ(run["outputs"][0], nlohmann::json::parse("[null, null, null]"));
  EXPECT_EQ(run["outputs"][9], nlohmann::json::parse(R"(["3", "3", "3"])"));
  EXPECT_EQ(run["settled"], 4);
  EXPECT_TRUE(output_of("run - --algorithm stabilizing-counting --steps 3", 0, path)["settled"].is_null());
}

TEST(Commands, RunExplainsOnlyWhatIsNew) {
  for (const std::string name :
       {"stabilizing-counting", "terminating-counting", "varying-inputs", "naming"}) {
    const std::string line = "run slow-stabilizing:4 --explain --algorithm " + name + " --steps ";
    const testing::Outcome longer = run_histree(line + "1000");
    EXPECT_THAT(longer.out, HasSubstr("reading L")) << longer.err;
    EXPECT_LT(longer.out.size(), 2.3 * run_histree(line + "500").out.size()) << name;
  }
  const auto story = output_of("run slow-stabilizing:3 --explain --algorithm stabilizing-counting", 0);
  EXPECT_EQ(story["explanation"][4].back(), "it outputs 3");
  EXPECT_EQ(story["explanation"][9].size(), 1);
}

TEST(Commands, RunRefusesANetworkOutsideTheModel) {
  const std::string line = "run - --algorithm terminating-counting";
  expect_refusal(line, "step 2 is disconnected",
                 R"({"agents": 3, "leaders": [0], "steps": [[[0,1],[1,2]], [[0,1]]]})");
  expect_refusal(line, "no leader", R"({"agents": 2, "steps": [[[0,1]]]})");
  expect_refusal(line, "2 leaders", R"({"agents": 2, "leaders": [0, 1], "steps": [[[0,1]]]})");
  expect_refusal(line, "step 2: the link from 0 to 2 is one-way",
                 R"({"agents": 3, "leaders": [0], "directed": true,
                     "steps": [[[0,1],[1,0],[1,2],[2,1]], [[0,1],[1,0],[1,2],[2,1],[0,2]]]})");
  expect_refusal(line, "standard input:2: steps[0][0][1]", "{\"agents\": 2,\n\"steps\": [[[0,2]]]}");
}

TEST(Commands, RunSaysWhichModelItFitted) {
  const std::string cycle =
      R"({"agents": 3, "leaders": [0], "directed": true, "steps": [[[0, 1], [1, 2], [2, 0]]]})";
  EXPECT_THAT(run_histree("run - --algorithm fast-terminating-counting", cycle).out,
              HasSubstr("late outdegree"));
  const std::string stalling = R"({"agents": 3, "leaders": [0], "steps": [[[0, 1]], [[1, 2]], [[0, 1]]]})";
  const std::string cause = "step 3, the last one listed, is disconnected and repeats forever";
  expect_refusal("run - --algorithm union-connected --steps 9", cause, stalling);
  EXPECT_THAT(run_histree("run - --algorithm union-connected", stalling).out, HasSubstr(cause));
  EXPECT_THAT(run_histree("run - --algorithm union-connected --cycle", stalling).out,
              HasSubstr("settled at time 6"));
}

TEST(Commands, ALongRunShowsEachTimeAtWhichAClassSplits) {
  const std::string path = R"({"agents": 5, "leaders": [0], "steps": [[[0, 1], [1, 2], [2, 3], [3, 4]]]})";
  const std::string table = run_histree("run - --algorithm stabilizing-counting --steps 1001", path).out;
  EXPECT_THAT(table, ::testing::ContainsRegex("\n1 +4 .*\n2 +5 .*are left out"));
}

TEST(Commands, RunSaysIfSomeAgentsNeverMeetTheOthers) {
  const std::string apart = R"({"agents": 4, "leaders": [0], "steps": [[[0, 1]], [[2, 3]]]})";
  EXPECT_THAT(run_histree("run - --algorithm union-connected", apart).out,
              ::testing::ContainsRegex("^model: [^\n]*ends before it has connected all agents\n.*"
                                       "Even all the steps together leave the agents disconnected"));
  for (const std::string options : {"--steps 9", "--steps 9 --cycle"}) {
    EXPECT_THAT(run_histree("run - --algorithm union-connected " + options, apart).err,
                ::testing::EndsWith("the run cannot go on after them\n"));
  }
}

TEST(Commands, ArcsBothWaysAreAnUndirectedLink) {
  const std::string network =
      R"({"agents": 2, "leaders": [0], "directed": true, "steps": [[[0, 1], [1, 0]]]})";
  EXPECT_EQ(output_of("run - --algorithm fast-terminating-counting", 0, network)["settled"], 3);
  output_of(
      "verify -", 1,
      R"({"claim": "fast-terminating-counting", "agents": [0], "time": 9, "networks": [)" + network + "]}");
}

TEST(Commands, ALemmaThatIsOnlyGlancedAtIsInconclusive) {
  EXPECT_EQ(output_of("check faulty-heavy-node --n 4 --horizon 1", 3)["results"][0]["verdict"],
            "inconclusive");
}

TEST(Commands, AStaticWitnessKeepsItsPromisedDiameter) {
  const std::string path = R"({"agents": 5, "steps": [[[0, 1], [1, 2], [2, 3], [3, 4]]]})";
  const std::string witness =
      R"({"claim": "static-refinement", "agents": [1, 2], "time": 1, "networks": [)" + path + "," + path;
  output_of("verify -", 0, witness + R"(], "model": {"diameter": 4}})");
  output_of("verify -", 1, witness + R"(], "model": {"diameter": 3}})");
}

TEST(Commands, AMistakeIsNamedWithAWayOut) {
  expect_refusal("chek norris", "did you mean check?");
  expect_refusal("check noris", "did you mean norris? If the claim is yours, name its script first");
  expect_refusal("check norris --thread 2", "did you mean --threads?");
  expect_refusal("check norris --n 5..3", "--n");
  expect_refusal("check norris --bound 2x", "bound '2x'");
  expect_refusal("check stabilizing-counting --leaders 0", "needs a leader");
  expect_refusal("check stabilizing-counting --graphs multi", "--engine random");
  expect_refusal("check fast-terminating-counting --engine smt", "--engine search");
  expect_refusal("run missing.json --algorithm stabilizing-counting", "missing.json: cannot open");
}

TEST(Commands, EveryCommandHasHelpWithAnExample) {
  EXPECT_THAT(run_histree("--version").out, ::testing::StartsWith("histree "));
  for (const std::string name :
       {"list", "check", "run", "verify", "suite", "merge", "draw", "convert", "report"}) {
    EXPECT_THAT(run_histree("--help").out, HasSubstr("\n  " + name));
    EXPECT_THAT(run_histree(name + " --help").out, HasSubstr("Examples:\n  ")) << name;
  }
}

}  // namespace
}  // namespace histree
