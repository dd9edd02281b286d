#include "algorithms/simulation.hpp"

#include <gmock/gmock.h>

#include "algorithms/paper/batching.hpp"
#include "algorithms/paper/fast.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/strands.hpp"
#include "algorithms/paper/terminating.hpp"
#include "algorithms/paper/waiting.hpp"
#include "algorithms/ratios.hpp"
#include "harness/contacts.hpp"
#include "harness/networks.hpp"
#include "history/history_tree.hpp"
#include "support/budget.hpp"

namespace histree {
namespace {

TEST(Simulation, SharedWorkGivesWhatEachAgentGetsFromItsOwnView) {
  std::mt19937 random(1);
  const Model model{.graphs = Graphs::multi(2), .inputs = 2};
  for (const Algorithm& algorithm : {stabilizing_counting(), average_consensus(), terminating_counting()}) {
    for (int i = 0; i < 42; ++i) {
      const int n = 2 + i % 7;
      const Network network = testing::sample_network(random, n, 1 + i % 5 * n, model);
      const histree::Run run = simulate(algorithm, network, model, 3 * n);
      const HistoryTree tree(network, 3 * n);
      for (int t = 0; t <= 3 * n; ++t) {
        ASSERT_EQ(run.levels[t], tree.level(t).size());
        for (int p = 0; p < n; ++p)
          ASSERT_EQ(run.outputs[t][p], output_on(*algorithm.fold(model, n), tree.view(t, p)));
      }
      EXPECT_LE(run.settled.value(), algorithm.terminating ? 3 * n - 2 : 2 * n - 2);
    }
  }
}

TEST(Simulation, InheritedWorkGivesTheSameOnALongPathAndOnItsPieces) {
  // The output is the whole view, so any level that is misread shows.
  const Algorithm spell{
      .problem = counting(),
      .start = fold_of_view(
          [](const View& view, const Knowledge&) { return Output((Key() << view.levels).bytes()); }, false)};
  for (const int leader : {0, 5, 9}) {
    Network path{.labels = std::vector<Label>(16), .steps = {{}}};
    path.labels[leader].leader = true;
    for (int p = 1; p < 16; ++p) path.steps[0].push_back({p - 1, p});
    if (leader == 9) {
      path.steps.resize(30, path.steps[0]);
      std::mt19937 random(1);
      for (Step& step : path.steps) std::erase_if(step, [&](const Link&) { return random() % 4 > 0; });
    }
    const histree::Run run = simulate(spell, path, {}, 30);
    const HistoryTree tree(path, 30);
    for (int t = 0; t <= 30; ++t) {
      for (int p = 0; p < 16; ++p)
        ASSERT_TRUE(run.outputs[t][p] == output_on(*spell.fold({}, 16), tree.view(t, p)));
    }
  }
}

/// Its output depends on all of the view, so any level that is misread shows.
class Digest : public FoldOf<Digest> {
 public:
  explicit Digest(std::int64_t* reads) : reads_(reads) {}

  void read(const Level& level) override {
    ++*reads_;
    digest_ = static_cast<std::int64_t>(std::hash<std::string>()((Key() << digest_ << level).bytes()));
  }
  Output output() const override { return Value(digest_); }
  void write(Key& key) const override { key << digest_; }

