// Restricted classes and users' limits, through the commands.
#include "campaign/store/standing.hpp"
#include "campaign/toy.hpp"
#include "restricted/classes.hpp"

namespace histree::testing {
namespace {

const Register<StepShape> no_graph({"no-graph", [](const Step&, int, bool) { return false; }});
const Register<StepShape> first_is_leaf({"first-is-leaf", [](const Step& links, int n, bool) {
                                           return degrees_in(links, n)[0] == 1;
                                         }});

std::map<std::pair<int, Step>, int> times_asked;
std::size_t most_links = 4;
const Register<StepShape> few_links({"few-links", [](const Step& links, int n, bool) {
                                       ++times_asked[{n, links}];
                                       return links.size() <= most_links;
                                     }});

const Register<Claim> ordered_limit(
    {.name = "ordered-limit",
     .subject = limit_of({"the last input", [](const auto& labels) { return Value(labels.back().input); }},
                         false),
     .model = {.leaders = 0, .inputs = 2}});

using Restrictions = Campaign;

TEST_F(Restrictions, AreRecordedAndVerified) {
  const Json result = results("check stabilizing-counting --n 5 --shape paths --bound 2n-3", 1).at(0);
  EXPECT_EQ(result["model"]["shape"], "paths");
  EXPECT_THAT(run("check stabilizing-counting --n 3 --shape degree:2 --interval 2").out,
              HasSubstr("2-interval-connected, shape degree:2"));
  const auto verified = [&](const Json& change) {
    Json witness = result["witness"];
    witness["model"].update(change);
    here.write("witness.json", witness.dump());
    const Outcome outcome = run("verify witness.json");
    return std::to_string(outcome.code) + outcome.out + outcome.err;
  };
  using ::testing::AllOf, ::testing::StartsWith;
  EXPECT_THAT(verified({{"shape", "trees"}}), StartsWith("0"));
  EXPECT_THAT(verified({{"shape", "stars"}}), AllOf(StartsWith("1"), HasSubstr("the model's shape, stars")));
  EXPECT_THAT(verified({{"interval", 2}}), AllOf(StartsWith("1"), HasSubstr("in common")));
  EXPECT_THAT(verified({{"static", true}}), AllOf(StartsWith("1"), HasSubstr("the model is static")));
  EXPECT_THAT(verified({{"shape", "unheard-of"}}), AllOf(StartsWith("1"), HasSubstr("cannot be checked")));
}

TEST_F(Restrictions, LeaveNoTraceWhereThereAreNone) {
  const Json model = results("check stabilizing-counting --n 3 --interval 1", 0).at(0)["model"];
  EXPECT_FALSE(model.contains("shape") || model.contains("interval"));
  EXPECT_EQ(job_of("counting-termination-limit --n 3 --graphs simple").method->engine, "smt");
  EXPECT_EQ(job_of("norris --n 5 --static").question.model, job_of("norris --n 5").question.model);
}

TEST_F(Restrictions, AreKeptApartInTheLedger) {
  const Result all = checked("stabilizing-counting --n 4");
  for (const std::string option : {"--shape paths", "--static", "--interval 2"}) {
    std::vector<Result> ledger = {all};
    EXPECT_EQ(enter({checked("stabilizing-counting --n 4 " + option)}, true, ledger), 1) << option;
    EXPECT_EQ(ledger.size(), 2) << option;
  }
}

TEST_F(Restrictions, AnAuditSkipsSizesWithoutNetworks) {
  EXPECT_EQ(results("check stabilizing-counting --n 4 --shape cycles --audit", 0).at(0)["audited"], true);
}

TEST_F(Restrictions, SurviveShards) {
  const std::string line = "check terminating-counting --n 4 --shape one-leaf";
  here.write("0.json", run(line + " --json --shard 0/2").out);
  here.write("1.json", run(line + " --json --shard 1/2").out);
  const Json merged = results("merge 0.json 1.json", 0).at(0);
  EXPECT_EQ(merged["model"]["shape"], "one-leaf");
  EXPECT_EQ(merged["worst"], results(line, 0).at(0)["worst"]);
}

TEST_F(Restrictions, AChangedPredicateSharesNoWork) {
  const auto all_graphs = [] { most_links = 6; };
  const std::string line = "check terminating-counting --n 4 --shape few-links --json";
  here.write("0.json", run(line + " --shard 0/2").out);
  here.write("1.json", run(line + " --shard 1/2", all_graphs).out);
  EXPECT_EQ(run("merge 0.json 1.json").code, 2);
  const auto visits = [](const Outcome& outcome) {
    return Json::parse(outcome.out)["results"][0]["explored"];
  };
  const Json few = visits(run(line + " --state saved"));
  EXPECT_NE(visits(run(line + " --state saved", all_graphs)), few);
}

TEST_F(Restrictions, APredicateIsAskedOnceForEachStep) {
  // The process is new, and this is its only use of the shape.
  const Outcome outcome = run("list", [] {
    checked("stabilizing-counting --n 4 --shape few-links");
    checked("maximum-limit --n 4 --shape few-links");
    const auto once = [](const auto& asked) { return asked.second == 1; };
    if (times_asked.size() < 38 || !std::ranges::all_of(times_asked, once)) _exit(9);
  });
  EXPECT_EQ(outcome.code, 0);
}

TEST_F(Restrictions, ThatCannotBeHonouredAreRefused) {
  expect_refusal("check stabilizing-counting --n 3 --shape trees --engine smt", "does not honour --shape");
  expect_refusal("check stabilizing-counting --n 3 --interval 2 --engine smt", "does not honour --interval");
  expect_refusal("check counting-termination-limit --n 3 --static --engine smt", "does not honour --static");
  expect_refusal("check maximum-limit --n 4 --shape one-leaf --engine smt", "only the built-in shapes");
  expect_refusal("check stabilizing-counting --n 3 --shape tres", "trees");
  expect_refusal("check stabilizing-counting --n 3 --shape degree:x", "degree:K");
  expect_refusal("check stabilizing-counting --n 4 --shape trees --diameter 2", "only under --static");
  expect_refusal("check union-connected --n 3 --shape degree:1", "only under --static");
  expect_refusal("check union-connected --n 3 --interval 1", "every step connected");
  for (const std::string claim : {"stabilizing-counting", "quiet-maximum-benchmark", "maximum-limit"})
    expect_refusal("check " + claim + " --n 4 --shape first-is-leaf", "depends on the agents' numbers");
}

TEST_F(Restrictions, AClassWithoutNetworksIsRefused) {
  for (const std::string line :
       {"stabilizing-counting --n 2..4 --shape cycles", "quiet-maximum-benchmark --n 3 --shape degree:1",
        "maximum-limit --n 3 --shape no-graph", "norris --n 4 --shape paths --diameter 2",
        "stabilizing-counting --n 4 --shape no-graph --engine random"})
    expect_refusal("check " + line, "has no networks");
  expect_refusal("check stabilizing-counting --n 9 --shape no-graph --engine random", "may have no networks");
  EXPECT_EQ(results("check counting-stabilization-limit --n 3 --shape cycles", 3).at(0)["note"],
            "no size of rival is possible");
  here.write("pair.json",
             R"({"format": "histree-witness", "version": 1, "claim": "counting-stabilization-limit",
      "model": {"shape": "cycles"}, "agents": [0, 0], "time": 0, "networks": [
      {"agents": 3, "leaders": [0], "steps": []}, {"agents": 2, "leaders": [0], "steps": []}]})");
  EXPECT_THAT(run("verify pair.json").out, HasSubstr("no step of its size"));
}

TEST_F(Restrictions, AStaticWitnessAtTimeZeroNamesItsStep) {
  for (const std::string claim : {"maximum-limit", "counting-stabilization-limit --graphs simple"}) {
    const Json witness = results("check " + claim + " --n 2 --static --bound 0", 1).at(0)["witness"];
    EXPECT_EQ(witness["time"], 0);
    EXPECT_EQ(witness["networks"][0]["steps"].size(), 1);
  }
  EXPECT_EQ(results("check faulty-quiet-maximum --n 2 --static", 1).at(0)["witness"]["time"], 0);
}

using OwnLimits = Campaign;

TEST_F(OwnLimits, HaveMinimalWitnessesThatVerifyAndDraw) {
  for (const auto& [line, failure] : std::vector<std::pair<std::string, std::string>>{
           {"maximum-limit --n 4 --bound n-2", "late"},
           {"parity-limit --n 3 --shape paths --bound 2", "late"},
           {"parity-limit --n 3 --leaders 0", "endless"},
           {"parity-limit --n 3 --leaders 0 --static", "endless"},
           {"parity-limit --n 3 --leaders 0 --graphs multi", "endless"},
           {"parity-limit --n 3 --leaders 0 --engine smt", "endless"}}) {
    Json witness = results("check " + line, 1).at(0).at("witness");
    EXPECT_EQ(witness["failure"], failure) << line;
    EXPECT_THAT(witness["minimality"].dump(), HasSubstr("no single link")) << line;
    here.write("pair.json", witness.dump());
    EXPECT_EQ(run("verify pair.json").code, 0) << line;
    EXPECT_EQ(run("draw pair.json -o pair.svg").code, 0) << line;
    witness["networks"][1] = witness["networks"][0];
    witness["agents"][1] = witness["agents"][0];
    here.write("pair.json", witness.dump());
    EXPECT_THAT(run("verify pair.json").out, HasSubstr("the same answer")) << line;
  }
}

TEST_F(OwnLimits, NeedAProblemOfTheInputsAlone) {
  expect_refusal("check ordered-limit --n 3", "must not depend on the order");
  expect_refusal("check maximum-limit --n 3 --inputs 1", "add --inputs 2");
}

}  // namespace
}  // namespace histree::testing
