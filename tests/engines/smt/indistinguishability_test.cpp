#include "verify/subjects/indistinguishability.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "engines/smt/positions.hpp"
#include "history/history_tree.hpp"
#include "network/all_networks.hpp"
#include "workbench.hpp"

namespace histree::smt {
namespace {

/// For each agent of the two networks, the first agent with the same view at this time.
std::vector<int> joint_classes(const std::vector<Network>& pair, const Model& model, int time) {
  const Network both = disjoint_union(pair[0], pair[1]);
  const HistoryTree tree(both, time, model.awareness);
  std::vector<int> first(both.size());
  for (int p = 0; p < both.size(); ++p) {
    while (tree.node_of(time, first[p]) != tree.node_of(time, p)) ++first[p];
  }
  return first;
}

/// The limit against rivals of m agents, by trying every pair of steps after every partition of the named
/// agents. Nothing if a pair outlasts all the splits that are possible.
std::optional<int> enumerated_limit(const Question& question, int m) {
  const Model& model = question.model;
  std::map<std::vector<int>, std::vector<Network>> sharing;
  const auto keep = [&](const std::vector<Network>& pair, int time) {
    const auto seen = question.claim->subject->observe(pair, model, time);
    if (seen && seen->time == time) sharing.try_emplace(joint_classes(pair, model, time), pair);
  };
  for (const auto& own : all_labellings(question.n, model)) {
    for (const auto& rival : all_labellings(m, model)) {
      keep({{.labels = own, .directed = model.directed}, {.labels = rival, .directed = model.directed}}, 0);
    }
  }
  const std::vector<Step> own_steps = all_steps(question.n, model);
  const std::vector<Step> rival_steps = all_steps(m, model);
  for (int time = 0; time <= question.n + m; ++time) {
    if (sharing.empty()) return time;
    for (auto& [classes, pair] : std::exchange(sharing, {})) {
      for (Network& network : pair) network.steps.emplace_back();
      for (const Step& own : own_steps) {
        for (const Step& rival : rival_steps) {
          pair[0].steps.back() = own;
          pair[1].steps.back() = rival;
          keep(pair, time + 1);
        }
      }
    }
  }
  return {};
}

TEST(SmtLimits, AgreeWithPlainEnumeration) {
  std::vector<std::string> lines = {
      "counting-termination-limit --n 3 --graphs simple",
      "counting-termination-limit --n 3 --graphs simple --leaders 2 --observer leader",
      "counting-termination-limit --n 2 --graphs simple --leaders 0",
      "counting-termination-limit --n 2 --graphs simple --rivals 2 --inputs 2",
      "counting-termination-limit --n 2 --graphs multi:1"};
  for (const std::string model : {"", "--awareness none", "--directed", "--awareness early", "--ports"}) {
    lines.push_back("average-stabilization-limit --n 2 --graphs multi:1 " + model);
    if (model != "--ports") lines.push_back("average-stabilization-limit --n 3 --graphs simple " + model);
    if (model != "--ports") lines.push_back("counting-stabilization-limit --n 2 --graphs multi:2 " + model);
    for (const std::string observer : {" --observer any", " --observer leader"}) {
      const std::string options = model + observer;
      lines.push_back("counting-termination-limit --n 2 --graphs simple " + options);
      lines.push_back("counting-stabilization-limit --n 3 --graphs simple " + options);
    }
  }
  for (const std::string& line : lines) {
    const Question question = question_of(line);
    std::optional<int> worst = 0;
    for (const int m : question.subject<Indistinguishability>()->rival_sizes(question.n, question.model)) {
      const auto limit = enumerated_limit(question, m);
      worst = worst && limit ? std::max(worst, limit) : std::nullopt;
    }
    const Result result = solved(line);
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, worst) << line;
  }
}

TEST(SmtLimits, AgreeWithThePairGame) {
  for (const std::string line :
       {"counting-termination-limit --n 3 --rivals 2", "counting-termination-limit --n 4 --leaders 3",
        "counting-termination-limit --n 3 --leaders 2 --observer leader",
        "counting-stabilization-limit --n 4", "counting-stabilization-limit --n 4 --observer leader",
        "average-stabilization-limit --n 3 --inputs 3"}) {
    const Result game = testing::check_line(line).at(0);
    EXPECT_EQ(game.engine, "search");
    EXPECT_EQ(solved(line).worst, game.worst) << line;
  }
}

// Each bounded model lies inside the unbounded one, and here it already attains the bound 2n − 1.
TEST(SmtLimits, UnboundedAndLargeMultiplicitiesGiveTheSameTime) {
  for (const std::string model : {"--directed", "--awareness early", "--ports"}) {
    for (const std::string graphs : {" --graphs multi:1", " --graphs multi:1000000", " --graphs multi"}) {
      const std::string options = model + graphs;
      EXPECT_EQ(solved("counting-termination-limit --n 2 " + options).worst, 3) << options;
    }
  }
}

TEST(SmtLimits, AreTheDefaultWhereTheGameDoesNotApply) {
  const Result result = testing::check_line("counting-termination-limit --n 4 --graphs simple").at(0);
  EXPECT_EQ(result.engine, "smt");
  EXPECT_EQ(result.verdict, Verdict::holds);
  EXPECT_EQ(result.worst, 6);
  EXPECT_EQ(result.scope(), "all networks and all times, against all rivals of sizes 1 to 5 except 4");
}

TEST(SmtLimits, NoAlgorithmExistsWithoutAwareness) {
  const Result result = solved("counting-termination-limit --n 3 --graphs simple --awareness none");
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(result.worst, std::nullopt);
  EXPECT_EQ(result.witness.value_or(Witness{}).failure, Failure::endless);
}

TEST(Positions, SplitsAreExactlyTheFinerPositions) {
  const auto finer_than = [](const Position& position) {
    std::vector<Position> all;
    for_each_split(position, [&](const std::vector<Position>& parts) {
      Position& joined = all.emplace_back();
      for (const Position& some : parts) joined.insert(joined.end(), some.begin(), some.end());
      std::ranges::sort(joined, std::greater());
    });
    return all;
  };
  // One part with 1 or 2 agents on each side, two parts (1, 1), or none.
  EXPECT_EQ(finer_than({{2, 2}}).size(), 6U);
  const std::vector<Position> positions = finer_than({{5, 6}});
  for (const Position& coarse : positions) {
    if (coarse.empty()) continue;
    const std::vector<Position> splits = finer_than(coarse);
    for (const Position& fine : positions)
      ASSERT_EQ(refines(fine, coarse), std::ranges::count(splits, fine) > 0);
  }
}

TEST(SmtStaticViews, AgreeWithPlainEnumeration) {
  for (const std::string line :
       {"norris --n 4", "norris --n 3 --disconnected", "norris --n 3 --leaders 1 --inputs 2",
        "norris --n 3 --graphs multi:1", "norris --n 3 --awareness none", "norris --n 3 --directed",
        "norris --n 3 --awareness early", "norris --n 3 --ports", "static-refinement --n 5",
        "static-refinement --n 4 --leaders 2", "static-refinement --n 3 --graphs multi:2"}) {
    const Question question = question_of(line);
    std::vector<Network> networks;
    for_each_network(question.n, question.model, 1, [&](const Network& network) {
      networks.push_back(network);
      return true;
    });
    int worst = 0;
    for (const Network& own : networks) {
      for (const Network& rival : line[0] == 'n' ? networks : std::vector{own}) {
        if (const auto seen = question.claim->subject->observe({own, rival}, question.model, 99))
          worst = std::max(worst, seen->time + 1);
      }
    }
    const Result result = solved(line);
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, worst) << line;
  }
}

TEST(SmtStaticViews, FindFailuresPastTheSizesThatTheyDecide) {
  EXPECT_EQ(solved("norris --n 7 --bound 2 --horizon 2").verdict, Verdict::refuted);
}

}  // namespace
}  // namespace histree::smt
