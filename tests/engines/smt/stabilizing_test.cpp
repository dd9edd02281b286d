#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "engines/smt/views.hpp"
#include "network/all_networks.hpp"
#include "workbench.hpp"

namespace histree::smt {
namespace {

/// The network with its agents numbered as UnknownView wants them.
Network in_encoded_order(const Network& network) {
  const int n = network.size();
  std::vector<std::vector<Count>> keys;
  for (const Label& label : network.labels) keys.push_back({label.leader ? 1 : 0, label.input});
  const auto ahead_of = [&](int p) {
    return std::ranges::count_if(keys, [&](const auto& key) { return key > keys[p]; });
  };
  for (const Step& step : network.steps) {
    std::vector<std::vector<Count>> heard(n, std::vector<Count>(n));
    for (const Link& arc : arcs(step, false)) heard[arc.to][ahead_of(arc.from)] += arc.multiplicity;
    for (int p = 0; p < n; ++p) keys[p].insert(keys[p].end(), heard[p].begin(), heard[p].end());
  }
  std::vector<int> name(n);
  for (int p = 0; p < n; ++p) name[p] = ahead_of(p) + std::count(keys.begin(), keys.begin() + p, keys[p]);
  return renamed(network, name);
}

/// Holds the encoding against a simulation, and says whether the agent is silent, wrong or right.
std::string compare_outputs(Workbench& bench, const Question& question, const Network& network, int agent) {
  const int time = static_cast<int>(network.steps.size());
  const histree::Run run = question.claim->subject->run(network, question.model, time, {});
  const Output& output = run.outputs[time][agent];
  std::string kind = !output ? "silent" : output == run.answer ? "right" : "wrong";

  Formula formula(bench.budget);
  const auto task =
      question.claim->name == "average-consensus" ? UnknownView::Task::average : UnknownView::Task::counting;
  const UnknownView view(formula, question.model, question.n, time, task);
  formula.require(view.is(network, agent));
  const auto [silent, wrong] = view.answer();
  const Term agrees = kind == "silent" ? silent && !view.final()
                                       : !view.no_candidate() &&
                                             (kind == "wrong" ? wrong && !view.final() : !silent && !wrong);
  EXPECT_TRUE(bench.solve(formula, agrees)) << kind;
  EXPECT_FALSE(bench.solve(formula, !agrees)) << kind;
  return kind;
}

TEST(UnknownView, AgreesWithSimulation) {
  std::mt19937 random(1);
  Workbench bench;
  std::set<std::string> met;
  for (const std::string line :
       {"stabilizing-counting --n 4", "stabilizing-counting --n 3 --leaders 2 --graphs multi:2",
        "average-consensus --n 4 --inputs 3"}) {
    const Question question = question_of(line);
    for (int sample = 0; sample < 24; ++sample) {
      SCOPED_TRACE(line + ", sample " + std::to_string(sample));
      const Network network = testing::sample_network(random, question.n, 1 + sample % 4, question.model);
      met.insert(compare_outputs(bench, question, in_encoded_order(network),
                                 static_cast<int>(random() % question.n)));
    }
  }
  EXPECT_EQ(met.size(), 3U);
}

// Agent 1 does not see agent 3 in L1, where agents 0, 1 and 2 form a triangle with ratios 1 : 1 : 1 and 1
// : 2.
TEST(UnknownView, SkipsALevelWhoseEquationsContradictEachOther) {
  const Network network{.labels = {{false, 2}, {false, 1}, {false, 0}, {false, 0}},
                        .steps = {{{0, 1}, {0, 2}, {0, 3}, {1, 2}}, {{0, 1}, {1, 2}, {0, 3}}}};
  Workbench bench;
  EXPECT_EQ(compare_outputs(bench, question_of("average-consensus --n 4 --inputs 3"), network, 1), "silent");
}

TEST(UnknownView, EquationTwoFailsWithOneWayLinks) {
  for (const bool directed : {false, true}) {
    Workbench bench;
    Formula formula(bench.budget);
    EXPECT_EQ(bench.solve(formula, equation_fails(formula, {.directed = directed}, 4)).has_value(), directed);
  }
}

TEST(SmtStabilizing, AgreesWithPlainEnumeration) {
  for (const std::string line :
       {"stabilizing-counting --n 3", "stabilizing-counting --n 3 --leaders 2",
        "stabilizing-counting --n 3 --leaders 3", "stabilizing-counting --n 2 --graphs multi:1",
        "average-consensus --n 3", "average-consensus --n 2"}) {
    const Question question = question_of(line);
    const int steps = 2 * question.n - 1;
    int worst = 0;
    for_each_network(question.n, question.model, steps, [&](const Network& network) {
      if (const auto late = question.claim->subject->observe({network}, question.model, steps))
        worst = std::max(worst, late->time + 1);
      return true;
    });
    const Result result = solved(line);
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, worst) << line;
  }
}

TEST(SmtStabilizing, AgreesWithTheSearch) {
  for (const std::string line :
       {"stabilizing-counting --n 5", "stabilizing-counting --n 4 --leaders 4",
        "stabilizing-counting --n 4 --leaders 3", "stabilizing-counting --n 3 --graphs multi:3",
        "average-consensus --n 5", "average-consensus --n 3 --leaders 1 --inputs 3"}) {
    const Result result = solved(line);
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, testing::check_line(line + " --engine search --threads 1").at(0).worst) << line;
  }
}

TEST(SmtStabilizing, FindsTheExactWorstTimeWhateverTheBound) {
  for (const auto& [bound, verdict] :
       {std::pair("n", Verdict::refuted), {"2n-3", Verdict::refuted}, {"9n", Verdict::holds}}) {
    const Result result = solved(std::string("stabilizing-counting --n 4 --bound ") + bound);
    EXPECT_EQ(result.verdict, verdict);
    EXPECT_EQ(result.worst, 6);
  }
}

TEST(SmtStabilizing, FindsFailuresPastTheSizesThatItDecides) {
  const Result result = solved("stabilizing-counting --n 10 --bound 4 --horizon 4");
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(result.worst, 5);
  EXPECT_FALSE(result.complete);
}

}  // namespace
}  // namespace histree::smt
