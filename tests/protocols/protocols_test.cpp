#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "engines/core/scripts.hpp"
#include "engines/random/protocols/random_script.hpp"
#include "harness/networks.hpp"
#include "protocols/paper/catalog.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

const Setup& setup_named(const std::string& name) { return setup_of({.claim = &find_claim(name)}); }

Configuration after_steps(Protocol& protocol, const Powers& powers, const Script& script, int steps) {
  Configuration now = first_configuration(protocol, script);
  for (int t = 1; t <= steps; ++t) now = advance(protocol, powers, script, now, script.move(t));
  return now;
}

Script with_agents_reversed(const Script& script) {
  const int last = static_cast<int>(script.labels.size()) - 1;
  Script reversed = script;
  std::ranges::reverse(reversed.labels);
  std::ranges::reverse(reversed.initial);
  for (Move& move : reversed.moves) {
    for (Link& link : move.links) link = {last - link.from, last - link.to, link.multiplicity};
    for (int& agent : move.inactive) agent = last - agent;
    for (Delay& delay : move.delays) delay = {last - delay.from, last - delay.to, delay.steps};
  }
  return reversed;
}

// Reversing the agents changes the numbers of nodes, states and messages, and the order of every inbox.
TEST(EveryProtocol, IgnoresNamesAndTheOrderOfItsTables) {
  constexpr int n = 5;
  int tried = 0;
  for (const Claim* claim : claims()) {
    if (!is_protocol(*claim)) continue;
    ++tried;
    const auto& setup = setup_named(claim->name);
    const int steps = setup.terminating ? 300 : 16;
    for (int number = 1; number <= 4; ++number) {
      Simulator first(setup, claim->model, n);
      Simulator second(setup, claim->model, n);
      const Script script =
          random_script(first.protocol(), setup.adversary, claim->model, n, steps, 1, number);
      ASSERT_EQ(overreach(first.protocol(), setup.adversary, claim->model, script), std::nullopt)
          << claim->name;
      const Configuration one = after_steps(first.protocol(), setup.adversary, script, steps);
      const Configuration other =
          after_steps(second.protocol(), setup.adversary, with_agents_reversed(script), steps);
      for (int p = 0; p < n; ++p) {
        EXPECT_EQ(first.protocol().output(one.states[p], {}),
                  second.protocol().output(other.states[n - 1 - p], {}))
            << claim->name;
        EXPECT_EQ(first.protocol().nodes(one.states[p]), second.protocol().nodes(other.states[n - 1 - p]))
            << claim->name;
      }
    }
  }
  EXPECT_GT(tried, 20);
}

/// Follows random runs past the first promise of the protocol. Gives the number of promises, or fails.
int audited_promises(const Setup& setup, const Model& model, int runs, std::string& breach) {
  int promises = 0;
  for (int number = 1; number <= runs; ++number) {
    const int n = std::max(2, model.leaders) + number % (setup.terminating ? 2 : 3);
    const int steps = setup.terminating ? 320 : 20;
    Simulator simulator(setup, model, n);
    Protocol& protocol = simulator.protocol();
    const Script script = random_script(protocol, setup.adversary, model, n, steps, 1, number);
    std::vector<Output> promised;
    Configuration now = first_configuration(protocol, script);
    for (int t = 1; t <= steps; ++t) {
      now = advance(protocol, setup.adversary, script, now, script.move(t));
      if (promised.empty() && !protocol.committed(now.states)) continue;
      std::vector<Output> outputs;
      outputs.reserve(n);
      for (const State state : now.states) outputs.push_back(protocol.output(state, {}));
      if (promised.empty()) promised = outputs;
      if (promised != outputs) breach = describe(model) + ", case " + std::to_string(number);
    }
    promises += promised.empty() ? 0 : 1;
  }
  return promises;
}

/// The claim's model with each choice of direction, multiplicities and τ that it allows, and many delays.
std::vector<Model> models_around(const Claim& claim) {
  std::vector<Model> models;
  for (int choice = 0; choice < 8; ++choice) {
    Model model = claim.model;
    model.directed = (choice & 1) != 0;
    model.awareness = model.directed ? Awareness::late : Awareness::none;
    model.graphs = (choice & 2) != 0 ? Graphs::multi(2) : Graphs::simple();
    model.tau = (choice & 4) != 0 ? 2 : 1;
    if (model.parameters.contains("delay")) model.parameters = {{"delay", 4}, {"delayed", 6}};
    if (!claim.subject->objection(model)) models.push_back(model);
  }
  return models;
}

TEST(EveryProtocol, KeepsItsPromiseOfCommitment) {
  std::set<std::string> promising;
  for (const Claim* claim : claims()) {
    if (!is_protocol(*claim)) continue;
    const auto& setup = setup_named(claim->name);
    for (const Model& model : models_around(*claim)) {
      // Most protocols never promise, and a few runs show that.
      std::string breach;
      if (audited_promises(setup, model, 4, breach) == 0) continue;
      promising.insert(claim->name);
      audited_promises(setup, model, setup.terminating ? 10 : 60, breach);
      EXPECT_EQ(breach, "") << claim->name;
    }
  }
  for (const char* name : {"semi-synchronous", "semi-synchronous-equalized", "asynchronous",
                           "congested-counting", "congested-counting-resets"})
    EXPECT_TRUE(promising.contains(name)) << name;
  EXPECT_FALSE(promising.contains("faulty-asynchronous"));
}

