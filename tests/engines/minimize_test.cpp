#include "engines/minimize.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "engines/random/generators/generators.hpp"
#include "history/history_tree.hpp"
#include "verify/lemma.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

/// Failures of the claim on generated networks, as they come.
std::vector<Witness> raw_witnesses(const Claim& claim, const Model& model, const std::vector<int>& sizes) {
  std::vector<Witness> witnesses;
  for (int seed = 0; seed < 400 && witnesses.size() < 8; ++seed) {
    auto networks = generators::look_alikes(sizes, model, 14)(rc::Random(seed)).value();
    networks.resize(claim.subject->networks(), Network(networks[0]));
    const auto witness = claim.subject->observe(networks, model, 14);
    const bool wanted =
        claim.source != Source::planted_fault || (witness && witness->failure == Failure::wrong);
    if (witness && witness->time > 0 && wanted) witnesses.push_back(*witness);
  }
  EXPECT_EQ(witnesses.size(), 8) << claim.name;
  return witnesses;
}

void for_raw_witnesses(const std::function<void(const Claim&, const Witness&)>& visit) {
  const Model multi{.graphs = Graphs::multi()};
  const Model ports{.graphs = Graphs::multi(2), .directed = true, .awareness = Awareness::ports, .rivals = 1};
  const std::vector<std::tuple<std::string, Model, std::vector<int>>> kinds = {
      {"stabilizing-counting", multi, {5}},
      {"faulty-light-node", multi, {5}},
      {"faulty-heavy-node", {}, {5}},
      {"norris", find_claim("norris").model, {6, 6}},
      {"static-refinement", find_claim("norris").model, {6}},
      {"counting-stabilization-limit", multi, {5, 4}},
      {"counting-termination-limit", ports, {4, 5}}};
  for (const auto& [name, model, sizes] : kinds) {
    SCOPED_TRACE(name);
    for (const Witness& witness : raw_witnesses(find_claim(name), model, sizes))
      visit(find_claim(name), witness);
  }
}

Witness under_other_names(Witness witness, std::mt19937& random) {
  const bool twice = witness.networks.front() == witness.networks.back();
  std::vector<int> name;
  for (std::size_t i = 0; i < witness.networks.size(); ++i) {
    if (i == 0 || !twice) {
      name.resize(witness.networks[i].size());
      std::iota(name.begin(), name.end(), 0);
      std::ranges::shuffle(name, random);
    }
    witness.networks[i] = renamed(witness.networks[i], name);
    witness.agents[i] = name[witness.agents[i]];
  }
  return witness;
}

/// Agent 0 fails at time 3 whenever `fails` says so of the network.
Claim claim_failing_if(bool (*fails)(const Network&)) {
  const auto violations = [fails](const Network& network, const Model& /*model*/, int horizon) {
    return horizon >= 3 && fails(network) ? std::vector<Violation>{{.time = 3}} : std::vector<Violation>{};
  };
  return {.subject = std::make_shared<Lemma>(violations, Assumptions{.varying_inputs = true})};
}

TEST(Minimize, KeepsTheFailureAndLeavesNothingNeedless) {
  for_raw_witnesses([](const Claim& claim, const Witness& raw) {
    const Witness least = minimize(claim, raw);
    ASSERT_EQ(verify(claim, least).failure, raw.failure);
    EXPECT_TRUE(raw.failure == Failure::wrong ? least.time <= raw.time : least.time == raw.time);
    EXPECT_THAT(least.minimality,
                ::testing::IsSupersetOf({"no single link can be dropped", "the labelling is canonical"}));
    for (std::size_t i = 0; i < least.networks.size(); ++i) {
      const std::vector<Step>& steps = least.networks[i].steps;
      EXPECT_LE(std::ssize(steps), least.time);
      const auto expect_needed = [&](const std::function<void(std::vector<Step>&)>& change) {
        Witness smaller = least;
        change(smaller.networks[i].steps);
        EXPECT_NE(verify(claim, smaller).failure, raw.failure);
      };
      for (std::size_t t = 0; t < steps.size(); ++t) {
        if (steps.size() > 1) expect_needed([&](auto& fewer) { fewer.erase(fewer.begin() + t); });
        for (std::size_t k = 0; k < steps[t].size(); ++k) {
          expect_needed([&](auto& fewer) { fewer[t].erase(fewer[t].begin() + k); });
          if (steps[t][k].multiplicity > 1) expect_needed([&](auto& fewer) { --fewer[t][k].multiplicity; });
        }
      }
    }
  });
}

TEST(Minimize, FoldsWitnessesThatDifferOnlyInNames) {
  std::mt19937 random(1);
  for_raw_witnesses([&](const Claim& claim, const Witness& raw) {
    const Witness least = minimize(claim, raw);
    EXPECT_EQ(minimize(claim, under_other_names(raw, random)), least);
    EXPECT_EQ(minimize(claim, under_other_names(least, random)), least);
  });
}

