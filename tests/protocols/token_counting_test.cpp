// Our answer to Open Problems 11 and 13.
#include "protocols/answers/token_counting.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "harness/networks.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols::tokens {
namespace {

using ::testing::HasSubstr;

Result token_result(const std::string& line) { return testing::check_line(line).at(0); }

/// Runs the protocol on the steps that `adversary` picks from the agents' states. It gives the time of the
/// first output, and expects that all then output n.
int time_against(int n, int leaders, const std::function<Step(const std::vector<Holder>&)>& adversary) {
  const auto protocol = on_simple_graphs(std::make_shared<Rules>());
  const auto agent = [&](int p) { return Agent{.leader = p < leaders, .knows = {.leaders = leaders}}; };
  std::vector<Holder> states(n);
  for (int p = 0; p < n; ++p) states[p] = protocol.start.other()(agent(p));
  int time = 0;
  for (; std::ranges::count(states, 0, &Holder::n) == n && time < 10'000; ++time) {
    std::vector<Heard> heard(n);
    for (const Link& arc : arcs(adversary(states), false)) ++heard[arc.to][states[arc.from].x];
    for (int p = 0; p < n; ++p) states[p] = protocol.receive.other()(states[p], heard[p], agent(p));
  }
  EXPECT_EQ(std::ranges::count(states, n, &Holder::n), n) << n;
  return time;
}

std::vector<int> richest_first(const std::vector<Holder>& states) {
  std::vector<int> order(states.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int p) { return states[p].x; });
  return order;
}

/// Tokens spread most slowly along a path in their order.
Step sorted_path(const std::vector<Holder>& states) {
  const std::vector<int> order = richest_first(states);
  Step links;
  for (std::size_t i = 1; i < order.size(); ++i) links.push_back({order[i - 1], order[i]});
  return links;
}

/// A crowded agent gives away more than it has, and so makes tokens.
Step star_around_the_richest(const std::vector<Holder>& states) {
  const std::vector<int> order = richest_first(states);
  Step links;
  for (std::size_t i = 1; i < order.size(); ++i) links.push_back({order[0], order[i]});
  return links;
}

TEST(TokenCounting, EndsWithTheFirstPhaseAboveNInEveryNetwork) {
  for (const std::string options : {"--n 2", "--n 3", "--n 3 --leaders 2", "--n 3 --leaders 3"}) {
    const Result result = token_result("token-counting " + options);
    EXPECT_EQ(result.verdict, Verdict::holds) << options;
    EXPECT_EQ(result.worst, 52) << options;
  }
  EXPECT_EQ(token_result("token-counting --n 4 --static").worst, 564);
}

TEST(TokenCounting, WithstandsAnAdversaryThatSeesTheTokens) {
  for (const auto& [n, leaders, time] : {std::tuple(4, 1, 564), {7, 1, 564}, {7, 3, 564}, {9, 2, 5684}}) {
    EXPECT_EQ(time_against(n, leaders, sorted_path), time);
    EXPECT_EQ(time_against(n, leaders, star_around_the_richest), time);
  }
}

TEST(TokenCounting, SurvivesTheMultigraphsThatFoolItsFaults) {
  for (const auto& [family, output] :
       {std::pair("crowded-once:4", 5), {"crowded-once:6", 7}, {"token-cascade:197", 2}}) {
    const Witness witness = load_witnesses(family).at(0);
    const Replay fooled = verify(find_claim(witness.claim), witness);
    EXPECT_EQ(fooled.failure, Failure::wrong) << fooled.sentence;
    EXPECT_THAT(fooled.sentence, HasSubstr("outputs " + std::to_string(output) + ","));
    const auto real = find_claim("token-counting-multigraphs")
                          .subject->observe(witness.networks, witness.model, witness.time + 20);
    EXPECT_EQ(real.value_or(witness).failure, Failure::late) << family;
  }
}

TEST(TokenStep, HoldsOfTheRulesByZ3AndOfTheCodeByEnumeration) {
  const Result rules = token_result("token-counting-step --n 4 --engine smt");
  EXPECT_EQ(rules.verdict, Verdict::holds);
  EXPECT_TRUE(rules.coverage.rules_only);
  const Result code = token_result("token-counting-step --n 3 --inputs 20 --horizon 1 --engine search");
  EXPECT_EQ(code.verdict, Verdict::holds);
  EXPECT_FALSE(code.coverage.rules_only);
}

TEST(TokenStep, FailsWithoutTheRuleForCrowdedAgentsFromFourAgentsOn) {
  for (const std::string engine : {"smt", "search --horizon 1"}) {
    EXPECT_EQ(token_result("faulty-tokens-step --n 3 --engine " + engine).verdict, Verdict::holds);
    EXPECT_EQ(token_result("faulty-tokens-step --n 4 --engine " + engine).verdict, Verdict::refuted);
  }
}

}  // namespace
}  // namespace histree::protocols::tokens
