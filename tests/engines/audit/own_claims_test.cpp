// What a user sees of their own algorithm.
#include "campaign/toy.hpp"
#include "engines/audit/slips.hpp"

namespace histree::testing {
namespace {

Output first_count(const View& view, const Knowledge& /*knowledge*/) {
  for (const Level& level : view.levels) {
    if (Output count = count_in(level)) return count;
  }
  return {};
}

Value greatest_input(const std::vector<Label>& labels) {
  return Value(std::ranges::max(labels, {}, &Label::input).input);
}
Value last_input(const std::vector<Label>& labels) { return Value(labels.back().input); }
Output zero(const View& /*view*/, const Knowledge& /*knowledge*/) { return Value(0); }

const Register<Claim> honest(claim_of("honest", {.committed = has_count, .symmetric = true}));
const Register<Claim> plain(claim_of("plain", Variant{}));
const Register<Claim> latest(claim_of("latest", latest_count()));
const Register<Claim> per_node(claim_of("per-node", number_for_each_node(true)));
const Register<Claim> timer(claim_of("timer", timer_left_out(6)));
const Register<Claim> late_timer(claim_of(
    "late-timer", {.output = [](const Notes& notes) { return notes.time < 3 ? Output() : notes.count; },
                   .write = [](const Notes& notes, Key& key) { key << notes.count; },
                   .committed = [](const Notes& notes) { return notes.time >= 3 && notes.count; }}));
const Register<Claim> real(claim_of(
    "real", {.read = [](Notes& notes, const Level&) { notes.real = std::min(notes.real + 0.0625, 0.75); },
             .output = [](const Notes& notes) { return notes.real == 0.5 ? Output(0) : notes.count; },
             .write = [](const Notes& notes, Key& key) { key << notes.count << notes.real; }}));
const Register<Claim> of_view(claim_of("of-view", fold_of_view(first_count, false)));
const Register<Claim> mute(claim_of("mute",
                                    {.output = [](const Notes&) { return Output(); },
                                     .write = [](const Notes& notes, Key& key) { key << notes.time; }}));
const Register<Claim> maximum(claim_of("maximum", fold_of_view(zero, true), {"the maximum", greatest_input}));
const Register<Claim> ordered(claim_of("ordered", fold_of_view(zero, true), {"the last input", last_input}));

/// In a search, whose copies are assigned, it seems to give a wrong answer at once. It is only late.
const Register<Claim> seems_wrong([] {
  const Variant variant{
      .read = [](Notes& notes, const Level&) { ++notes.unassigned.value; },
      .output =
          [](const Notes& notes) { return notes.unassigned.value != notes.time + 1 ? Output(0) : Output(); },
      .write = [](const Notes& notes, Key& key) { key << notes.time << notes.unassigned.value; }};
  Claim claim = claim_of("seems-wrong", variant);
  Algorithm algorithm = dynamic_cast<const Settling&>(*claim.subject).algorithm();
  algorithm.terminating = true;
  claim.subject = std::make_shared<Settling>(algorithm);
  return claim;
}());

/// It looks at the order of nodes only in a level of four.
const Register<Claim> ordered_from_four(claim_of("ordered-from-four",
                                                 {.read =
                                                      [](Notes& notes, const Level& level) {
                                                        notes.flag = notes.flag ||
                                                                     (level.size() >= 4 &&
                                                                      level.label(level.size() - 1).leader);
                                                      },
                                                  .output = unless_flagged,
                                                  .write = write_flag,
                                                  .symmetric = true}));

/// Stands for a search that a broken promise leads astray, where no view of the audit shows the breach.
const Register<Claim> misled(claim_of("misled", Variant{}));
const Register<Method> misled_search({
    .engine = "search",
    .name = "misled",
    .serves = [](const Claim& claim) { return claim.name == "misled"; },
    .solve =
        [](const Question&, Context&) {
          return Finding{.complete = true, .coverage = Coverage::all(), .trusted = {"symmetric"}};
        },
    .trusts = true,
});

/// It fails at time 2, whatever it promises.
struct Relapsing : Lemma {
  Relapsing()
      : Lemma([](const Network&, const Model&, int horizon) {
          return std::vector<Violation>(horizon < 2 ? 0 : 1, {.time = 2});
        }) {}
  bool stays_settled() const override { return true; }
};
const Register<Claim> relapsing({.name = "relapsing", .subject = std::make_shared<Relapsing>()});

using OwnClaims = Campaign;

TEST_F(OwnClaims, APromiseThatBreaksFirstAtFourIsNamedThere) {
  EXPECT_EQ(run("check ordered-from-four --n 2..3").code, 0);
  expect_refusal("check ordered-from-four --n 4", "symmetric() breaks its promise at n = 4");
}

TEST_F(OwnClaims, RandomRunsAreHeldAgainstTheResultOfTheSearch) {
  EXPECT_EQ(run("check misled --n 4 --bound 5 --no-audit").code, 0);
  expect_refusal("check misled --n 4 --bound 5", "the search at n = 4 missed a run");
}

TEST_F(OwnClaims, ALemmaHoldsOnlyUpToTheHorizonWhateverItPromises) {
  const Json result = results("check relapsing --n 3 --horizon 1", 0)[0];
  EXPECT_EQ(result.value("up_to_time", -1), 1);
  EXPECT_EQ(run("check relapsing --n 3 --horizon 2").code, 1);
  EXPECT_FALSE(results("check dynamic-diameter-tau --n 3 --horizon 2", 0)[0].contains("up_to_time"));
}

TEST_F(OwnClaims, ABrokenPromiseIsNamedBeforeAnyVerdict) {
  for (const auto& [name, member] :
       {std::pair("latest", "committed()"), {"per-node", "symmetric()"}, {"timer", "write()"}}) {
    expect_refusal(std::string("check --n 2..4 ") + name,
                   std::string(name) + ": " + member + " breaks its promise");
  }
  const Outcome outcome = run("check latest --n 3 --json");
  EXPECT_EQ(outcome.code, 2);
  const Json error = Json::parse(outcome.out);
  EXPECT_EQ(error["format"], "histree-error");
  EXPECT_EQ(error["version"], 1);
  for (const char* words : {"committed()", "View A", "View B", "L1: #0 (child of #0"})
    EXPECT_THAT(error["message"].get<std::string>(), HasSubstr(words));
  here.write("suite", "latest --n 3");
  EXPECT_EQ(run("suite suite").code, 2);
}

TEST_F(OwnClaims, AResultListsThePromisesThatItRestsOn) {
  const Json result = results("check honest --n 4", 0)[0];
  EXPECT_EQ(result["trusted"], Json({"write", "committed", "symmetric"}));
  EXPECT_EQ(result["audited"], true);
  EXPECT_FALSE(result.contains("up_to_time"));
  EXPECT_EQ(results("check plain --n 3", 0)[0]["trusted"], Json({"write"}));
  EXPECT_THAT(run("check honest --n 3").out,
              HasSubstr("trusted: write(), committed(), symmetric(); the audit"));
  for (const auto& [options, code] : {std::pair("--bound 3", 1), {"--engine random --cases 20", 3}})
    EXPECT_FALSE(results(std::string("check honest --n 3 ") + options, code)[0].contains("trusted"));
  EXPECT_FALSE(results("check stabilizing-counting --n 3", 0)[0].contains("audited"));
  EXPECT_EQ(results("check stabilizing-counting --n 3 --audit", 0)[0]["audited"], true);
}

TEST_F(OwnClaims, WithoutTheAuditAPromiseIsBelievedButNoFalseWitness) {
  EXPECT_FALSE(results("check latest --n 3 --no-audit --state saved", 0)[0].contains("audited"));
  expect_refusal("check latest --n 3 --state saved", "committed()");
  expect_refusal("check late-timer --n 2 --no-audit --bound 9", "write()");
  for (const std::string model : {"", " --tau 2"})
    expect_refusal("check seems-wrong --n 3 --no-audit --bound 9" + model, "does not replay");
}

TEST_F(OwnClaims, RunVerifyAndSamplingRelyOnNoPromise) {
  const Outcome hunt = run("check latest --n 3 --engine random --cases 2000 --json");
  ASSERT_EQ(hunt.code, 1);
  const Json witness = Json::parse(hunt.out)["results"][0]["witness"];
  here.write("witness.json", witness.dump());
  EXPECT_EQ(run("verify witness.json").code, 0);
  const Json outputs =
      Json::parse(run("run witness.json --algorithm latest --steps 30 --json").out)["outputs"];
  const std::string output = outputs[witness["time"].get<int>()][witness["agents"][0].get<int>()];
  EXPECT_THAT(witness["sentence"].get<std::string>(),
              HasSubstr("outputs " + output + ", but the right answer is 3"));
}

TEST_F(OwnClaims, RealNumbersAreTakenInFull) {
  EXPECT_EQ(results("check real --n 3", 1)[0]["worst"], 8);
  EXPECT_NE((Key() << 0.25).bytes(), (Key() << 0.75).bytes());
  EXPECT_NE((Key() << (__int128_t{1} << 64)).bytes(), (Key() << __int128_t{0}).bytes());
  EXPECT_EQ(Value(2.5).text, "5/2");
  EXPECT_EQ(Value(3.0F), Value(3));
}

TEST_F(OwnClaims, OneThatNeverCommitsIsSearchedPastItsBound) {
  for (const Json& result : results("check of-view --n 2..3", 0)) {
    EXPECT_EQ(result["worst"], result["bound"]);
    EXPECT_GT(result["up_to_time"], result["bound"]);
    EXPECT_FALSE(result.contains("trusted"));
  }
  EXPECT_GT(results("check of-view --n 2 --tau 2", 0)[0]["up_to_time"], 4);
  EXPECT_THAT(run("check of-view --n 2 --horizon 9").out, HasSubstr("holds up to time 9, tight"));
  EXPECT_EQ(results("check of-view --n 3 --horizon 3", 3)[0]["up_to_time"], 3);
  EXPECT_EQ(results("check of-view --n 2 --bound 1", 1)[0]["worst"], 2);
  EXPECT_EQ(results("check mute --n 2", 1)[0]["witness"]["time"], 3);
}

TEST_F(OwnClaims, AProblemMustNeedAnAlgorithm) {
  expect_refusal("check maximum --n 3",
                 "is trivial with 1 input value, as its answer is always 0; add --inputs 2");
  expect_refusal("check average-consensus --inputs 1", "is trivial");
  EXPECT_EQ(run("check maximum --n 3 --inputs 2").code, 1);
  expect_refusal("check ordered --n 3 --inputs 2", "answer() must not depend on the order");
}

}  // namespace
}  // namespace histree::testing
