// Our answers to Open Problem 12.
#include <gmock/gmock.h>

#include "harness/networks.hpp"
#include "properties/faults/audited_rules.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols::probing {
namespace {

using ::testing::HasSubstr;
using Part = Epoch::Part;

std::vector<std::int64_t> exact_worst_times(const std::string& line) {
  std::vector<std::int64_t> times;
  for (const Result& result : testing::check_line(line)) {
    EXPECT_EQ(result.verdict, Verdict::holds) << line;
    times.push_back(result.worst.value_or(-1));
  }
  return times;
}

TEST(CongestedPairs, TakeAtWorstOneThreeAndSixRounds) {
  EXPECT_THAT(exact_worst_times("congested-counting-pairs --n 2..4"),
              ::testing::ElementsAre(3, 3 * 5, 6 * 7));
  EXPECT_THAT(exact_worst_times("congested-counting-pairs --n 4 --diameter 2"),
              ::testing::ElementsAre(6 * 5));
}

TEST(CongestedAudit, TakesTheKnownWorstTimes) {
  EXPECT_THAT(exact_worst_times("congested-counting-audited --n 2..3"), ::testing::ElementsAre(30, 1029));
}

TEST(CongestedCounting, MessagesHaveRoomForCountsBelowTheSquareOfN) {
  for (const std::string claim : {"congested-counting-pairs", "congested-counting-audited"}) {
    EXPECT_EQ(testing::check_line(claim + " --n 2 --graphs multi:3").at(0).verdict, Verdict::holds);
    const Result longer = testing::check_line(claim + " --n 2 --graphs multi:8").at(0);
    EXPECT_THAT(longer.witness.value_or(Witness()).sentence, HasSubstr("the invariant fails")) << claim;
  }
}

// An epoch, with no messages.

Probe even_probe(int u, int v, Count a, Count c) { return {u, v, {a, a}, {c, c}}; }

TEST(CongestedAudit, AbortsOnWeightsThatCannotBe) {
  const EpochRules rules;
  const auto part_after = [&](const Probe& probe) { return rules.after_probe({}, probe, 4).part; };
  EXPECT_EQ(part_after(even_probe(0, 1, 3, 1)), Part::wait);
  EXPECT_EQ(part_after(even_probe(0, 1, 4, 1)), Part::aborted) << "N > D";
  EXPECT_EQ(part_after(even_probe(0, 1, 3, 2)), Part::aborted) << "no whole number";
  EXPECT_EQ(part_after(even_probe(0, 1, 0, 1)), Part::aborted);
  EXPECT_EQ(part_after(even_probe(0, 1, 1, 0)), Part::aborted);
  EXPECT_EQ(part_after(even_probe(0, 1, Count{1} << 62, 1)), Part::aborted);

  const Epoch audit = rules.after_wait(rules.after_probe({}, even_probe(0, 1, 3, 1), 4));
  EXPECT_EQ(audit.mu, (Fraction{2, 3}));
  EXPECT_EQ(rules.after_probe(audit, even_probe(1, 0, 1, 3), 4).mu, (Fraction{1, 3}));
  EXPECT_EQ(rules.after_probe(audit, even_probe(1, 0, 2, 3), 4).part, Part::aborted) << "another weight";
}

/// The longest that an epoch with D ≥ n lasts, over all true answers to its probes on multigraphs.
class TrueEpochs {
 public:
  TrueEpochs(int n, int guess) : n_(n), guess_(guess) {}

  Count most_steps() { return steps_from({}, {1, n_ - 1}); }

 private:
  using Sizes = std::vector<Count>;

  Count steps_from(const Epoch& epoch, const Sizes& sizes) {
    if (epoch.part == Part::wait) return 1 + steps_from(rules_.after_wait(epoch), sizes);
    if (epoch.part == Part::roll_call) return 2 * guess_ + steps_from(rules_.after_call(epoch), sizes);
    if (epoch.part == Part::done || epoch.part == Part::aborted) {
      EXPECT_TRUE(epoch.part == Part::done && epoch.total == n_ && epoch.classes.weights == sizes);
      return 0;
    }
    // True weights pass the test of the sums, so the ancestors have no bearing on the time.
    Epoch key = epoch;
    key.ancestors.clear();
    const auto [known, is_new] = most_.try_emplace({key, sizes}, 0);
    if (!is_new) return known->second;
    const ClassSet from = epoch.probe_from();
    for (const int u : from) {
      for (int v = 0; v < epoch.classes.size(); ++v) {
        if (!contains(from, v)) known->second = std::max(known->second, steps_through(epoch, sizes, u, v));
      }
    }
    return known->second;
  }