 private:
  std::int64_t* reads_;
  std::int64_t digest_ = 0;
};

TEST(Simulation, CheckpointsGiveWhatEachAgentGetsFromItsOwnViewOfAContactLog) {
  std::int64_t reads = 0;
  const Algorithm digest{.problem = counting(), .start = fold_of<Digest>(&reads)};
  for (const Algorithm& algorithm :
       {digest, union_connected_counting(), union_connected_average(), terminating_counting(),
        in_batches(terminating_counting()), in_batches(fast_terminating_counting()),
        with_known_size(in_batches(average_consensus()))}) {
    for (int seed = 0; seed < 6; ++seed) {
      std::mt19937 random(seed);
      const int n = 3 + seed;
      const int steps = 150;
      Network log = testing::contact_log(random, n, steps);
      for (Step& step : log.steps)
        std::erase_if(step, [&](const Link&) { return random() % (1 + seed) > 0; });
      const Model model{.inputs = 2, .tau = 5 + 3 * seed};
      const histree::Run run = simulate(algorithm, log, model, steps);
      const HistoryTree tree(log, steps);
      for (int t = 0; t <= steps; ++t) {
        for (int p = 0; p < n; ++p) {
          ASSERT_EQ(run.outputs[t][p], output_on(*algorithm.fold(model, n), tree.view(t, p)))
              << "seed " << seed << ", time " << t << ", agent " << p;
        }
      }
    }
  }
}

TEST(Simulation, TheLevelsReadOnAContactLogGrowAsTheStepsDo) {
  const auto reads_in = [](int steps) {
    std::mt19937 random(1);
    Network log = testing::contact_log(random, 12, steps);
    // With an agent that nobody meets, no view holds any level whole.
    log.labels.emplace_back();
    std::int64_t reads = 0;
    simulate({.problem = counting(), .start = fold_of<Digest>(&reads)}, log, {.inputs = 2}, steps);
    return reads;
  };
  EXPECT_LT(reads_in(2000), 5 * reads_in(500));
}

TEST(Simulation, ARunAndItsExplanationStopInTheMiddleOfAView) {
  /// Spends the budget when it has read so many levels.
  struct Countdown : FoldOf<Countdown> {
    Countdown(int* levels, std::optional<Budget>* to_spend) : left(levels), budget(to_spend) {}
    void read(const Level& /*level*/) override {
      if (--*left == 0) budget->emplace(0.0);
    }
    Output output() const override { return {}; }
    void write(Key& /*key*/) const override {}
    int* left;
    std::optional<Budget>* budget;
  };
  // When two agents meet, each has 300 old levels to read again.
  Network late_meeting{.labels = std::vector<Label>(64), .steps = std::vector<Step>(300)};
  late_meeting.labels[0].leader = true;
  late_meeting.steps.push_back({{0, 1}});
  for (const bool explained : {false, true}) {
    int left = 0;
    std::optional<Budget> budget(std::in_place);
    const Algorithm algorithm{.problem = counting(), .start = fold_of<Countdown>(&left, &budget)};
    const auto run_until = [&](int steps) {
      if (explained) {
        explain_run(algorithm, late_meeting, {}, steps, 0);
      } else {
        simulate(algorithm, late_meeting, {}, steps);
      }
    };
    run_until(300);
    left = 10 - left;
    EXPECT_FALSE(within(*budget, 0, [&] { run_until(301); }));
    EXPECT_GE(left, -4);
  }
}

TEST(Simulation, TheMeanIsAnExactFraction) {
  const Network path{.labels = {{false, 1}, {false, 0}, {false, 1}}, .steps = {{{0, 1}, {1, 2}}}};
  const histree::Run run = simulate(average_consensus(), path, {.leaders = 0, .inputs = 2}, 4);
  EXPECT_EQ(run.outputs[0][1], Value(0));
  EXPECT_EQ(run.outputs[4][1], Value("2/3"));
}

TEST(Ratios, GrowPastEveryMachineWord) {
  // Each node hears the next a million times as often as it is heard.
  Level level(8);
  for (int v = 0; v < 8; ++v) {
    level.add(v, {});
    if (v > 0) level.add_red({v - 1, 1});
    if (v < 7) level.add_red({v + 1, 1'000'000});
  }
  EXPECT_EQ(ratios(level)->back().str(), "1" + std::string(42, '0'));
}

TEST(Ratios, EquationsThatDisagreeGiveNothing) {
  for (const Count heard : {1, 2}) {
    Level triangle(3);
    for (int v = 0; v < 3; ++v) {
      triangle.add(v, {});
      for (int u = 0; u < 3; ++u) triangle.add_red({u, u == 2 && v == 0 ? heard : 1});
    }
    EXPECT_EQ(ratios(triangle).has_value(), heard == 1);
  }
}

TEST(Explanation, NamesTheGuessesTheCutAndTheOutput) {
  const Network path{.labels = {{true, 0}, {}, {}}, .steps = {{{0, 1}, {1, 2}}}};
  using ::testing::Contains;
  using ::testing::HasSubstr;
  const auto story = explain_run(terminating_counting(), path, {}, 7, 2);
  EXPECT_THAT(story, Contains(Contains(HasSubstr("guess 1 on L1#"))));
  EXPECT_THAT(story, Contains(Contains(HasSubstr("n' = 3"))));
  EXPECT_THAT(story, Contains(Contains("it outputs 3")).Times(1));
  EXPECT_THAT(explain_run(stabilizing_counting(), path, {}, 4, 2),
              Contains(Contains(HasSubstr("1 : 1 : 1"))));
}

}  // namespace
}  // namespace histree