TEST(Minimize, MovesAWrongAnswerToItsFirstTime) {
  const Claim& claim = find_claim("faulty-heavy-node");
  for (Witness witness : raw_witnesses(claim, claim.model, {5})) {
    const int first = std::exchange(witness.time, 14);
    ASSERT_EQ(verify(claim, witness).failure, Failure::wrong);
    const Witness least = minimize(claim, witness);
    EXPECT_LE(least.time, first);
    EXPECT_EQ(claim.subject->observe(least.networks, least.model, least.time - 1), std::nullopt);
    EXPECT_THAT(least.minimality, ::testing::Contains("nothing is wrong at an earlier time"));
  }
}

TEST(Minimize, UndoesNeedlessChangesOfInputs) {
  const Claim claim = claim_failing_if([](const Network& network) { return network.label(0, 2).input == 1; });
  const Witness raw{.model = {.inputs = 2, .varying_inputs = true},
                    .networks = {{.labels = {{.leader = true}, {}},
                                  .steps = {{{0, 1}}},
                                  .later_inputs = {{0, 1}, {1, 0}, {0, 1}, {1, 1}}}},
                    .agents = {0},
                    .time = 3,
                    .failure = Failure::wrong};
  const std::vector<std::vector<Input>> one_change = {{0, 0}, {1, 0}};
  EXPECT_EQ(minimize(claim, raw).networks[0].later_inputs, one_change);
}

TEST(Minimize, KeepsNamesUnderAScheduleAndDoesNotCallThemCanonical) {
  const Claim claim = claim_failing_if([](const Network& /*network*/) { return true; });
  const Witness raw{.networks = {{.labels = {{}, {}, {.leader = true}}, .steps = {{{0, 1}, {1, 2}, {0, 2}}}}},
                    .agents = {0},
                    .time = 3,
                    .failure = Failure::wrong,
                    .schedule = "{}"};
  const Witness least = minimize(claim, raw);
  EXPECT_EQ(least.networks[0].labels, raw.networks[0].labels);
  EXPECT_EQ(least.networks[0].steps[0].size(), 2);
  EXPECT_THAT(least.minimality,
              ::testing::ElementsAre("no step lies after its time", "no single link can be dropped"));
}

TEST(Minimize, KeepsTheLaterStepsOnWhichAnEndlessWitnessDepends) {
  // The first step alone, repeated, would not stay in the model.
  const Network two{.labels = {{.leader = true}, {}}, .steps = {{}, {{0, 1}, {1, 0, 2}}}, .directed = true};
  const Network three{.labels = {{.leader = true}, {}, {}},
                      .steps = {{}, {{0, 1}, {0, 2}, {1, 0}, {2, 0}}},
                      .directed = true};
  const Witness raw{.model = {.graphs = Graphs::multi(), .directed = true, .tau = 2, .rivals = 1},
                    .networks = {two, three},
                    .agents = {0, 0},
                    .time = 0,
                    .failure = Failure::endless};
  const Claim& claim = find_claim("counting-termination-limit");
  ASSERT_EQ(verify(claim, raw).failure, Failure::endless);
  const Witness least = minimize(claim, raw);
  EXPECT_EQ(verify(claim, least).failure, Failure::endless);
  EXPECT_THAT(least.minimality, ::testing::Not(::testing::Contains("no step lies after its time")));
}

TEST(Canonical, KeepsEveryViewUnderPortsAndTellsPortOrdersApart) {
  const Model model{.graphs = Graphs::multi(2), .directed = true, .awareness = Awareness::ports};
  for (int seed = 0; seed < 30; ++seed) {
    const Network network = generators::networks(5, model, 4)(rc::Random(seed)).value();
    std::vector<int> marked = {seed % 5};
    const Network named = canonical(network, model.awareness, marked);
    EXPECT_EQ(HistoryTree(named, 4, model.awareness).view(4, marked[0]),
              HistoryTree(network, 4, model.awareness).view(4, seed % 5));
  }
  Network fork{.labels = {{.leader = true}, {}, {.input = 1}},
               .steps = {{{0, 1}, {0, 2}, {1, 0}, {2, 0}}},
               .directed = true};
  const Network before = fork;
  std::swap(fork.steps[0][0], fork.steps[0][1]);
  std::vector<int> nobody;
  EXPECT_NE(canonical(fork, Awareness::ports, nobody), canonical(before, Awareness::ports, nobody));
  EXPECT_EQ(canonical(fork, Awareness::late, nobody), canonical(before, Awareness::late, nobody));
}

}  // namespace
}  // namespace histree