/// Outputs 2, which it promises to keep, and from time 3 on outputs 5.
class Fickle : public Protocol {
 public:
  State initial(Label /*label*/) override { return 0; }
  Message send(State /*state*/, Label /*label*/, OwnLinks /*links*/) override { return 0; }
  State receive(State state, Label /*label*/, const Inbox& /*inbox*/, OwnLinks /*links*/) override {
    return std::min(state + 1, 3);
  }
  Output output(State state, Label /*label*/) override { return Value(state < 3 ? 2 : 5); }
  bool committed(const std::vector<State>& /*states*/) override { return true; }
};

TEST(AFalsePromise, FailsTheAuditAndMisleadsNeitherReplayNorSampling) {
  const protocols::Setup setup{.protocol = [](const CommonKnowledge&) { return std::make_unique<Fickle>(); },
                               .horizon = "8"};
  std::string breach;
  audited_promises(setup, {}, 1, breach);
  EXPECT_NE(breach, "");

  const Claim claim{.name = "fickle", .subject = std::make_shared<Execution>(setup)};
  const Question question{.claim = &claim, .n = 2};
  const Budget budget(std::nullopt);
  Progress progress("fickle");
  Context context{{.cases = 1}, budget, progress};
  const Finding sampled = choose_method(question, "random").solve(question, context);
  const Witness witness = sampled.witness.value_or(Witness{});
  ASSERT_EQ(witness.failure, Failure::endless);
  EXPECT_TRUE(sampled.trusted.empty());
  EXPECT_EQ(verify(claim, witness).failure, Failure::endless);
  EXPECT_EQ(claim.subject->run(witness.networks[0], {}, 5, {}).settled, std::nullopt);
  EXPECT_EQ(choose_method(question, "search").solve(question, context).trusted,
            std::vector<std::string>{"committed"});
}

TEST(Adversary, InactiveAgentsKeepTheirStateAndActiveOnesNeedNot) {
  const auto protocol = semi_synchronous(Reading::stretched_cuts, Alone::adds_a_node)({});
  const Script script{.labels = {{}, {}}, .moves = {{.inactive = {0}}}};
  const Configuration now = after_steps(*protocol, {.activation = true}, script, 3);
  EXPECT_EQ(now.states[0], protocol->initial({}));
  EXPECT_EQ(protocol->nodes(now.states[1]), 4);
}

TEST(Adversary, RoundsWaitForDelayedMessagesOnlyIfQuiet) {
  const auto protocol = asynchronous()({});
  const Script script{.labels = {{}, {}}, .moves = {{.links = {{0, 1}}, .delays = {{0, 1, 3}}}}};
  const auto rounds = [&](Clock clock, int steps) {
    return after_steps(*protocol, {.delays = true, .clock = clock}, script, steps).rounds;
  };
  EXPECT_EQ(rounds(Clock::rounds, 1), 0);
  EXPECT_EQ(rounds(Clock::rounds, 3), 2);
  EXPECT_EQ(rounds(Clock::quiet_rounds, 3), 0);
  EXPECT_EQ(rounds(Clock::quiet_rounds, 4), 1);
}

// A message that is still in transit pads an outdegree, so no algorithm settles within any number of rounds.
TEST(Asynchrony, NetworksOfTwoAndThreeAgentsShareViewsForAnyNumberOfRounds) {
  constexpr int rounds = 30;
  const Powers powers{.delays = true, .clock = Clock::rounds};
  const Label leader = {.leader = true};
  const Move two = {.links = {{0, 1, 2}}, .delays = {{0, 1, rounds}}};
  const Move three = {.links = {{0, 1}, {0, 2}, {1, 0, 2}, {2, 0, 2}},
                      .delays = {{1, 0, rounds}, {2, 0, rounds}}};
  const auto protocol = asynchronous()({});
  const Configuration small =
      after_steps(*protocol, powers, {.labels = {leader, {}}, .moves = std::vector(rounds, two)}, rounds);
  const Configuration large = after_steps(
      *protocol, powers, {.labels = {leader, {}, {}}, .directed = true, .moves = std::vector(rounds, three)},
      rounds);
  EXPECT_EQ(small.rounds, rounds);
  EXPECT_EQ(large.rounds, rounds);
  EXPECT_EQ(large.states, (std::vector{small.states[0], small.states[1], small.states[1]}));
}

TEST(FiniteState, StatesFreezeWhileLinksKeepChanging) {
  std::mt19937 random(4);
  for (const char* name : {"finite-state", "finite-state-equalized", "finite-state-linear"}) {
    for (int n = 4; n <= 8; ++n) {
      const int settled = 3 * n * n + 10;
      const Script script = script_of({.networks = {testing::sample_network(random, n, settled + 20, {})}});
      Simulator simulator(setup_named(name), {}, n);
      const Configuration frozen = after_steps(simulator.protocol(), {}, script, settled);
      EXPECT_EQ(after_steps(simulator.protocol(), {}, script, settled + 20), frozen) << name;
      EXPECT_EQ(simulator.protocol().output(frozen.states[0], {}), Value(n)) << name;
    }
  }
}

TEST(Congestion, TheLimitOnBitsIsExact) {
  const auto result = [](int c) {
    return testing::check_line("congested-counting --n 3 --set c=" + std::to_string(c))[0];
  };
  const Result roomy = result(6);
  EXPECT_EQ(roomy.verdict, Verdict::holds);
  EXPECT_EQ(roomy.explored.at("most_bits"), 11);
  EXPECT_EQ(result(5).verdict, Verdict::refuted);
}

}  // namespace
}  // namespace histree::protocols
