#include "properties/support/lemmas.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/terminating.hpp"
#include "campaign/check.hpp"
#include "campaign/request.hpp"
#include "engines/random/generators/generators.hpp"
#include "harness/journal.hpp"
#include "harness/networks.hpp"
#include "network/all_networks.hpp"

namespace histree::lemmas {
namespace {

/// The audits of all networks of four agents and two steps.
Audit audit_of_small_networks(const std::function<Audit(const HistoryTree&)>& lemma,
                              const Model& model = {}) {
  Audit all;
  for_each_network(model.directed ? 3 : 4, model, 2, [&](const Network& network) {
    const Audit audit = lemma(HistoryTree(network, 2));
    all.instances += audit.instances;
    all.violations.insert(all.violations.end(), audit.violations.begin(), audit.violations.end());
    return true;
  });
  return all;
}

std::function<Audit(const HistoryTree&)> levelwise(LevelCheck check) {
  return [=](const HistoryTree& tree) { return on_every_level(tree, check); };
}

/// Tries every choice of guesses, one by one.
class EveryChoice {
 public:
  EveryChoice(const HistoryTree& tree, bool well_spread) : well_spread_(well_spread) {
    int first_above = 0;
    for (int t = 1; t <= tree.time(); ++t) {
      const int first = static_cast<int>(nodes_.size());
      for (int v = 0; v < tree.level(t).size(); ++v) {
        const int parent = tree.level(t).parent(v);
        nodes_.push_back({t == 1 ? -1 - parent : first_above + parent, tree.anonymity(t, v),
                          guesses_on(CountedLevel(tree, t), v)});
      }
      first_above = first;
    }
  }

  /// Whether a wrong node can be heavy with no heavy one below it.
  bool misleads() {
    return some_choice([&] {
      const Guessed* heavy = deepest_heavy();
      return heavy != nullptr && heavy->guess != heavy->anonymity;
    });
  }
  bool can_stay_light(int guesses) {
    return some_choice([&] {
      return deepest_heavy() == nullptr &&
             std::ranges::count_if(nodes_, [](const Guessed& node) { return node.guess > 0; }) >= guesses;
    });
  }

 private:
  struct Guessed {
    int parent;  ///< negative in L1
    int anonymity;
    std::set<Count> guesses;
    Count guess = 0;
  };

  bool some_choice(const std::function<bool()>& wanted, std::size_t next = 0) {
    if (next == nodes_.size()) return wanted();
    Guessed& node = nodes_[next];
    if (some_choice(wanted, next + 1)) return true;
    const auto guessed_sibling = [&](const Guessed& other) {
      return other.parent == node.parent && other.guess > 0;
    };
    if (well_spread_ && std::ranges::any_of(nodes_, guessed_sibling)) return false;
    const bool found = std::ranges::any_of(node.guesses, [&](Count guess) {
      node.guess = guess;
      return some_choice(wanted, next + 1);
    });
    node.guess = 0;
    return found;
  }

  const Guessed* deepest_heavy() const {
    std::vector<int> weight(nodes_.size());
    for (int v = static_cast<int>(nodes_.size()) - 1; v >= 0; --v) {
      const Guessed& node = nodes_[v];
      if (node.guess > 0 && ++weight[v] >= node.guess) return &node;
      if (node.parent >= 0) weight[node.parent] += weight[v];
    }
    return nullptr;
  }

