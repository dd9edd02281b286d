// sliding-window and middle-third.
#include <gmock/gmock.h>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "protocols/answers/middle_third.hpp"
#include "protocols/answers/sliding_window.hpp"
#include "protocols/views.hpp"
#include "support/error.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols::stabilization {
namespace {

const Label zero = {false, 0};
const Label one = {false, 1};

/// Two nodes in L0, their children with these red edges, and a bottom node that heard the second child.
ViewValue two_classes(std::vector<RedEdge> into_zero, std::vector<RedEdge> into_one) {
  return ViewValue::from_list({{root, zero},
                               {root, one},
                               {0, zero, 0, std::move(into_zero)},
                               {1, one, 0, std::move(into_one)},
                               {2, zero, 0, {{3}}}});
}

TEST(LevelByItself, NeedsOnlyChildrenAndMutualEdges) {
  const auto level = two_classes({{1, 2}}, {{0, 3}}).suitable_level(Strands::none);
  EXPECT_EQ(level.value_or(SuitableLevel{}).index, 1);
  EXPECT_EQ(level.value_or(SuitableLevel{}).frequencies()[1], Rational(2, 5));
  EXPECT_FALSE(two_classes({{1}}, {}).suitable_level(Strands::none));
  EXPECT_FALSE(two_classes({{0}}, {{1}}).suitable_level(Strands::none));

  // The mutual edges connect three classes, and one more edge is one-way.
  const ViewValue one_way = ViewValue::from_list({{root, zero},
                                                  {root, one},
                                                  {root, {false, 2}},
                                                  {0, zero, 0, {{1}, {2}}},
                                                  {1, one, 0, {{0}, {2}}},
                                                  {2, {false, 2}, 0, {{1}}},
                                                  {3, zero, 0, {{4}, {5}}}});
  EXPECT_TRUE(one_way.suitable_level(Strands::even));
  EXPECT_FALSE(one_way.suitable_level(Strands::none));
}

TEST(LevelByItself, MayLieBelowALeafAndNotInAViewThatSkipsLevels) {
  const ViewValue below_a_leaf =
      ViewValue::from_list({{root, zero}, {root, one}, {0, zero, 0, {{1}}}, {2, zero, 0, {{2}}}});
  EXPECT_FALSE(below_a_leaf.suitable_level(Strands::even));
  EXPECT_EQ(below_a_leaf.suitable_level(Strands::none).value_or(SuitableLevel{}).index, 2);
  EXPECT_FALSE(below_a_leaf.skips_levels());

  const ViewValue skipping = ViewValue::from_list({{root, zero}, {0, one}, {1, zero, 0, {{0}}}, {2, zero}});
  EXPECT_TRUE(skipping.skips_levels());
  EXPECT_FALSE(skipping.last(1).skips_levels());
  EXPECT_FALSE(skipping.suitable_level(Strands::none));
}

TEST(SlidingWindow, ResetsJustTheMalformedStates) {
  const Agent agent = {.input = 1};
  const sliding::Window fresh = {.view = ViewValue::initial(agent)};
  const ViewValue relabelled = ViewValue::from_list({{root, one}, {0, zero}, {1, zero}});
  const ViewValue skipping = ViewValue::from_list({{root, one}, {0, one}, {1, one, 0, {{0}}}});
  const sliding::Rules rules;
  EXPECT_EQ(rules.repaired({2, 4, relabelled}, agent), (sliding::Window{2, 4, relabelled}));
  for (const sliding::Window& state : std::vector<sliding::Window>{
           {2, 5, relabelled}, {2, -1, relabelled}, {1, 0, relabelled}, {0, 0, fresh.view}, {2, 0, skipping}})
    EXPECT_EQ(rules.repaired(state, agent), fresh);
}

TEST(SlidingWindow, SettlesInEveryRunButWithoutABoundUnlessItHasLeaders) {
  const std::vector<Result> results = testing::check_line("sliding-window --n 2..3");
  for (const Result& result : results) EXPECT_EQ(result.verdict, Verdict::holds);
  EXPECT_EQ(results.at(0).worst, 4);
  EXPECT_EQ(results.at(1).worst, std::nullopt);
  // The bound 2 max(size, 2n − 1) on sizes is reached.
  const Result larger = testing::check_line("sliding-window-leaders --n 2 --set size=3").at(0);
  EXPECT_EQ(larger.verdict, Verdict::holds);
  EXPECT_EQ(larger.most.at("size"), Value(6));
}

TEST(SlidingWindow, IsWrongAtAnyTimeOnGatheredZeros) {
  for (const int time : {4, 5, 100, 1000}) {
    const Witness witness = load_witnesses("gathered-zeros:" + std::to_string(time))[0];
    EXPECT_EQ(verify(find_claim("sliding-window"), witness).sentence,
              "At time " + std::to_string(time) + ", agent 0 outputs 0, but the right answer is 1/2.");
  }
}

TEST(SlidingWindow, HasAnInvariantThatBoundsItsBitsWhateverTheInputs) {
  for (const auto& [name, failure] : {std::pair("sliding-window", Failure::late),
                                      std::pair("faulty-sliding-window-no-window", Failure::wrong)}) {
    for (const Input input : {Input{1}, Input{-1'000'000'000'000'000}}) {
      const Claim& claim = find_claim(name);
      Simulator simulator(dynamic_cast<const Execution&>(*claim.subject).setup(), claim.model, 2,
                          Simulator::Purpose::sampling);
      const Script script = {.labels = {zero, {false, input}}, .moves = {{{{0, 1}}}}};
      EXPECT_EQ(simulator.most_severe(script, 100).value_or(RunViolation{}).failure, failure) << name;
      EXPECT_EQ(simulator.most().at("size"), Value(2)) << name;
    }
  }
}

TEST(ForgedStates, AreRefusedBeyondTheModelsParameters) {
  Witness witness = load_witnesses("gathered-zeros:4")[0];
  Script script = script_of(witness);
  script.initial.resize(script.labels.size());
  const CorruptedState large = {{{root, zero}}, {2, 0}};
  const CorruptedState tall = {{{root, one}, {0, zero}, {1, zero}}, {1, 0}};
  for (const CorruptedState& state : {large, tall}) {
    script.initial[0] = state;
    witness = witness_of(script, {.step = 4, .time = 4}, witness.model);
    EXPECT_THROW(verify(find_claim("sliding-window"), witness), InputError);
  }
}

TEST(FaultyStabilization, FailsOnItsFamilyWhichTheRealRuleSurvives) {
  const std::vector<std::tuple<std::string, std::string, Failure>> runs = {
      {"own-size-run:5", "sliding-window", Failure::wrong},
      {"half-wait-run:12", "sliding-window", Failure::wrong},
      {"disagreement-run:4", "sliding-window", Failure::endless},
      {"disagreement-run:12", "sliding-window", Failure::endless},
      {"index-run:6", "sliding-window", Failure::endless},
      {"ring-run:3", "middle-third", Failure::late},
      {"chord-run:3", "middle-third", Failure::late},
      {"half-ring-run:3", "middle-third", Failure::late}};
  for (const auto& [name, real, failure] : runs) {
    const Witness witness = load_witnesses(name)[0];
    EXPECT_EQ(verify(find_claim(witness.claim), witness).failure, failure) << name;
    EXPECT_EQ(witness.refutes.empty(), failure != Failure::late) << name;

    const protocols::Setup& setup = dynamic_cast<const Execution&>(*find_claim(real).subject).setup();
    const int steps = witness.time + 100;
    const auto last = Simulator(setup, witness.model, witness.networks[0].size())
                          .most_severe(script_of(witness), steps)
                          .value_or(RunViolation{});
    EXPECT_EQ(last.failure, Failure::late) << name;
    EXPECT_LT(last.step, 30) << name;
  }
}

/// Unlike the views that the engines forge, these have edges that skip levels and labels that change.
ViewValue any_view(std::mt19937& random) {
  std::vector<Node> nodes;
  for (int v = 0, size = 1 + static_cast<int>(random() % 12); v < size; ++v) {
    Node& node = nodes.emplace_back(Node{static_cast<int>(random() % (v + 1)) - 1});
    node.label = {random() % 2 == 0, static_cast<Input>(random() % 3)};
    if (node.parent == root) continue;
    node.outdegree = static_cast<Count>(random() % 3);
    for (auto edges = random() % 3; edges > 0; --edges) node.red.push_back({static_cast<int>(random() % v)});
  }
  return ViewValue::from_list(nodes);
}

/// One step, in which the agents without a link are inactive.
std::vector<ViewValue> after(const std::vector<ViewValue>& now, const std::vector<Label>& labels,
                             const Step& links) {
  const int n = static_cast<int>(now.size());
  std::vector<thirds::Protocol::Inbox> inboxes(n);
  for (const Link& link : links) inboxes[link.to][now[link.from]] += link.multiplicity;
  const std::vector<OwnLinks> own = own_links({links}, n, true);
  std::vector<ViewValue> next = now;
  for (int p = 0; p < n; ++p) {
    if (inboxes[p].empty() && own[p].outdegree == 0) continue;
    next[p] =
        thirds::Rules().step(now[p], inboxes[p], {labels[p].leader, labels[p].input, {}, own[p].outdegree});
  }
  return next;
}

TEST(MiddleThird, FindsEveryFrequencyFromAnyViewsByItsBound) {
  std::mt19937 random(7);
  const Model model = {.graphs = Graphs::multi(2), .directed = true, .inputs = 3};
  for (int trial = 0; trial < 30; ++trial) {
    // Each connected step is dealt out over two, so any three steps hold a whole one.
    constexpr int tau = 3;
    const int n = 2 + trial % 3;
    const Network network = testing::sample_network(random, n, 3 * tau * tau * n * n, model);
    std::vector<ViewValue> views;
    thirds::Frequencies truth;
    for (const Label label : network.labels) {
      views.push_back(any_view(random));
      truth[label] += Rational(1, n);
    }
    for (const Step& step : network.steps) {
      std::array<Step, 2> halves;
      for (const Link& link : step) halves[random() % 2].push_back(link);
      for (const Step& half : halves) views = after(views, network.labels, half);
    }
    for (const ViewValue& view : views) EXPECT_EQ(thirds::Rules().frequencies(view), truth) << trial;
  }
}

TEST(MiddleThird, HasNoOutputWhileSolutionsDisagree) {
  const thirds::Rules rules;
  EXPECT_FALSE(rules.frequencies(ViewValue::initial({})));
  // At depth 2, the cut is L1. Nobody heard the parent of the bottom node, so only the leaf may weigh
  // anything.
  const auto lost =
      ViewValue::from_list({{root, zero}, {root, one}, {0, zero}, {1, one}, {2, zero, 1, {{3}}}});
  EXPECT_EQ(rules.frequencies(lost), (thirds::Frequencies{{one, 1}}));
  // Two strands that never hear each other may have any ratio.
  std::vector<Node> apart = {{root, zero}, {root, one}};
  for (int v = 0; v < 10; ++v) apart.push_back({v, apart[v].label});
  apart.push_back({10, zero, 0, {{11}}});
  EXPECT_FALSE(rules.frequencies(ViewValue::from_list(apart)));
}

}  // namespace
}  // namespace histree::protocols::stabilization
