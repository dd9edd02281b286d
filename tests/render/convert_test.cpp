#include <gmock/gmock.h>

#include "harness/harness.hpp"

namespace histree::testing {
namespace {

using ::testing::HasSubstr;

const std::string path_and_triangle = R"({"claim": "norris", "agents": [1, 0], "time": 1, "networks": [
  {"agents": 3, "steps": [[[0, 1], [1, 2]]]}, {"agents": 3, "steps": [[[0, 1], [1, 2], [0, 2]]]}]})";

TEST(Convert, AnAgentThatIsNoLeaderGetsAnInputOtherThanZero) {
  const Outcome outcome = run_histree("convert - --to simulator",
                                      R"({"agents": 2, "leaders": [1], "steps": [[[0, 1, 2], [1, 1]]]})");
  EXPECT_EQ(outcome.out,
            "entity (0, 0.000000, 0.750000)\nentity (1, 0.000000, -0.750000)\n\n"
            "round 1\ninter (1, 0, 2)\ninter (0, 1, 2)\ninter (0, 0, 1)\n");
  EXPECT_THAT(outcome.err, HasSubstr("0 as 1"));
}

TEST(Convert, APairOpensSideBySideUpToTheStepWhereItParts) {
  const Outcome outcome = run_histree("convert - --to txt", path_and_triangle);
  EXPECT_THAT(outcome.out, HasSubstr("round 2\n"));
  EXPECT_THAT(outcome.out, ::testing::EndsWith("inter (5, 3, 1)\n"));
  EXPECT_THAT(outcome.err, HasSubstr("agent 1 and agent 3 at time 1"));
  EXPECT_EQ(run_histree("convert - --to g6", path_and_triangle).out, "Bg\nBw\n");
  EXPECT_EQ(run_histree("convert - --to g6 --network 2", path_and_triangle).out, "Bw\n");
  EXPECT_EQ(run_histree("verify -", run_histree("convert - -o -", path_and_triangle).out).code, 0);
}

TEST(Convert, TheLeadersOfAPairComeFirst) {
  const Outcome outcome = run_histree("convert termination-pair:2 --to txt");
  EXPECT_THAT(outcome.err, HasSubstr("in order: 0 2 1 3 4\n"));
  EXPECT_THAT(outcome.err, HasSubstr("agent 0 and agent 1 at time 2"));
  EXPECT_THAT(outcome.out, HasSubstr("round 1\ninter (0, 2, 1)\n"));
  const Outcome again = run_histree("convert - --to json", outcome.out);
  EXPECT_THAT(again.out, HasSubstr(R"("leaders": [0,1])"));
  EXPECT_EQ(again.err, "");
  EXPECT_THAT(run_histree("convert - --to json", "entity (1, 0, 0)\nentity (0, 0, 0)\n").err,
              HasSubstr("would move the leaders"));
  EXPECT_THAT(run_histree("convert unaware-pair:3 --to txt").err, HasSubstr("outdegree awareness"));
}

TEST(Convert, ALinkIsNeverLost) {
  const Scratch scratch;
  const std::string output = scratch.write("out.g6", "as it was");
  for (const auto& [network, message] : std::vector<std::pair<std::string, std::string>>{
           {R"({"agents": 2, "steps": [[[0, 1], [1, 0]]]})", "parallel links [0, 1] of step 1; sparse6"},
           {R"({"agents": 2, "steps": [[], [[1, 1]]]})", "loop [1, 1] of step 2"},
           {R"({"agents": 2, "directed": true, "steps": [[[0, 1]]]})", "one-way links; digraph6"}}) {
    const Outcome outcome = run_histree("convert - -o " + output, network);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(scratch.read("out.g6"), "as it was");
  }
  EXPECT_THAT(run_histree("convert - --to s6", R"({"agents": 1, "steps": [[[0, 0, 1000000000]]]})").err,
              HasSubstr("past the limit"));
}

TEST(Convert, LeadersAreNamedOnTheWayInAndNotedOnTheWayOut) {
  const Scratch scratch;
  const std::string json = run_histree("convert - --leader 0,2 --to json", "DQc").out;
  EXPECT_THAT(json, HasSubstr(R"("leaders": [0,2])"));
  EXPECT_THAT(run_histree("convert - --json -o " + scratch.path("OUT.G6"), json).out,
              HasSubstr("--leader 0,2"));
  EXPECT_EQ(scratch.read("OUT.G6"), "DQc\n");
  EXPECT_EQ(run_histree("convert - --leader 5 --to json", "DQc").code, 2);
}

// .ci/checks/proofs.sh puts these files to Coq.
TEST(Convert, APairBecomesATheoremOfWhatItsClaimNeeds) {
  const auto theorem = [](const std::string& file) {
    return run_histree("convert " + file + " --to coq", path_and_triangle).out;
  };
  EXPECT_THAT(theorem("-"), HasSubstr("alike Unaware 1 (Agent G 1) (Agent H 0) = true /\\\n"
                                      "  alike Unaware 2 (Agent G 1) (Agent H 0) = false."));
  EXPECT_THAT(theorem("-"), HasSubstr(R"(connected H /\ undirected H /\ static H)"));
  EXPECT_THAT(theorem("port-pair:3"), HasSubstr("alike Ports 4"));
  EXPECT_THAT(theorem("termination-pair:3"), HasSubstr("size G <> size H."));
  EXPECT_THAT(theorem("average-pair:3"), HasSubstr("~ answer Average"));
  EXPECT_THAT(run_histree("convert unaware-pair:3 --to coq").err, HasSubstr("not all times"));
}

TEST(Convert, TextStaysInsideTheTheoremsComment) {
  const std::string witness = R"json({"sentence": "*) Abort. \"\n(*", )json" + path_and_triangle.substr(1);
  EXPECT_THAT(run_histree("convert - --to coq", witness).out, HasSubstr(" * ) Abort. ' ( *  *)\n"));
}

TEST(Convert, OnlySmallSynchronousPairsBecomeTheorems) {
  const auto with_rival = [](const std::string& network) {
    return R"({"claim": "norris", "agents": [0, 0], "time": 0, "networks": [{"agents": 1, "steps": [[]]}, )" +
           network + "]}";
  };
  for (const auto& [input, message] : std::vector<std::pair<std::string, std::string>>{
           {"DQc", "two networks"},
           {with_rival(R"({"agents": 101, "steps": [[]]})"), "100 agents"},
           {with_rival(R"({"agents": 1, "steps": [[[0, 0, 1001]]]})"), "1000 messages"},
           {with_rival(R"({"agents": 1, "steps": [[]], "later_inputs": [[1]]})"), "do not vary"}}) {
    const Outcome outcome = run_histree("convert - --to coq", input);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Convert, BadUsageIsRefused) {
  const Scratch scratch;
  const std::string file = scratch.write("in.g6", "DQc\n");
  EXPECT_THAT(run_histree("convert " + file).err, HasSubstr("-o OUT.json, .txt"));
  EXPECT_THAT(run_histree("convert " + file + " -o out.png").err, HasSubstr("cannot write 'png'"));
  EXPECT_THAT(run_histree("convert " + file + " -o " + file).err, HasSubstr("this is the input"));
  EXPECT_EQ(run_histree("convert " + file + " --to g6 --json").code, 2);
}

}  // namespace
}  // namespace histree::testing