  bool well_spread_;
  std::vector<Guessed> nodes_;
};

TEST(Lemmas, HoldAndAreNotVacuousOnSmallNetworks) {
  const std::vector<std::function<Audit(const HistoryTree&)>> all = {
      levelwise(equation_1), levelwise(equation_2), levelwise(guess_bound),
      [](const HistoryTree& tree) { return heavy_node(tree, true); },
      [](const HistoryTree& tree) { return some_heavy_node(tree, 4); }};
  for (const auto& lemma : all) {
    const Audit audit = audit_of_small_networks(lemma);
    EXPECT_GT(audit.instances, 0);
    EXPECT_TRUE(audit.violations.empty());
  }
}

TEST(Lemmas, ThoseThatCountMessagesFailOnOneWayLinks) {
  EXPECT_FALSE(audit_of_small_networks(levelwise(equation_2), {.directed = true}).violations.empty());
  EXPECT_FALSE(audit_of_small_networks(levelwise(guess_bound), {.directed = true}).violations.empty());
}

TEST(Lemmas, CountingTheRoomForGuessesAgreesWithTryingEveryChoice) {
  int misled = 0;
  int stayed_light = 0;
  for (int seed = 0; seed < 400; ++seed) {
    const Network network =
        generators::networks(4 + seed % 3, {.graphs = Graphs::multi(2)}, 3)(rc::Random(seed)).value();
    const HistoryTree tree(network, 2 + seed % 2);
    if (tree.level(1).size() > 4 && tree.time() > 2) continue;
    for (const bool well_spread : {true, false}) {
      const bool misleads = EveryChoice(tree, well_spread).misleads();
      EXPECT_EQ(!heavy_node(tree, well_spread).violations.empty(), misleads) << seed;
      if (misleads) ++misled;
    }
    const int guesses = 1 + seed % 5;
    const bool light = EveryChoice(tree, true).can_stay_light(guesses);
    EXPECT_EQ(!some_heavy_node(tree, guesses).violations.empty(), light) << seed;
    if (light) ++stayed_light;
  }
  EXPECT_GT(misled, 5);
  EXPECT_GT(stayed_light, 5);
}

TEST(Lemmas, RenamingComparesRealOutputsAndCatchesAnAgentThatUsesItsName) {
  const Network path{.labels = {{.leader = true}, {}, {}}, .steps = {{{0, 1}, {1, 2}}}};
  const auto honest = [](const Network& network) {
    return simulate(stabilizing_counting(), network, {}, 5).outputs;
  };
  EXPECT_GT(renaming(path, honest).compared, 0);
  EXPECT_TRUE(renaming(path, honest).violations.empty());
  const auto last_is_silent = [&](const Network& network) {
    auto outputs = honest(network);
    for (auto& row : outputs) row.back().reset();
    return outputs;
  };
  EXPECT_FALSE(renaming(path, last_is_silent).violations.empty());
}

TEST(Lemmas, AreClaimsThatHoldBySearchAndSurviveAHunt) {
  const std::string all = "equation-1 equation-2 guess-bound heavy-node enough-guesses renaming view-size";
  for (const Result& result : testing::check_line(all + " --n 3 --horizon 4")) {
    EXPECT_EQ(result.verdict, Verdict::holds) << result.claim;
    EXPECT_EQ(result.method, "enumeration");
    EXPECT_EQ(result.coverage.up_to_time, 4);
    EXPECT_GT(result.coverage.compared.value_or(0), 0U);
  }
  for (const Result& result :
       testing::check_line(all + " --n 7 --graphs multi --engine random --cases 100")) {
    EXPECT_EQ(result.witness, std::nullopt) << result.claim;
  }
}

Result only_result(const std::string& line) { return testing::check_line(line).at(0); }

TEST(Lemmas, AboutTheTreeHoldAtAllTimes) {
  for (const std::string line :
       {"equation-1 equation-2 guess-bound heavy-node enough-guesses guess-levels --n 2..4",
        "equation-1 equation-2 guess-bound heavy-node enough-guesses --n 3 --tau 2 --graphs multi:1",
        "directed-stabilizing-nullity port-anonymities --n 2..3",
        "dynamic-diameter-tau --n 2..3 --horizon 2"}) {
    for (const Result& result : testing::check_line(line)) {
      SCOPED_TRACE(question_text(result));
      EXPECT_EQ(result.verdict, Verdict::holds);
      EXPECT_TRUE(result.exact());
      EXPECT_GT(result.coverage.compared.value_or(0), 0U);
    }
  }
}

TEST(Lemmas, BothFormsFirstFailAtTheSameTime) {
  const std::vector<SubjectPointer> subjects = {
      deepest_heavy_node_is_right(false),      deepest_heavy_node_is_right(true),
      enough_guesses_give_a_heavy_node(2),     enough_guesses_give_a_heavy_node(3),
      find_claim("faulty-equation-2").subject, find_claim("faulty-guess-bound").subject};
  const Model model{.graphs = Graphs::multi(2)};
  std::set<int> times;
  for (int seed = 0; seed < 200; ++seed) {
    const Network network = generators::networks(4 + seed % 3, model, 6)(rc::Random(seed)).value();
    for (const SubjectPointer& subject : subjects) {
      const auto first_failure = [&](const Subject& form) {
        return form.observe({network}, model, 6).value_or(Witness{.time = -1}).time;
      };
      const int time = first_failure(*subject);
      EXPECT_EQ(first_failure(*dynamic_cast<const TreeLemma&>(*subject).monitored()), time) << seed;
      times.insert(time);
    }
  }
  EXPECT_GE(times.size(), 5U);
}

TEST(Lemmas, SearchAtAllTimesFindsTheFailureThatEnumerationDoes) {
  for (const auto& [line, time] : std::map<std::string, int>{{"faulty-equation-1 --n 3", 1},
                                                             {"faulty-equation-2 --n 3", 1},
                                                             {"faulty-guess-bound --n 4", 1},
                                                             {"faulty-heavy-node --n 4", 2},
                                                             {"faulty-enough-guesses --n 4", 2},
                                                             {"faulty-ignored-ports --n 3", 1}}) {
    const Result searched = only_result(line);
    const Result listed = only_result(line + " --horizon 2");
    EXPECT_EQ(searched.method, "whole trees");
    EXPECT_EQ(searched.witness.value_or(Witness{}).time, time) << line;
    EXPECT_EQ(listed.witness.value_or(Witness{}).time, time) << line;
  }
}

TEST(Lemmas, AreInconclusiveWhereTheyCouldNotFail) {
  for (const std::string line :
       {"faulty-heavy-node --n 4 --horizon 1", "heavy-node --n 4 --horizon 1", "equation-1 --n 3 --horizon 0",
        "faulty-folded-views --n 3 --horizon 1", "minimum-base --n 3 --horizon 0",
        "renaming --n 3 --horizon 3", "faulty-view-size --n 3 --horizon 1",
        "faulty-enough-guesses --n 4 --horizon 1", "yamashita-kameda-views --n 4 --set walks=0",
        "yamashita-kameda-views --n 4 --set walks=1", "guess-bound --n 2 --leaders 0",
        "election-impossibility --n 3 --leaders 1"}) {
    EXPECT_EQ(only_result(line).verdict, Verdict::inconclusive) << line;
  }
  EXPECT_EQ(verdict_text(only_result("heavy-node --n 4 --horizon 2")), "holds up to time 2");
}

TEST(Lemmas, CountTheViewsThatAreTooLargeToUnfold) {
  // Trees of depth 1 have 2 or 3 nodes, and deeper ones more. There are 4 networks of 3 agents.
  const Coverage coverage = only_result("yamashita-kameda-views --n 3 --horizon 3 --set walks=3").coverage;
  EXPECT_EQ(coverage.compared, 12U);
  EXPECT_EQ(coverage.skipped, 24U);
}

TEST(Lemmas, RenamingReachesTheOutputsOfAllThreeAlgorithms) {
  for (int n = 2; n <= 6; ++n) {
    Network star{.labels = std::vector<Label>(n), .steps = {Step{}}};
    star.labels[0].leader = true;
    for (int p = 1; p < n; ++p) star.steps[0].push_back({0, p});
    const int earliest = find_claim("renaming").subject->earliest_failure({}, n);
    for (const Algorithm& algorithm : {average_consensus(), stabilizing_counting(), terminating_counting()})
      EXPECT_TRUE(simulate(algorithm, star, {}, earliest).outputs.back()[0]) << n;
  }
}

TEST(Lemmas, CountsAreTheSameAcrossThreadsShardsAndResuming) {
  const std::string line = "equation-1 --n 3 --graphs multi:1 --horizon 3 ";
  const Job job = plan_jobs(line + "--threads 2").at(0);
  testing::JournalInMemory journal;
  const Coverage whole = check(job, Budget(), &journal).coverage;
  EXPECT_EQ(check(job, Budget(), &journal).coverage, whole);
  Coverage joined = only_result(line + "--threads 1 --shard 0/2").coverage;
  EXPECT_LT(joined.compared, whole.compared);
  joined.join(only_result(line + "--threads 1 --shard 1/2").coverage);
  EXPECT_EQ(joined, whole);
}

TEST(Lemmas, AJournalWithoutCountsResumesAndCannotHideThatNothingWasCompared) {
  testing::JournalInMemory journal;
  journal.records = {"0 999\n"};
  const Result resumed = check(plan_jobs("equation-1 --n 3 --horizon 2").at(0), Budget(), &journal);
  EXPECT_EQ(resumed.verdict, Verdict::holds);
  EXPECT_EQ(resumed.explored.at("networks"), 999U);
  EXPECT_EQ(resumed.coverage.compared, std::nullopt);
  EXPECT_EQ(check(plan_jobs("guess-bound --n 2 --leaders 0 --horizon 2").at(0), Budget(), &journal).verdict,
            Verdict::inconclusive);
}

}  // namespace
}  // namespace histree::lemmas