  /// Any number of agents short of all may leave u, and likewise v.
  Count steps_through(const Epoch& epoch, const Sizes& sizes, int u, int v) {
    Count most = 0;
    for (Count leave_u = 0; leave_u < sizes[u]; ++leave_u) {
      for (Count leave_v = 0; leave_v < sizes[v]; ++leave_v) {
        Probe probe = even_probe(u, v, sizes[v], sizes[u]);
        probe.a.greatest += leave_u;
        probe.c.greatest += leave_v;
        Sizes next = sizes;
        for (const Split& split : epoch.classes.splits(probe)) {
          next.push_back(split.old == u ? leave_u : leave_v);
          next[split.old] -= next.back();
        }
        most = std::max(most, 10 * guess_ + 1 + steps_from(rules_.after_probe(epoch, probe, guess_), next));
      }
    }
    return most;
  }

  int n_;
  Count guess_;
  EpochRules rules_;
  std::map<std::pair<Epoch, Sizes>, Count> most_;
};

TEST(CongestedAudit, EndsInTheFirstEpochThatIsLongEnough) {
  const std::map<int, Count> worst = {{2, 30}, {3, 1029}, {4, 1201}, {5, 5829}, {6, 6169}, {7, 6671}};
  for (const auto& [n, time] : worst) {
    Count before = 0;
    int guess = 2;
    for (; guess < n; guess *= 2) before += audited::epoch_steps(guess);
    EXPECT_EQ(before + TrueEpochs(n, guess).most_steps(), time) << n;
  }
}

// The networks that fool a weakened rule.

struct Fooling {
  const char* member;
  const char* sentence;
};

class FoolingRuns : public ::testing::TestWithParam<Fooling> {};

TEST_P(FoolingRuns, BreakTheWeakenedRuleAndNotTheRealOne) {
  const Witness witness = load_witnesses(GetParam().member).at(0);
  const Replay replay = verify(find_claim(witness.claim), witness);
  EXPECT_EQ(replay.failure, Failure::wrong);
  EXPECT_THAT(replay.sentence, HasSubstr(GetParam().sentence));

  // The last step repeats, and all have aborted within two more probes. An output would have been final.
  const auto& real = dynamic_cast<const Execution&>(*find_claim("congested-counting-audited").subject);
  Simulator simulator(real.setup(), witness.model, witness.networks[0].size());
  const Script script = script_of(witness);
  Configuration now = first_configuration(simulator.protocol(), script);
  for (int t = 1; t <= witness.time + 2 * 81; ++t)
    now = advance(simulator.protocol(), simulator.powers(), script, now, script.move(t));
  for (const State state : now.states)
    ASSERT_THAT(simulator.protocol().show_state(state), HasSubstr("not loyal"));
}

INSTANTIATE_TEST_SUITE_P(CongestedAudit, FoolingRuns,
                         ::testing::ValuesIn(std::vector<Fooling>{
                             {"any-result-run:7", "At time 988, agent 0 outputs 3,"},
                             {"any-result-run:20", "At time 988, agent 0 outputs 3,"},
                             {"own-minimum-run:33", "At time 1078, agent 0 outputs 4,"},
                             {"own-minimum-run:50", "At time 1078, agent 0 outputs 4,"},
                             {"no-audit-multigraph-run:43", "At time 988, agent 0 outputs 4,"},
                             {"no-audit-multigraph-run:60", "At time 988, agent 0 outputs 4,"},
                             {"no-audit-run:83", "At time 5068, agent 0 outputs 5,"},
                             {"one-stage-run:263", "At time 5327, agent 0 outputs 8,"},
                             {"no-sums-run:603", "At time 5667, agent 0 outputs 8,"},
                             {"other-ball-run:607", "At time 5748, agent 0 outputs 8,"}}));

}  // namespace
}  // namespace histree::protocols::probing
