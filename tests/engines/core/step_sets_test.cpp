#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>
#include <thread>

#include "engines/core/step_choice.hpp"
#include "network/all_networks.hpp"

namespace histree {
namespace {

double count_connected(int n) {
  const Budget budget;
  const StepSets sets(n, Graphs::simple(), budget);
  return bdd_satcount(sets.connected());
}

int degree_of(int agent, const Step& step) {
  int degree = 0;
  for (const Link& arc : arcs(step, false)) degree += arc.to == agent ? arc.multiplicity : 0;
  return degree;
}

TEST(StepSets, CountTheConnectedGraphs) {
  // Sequence A001187 of the OEIS.
  const std::vector<double> counts = {1, 4, 38, 728, 26704, 1866256, 251548592, 66296291072, 34496488594816};
  for (int n = 2; n <= 10; ++n) EXPECT_EQ(count_connected(n), counts[n - 2]) << n;
}

TEST(StepSets, ServeOneThreadAfterAnother) {
  std::vector<double> counts(4);
  std::vector<std::jthread> threads;
  threads.reserve(counts.size());
  for (double& count : counts) threads.emplace_back([&] { count = count_connected(9); });
  threads.clear();
  EXPECT_EQ(counts, std::vector<double>(4, 66296291072));
}

TEST(StepSets, StopWhenTheBudgetIsSpent) {
  const Budget spent(0.0);
  {
    const StepSets sets(10, Graphs::simple(), spent);
    EXPECT_THROW(sets.connected(), BudgetSpent);
    std::jthread([&] { EXPECT_THROW(StepSets(3, Graphs::simple(), spent), BudgetSpent); }).join();
    Buddy::ignore_budget();
    EXPECT_EQ(bdd_satcount(sets.connected()), 34496488594816);
  }
  EXPECT_EQ(count_connected(4), 38);
}

// Each agent's outcome is a random function of its degree, and no degree is above `most`.
TEST(StepChoice, FindsTheOutcomesOfTheListedSteps) {
  std::mt19937 random(1);
  const Budget budget;
  for (int trial = 0; trial < 60; ++trial) {
    const Model model{.graphs = trial % 2 == 0 ? Graphs::simple() : Graphs::multi(2)};
    const int n = model.graphs.loops ? 3 : 5;
    const int most = 2 + trial % 5;
    const StepSets sets(n, model.graphs, budget);
    StepSet allowed = sets.connected();
    std::vector<StepChoice::Agent> agents(n, {std::vector<StepSet>(3, bddfalse)});
    std::vector<std::vector<int>> outcome_by_degree(n);
    for (int p = 0; p < n; ++p) {
      for (const StepSet& steps : sets.by_messages(p, 0, n)) {
        if (std::ssize(outcome_by_degree[p]) > most) allowed -= steps;
        agents[p].outcomes[outcome_by_degree[p].emplace_back(random() % (1 + (p + trial) % 3))] |= steps;
      }
    }
    std::map<StepChoice::Outcomes, std::set<Step>> listed;
    for (const Step& step : all_steps(n, model)) {
      StepChoice::Outcomes outcomes;
      for (int p = 0; p < n && degree_of(p, step) <= most; ++p)
        outcomes.push_back(outcome_by_degree[p][degree_of(p, step)]);
      if (std::ssize(outcomes) == n && connected(step, n, false))
        listed[outcomes].insert(normalized(step, false));
    }
    StepChoice choice(sets, allowed);
    choice.for_each(agents, [&](const StepChoice::Outcomes& outcomes) {
      EXPECT_TRUE(listed[outcomes].contains(choice.example(agents, outcomes))) << trial;
      listed.erase(outcomes);
      return true;
    });
    EXPECT_TRUE(listed.empty()) << trial;
  }
}

}  // namespace
}  // namespace histree
