#include "engines/explicit/networks/network_search.hpp"

#include <gtest/gtest.h>

#include <set>

#include "campaign/request.hpp"
#include "engines/enumerate/enumeration.hpp"
#include "engines/explicit/views/view_search.hpp"
#include "harness/journal.hpp"
#include "verify/subjects/monitor.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

using Solver = std::function<Finding(const Question&, Context&)>;

Finding solved(const Solver& solve, const Question& question, std::optional<int> horizon = {},
               Checkpoint* checkpoint = nullptr, std::optional<double> seconds = {}) {
  const Budget budget(seconds);
  Progress progress;
  Context context{{.horizon = horizon}, budget, progress, checkpoint};
  return solve(question, context);
}

Finding enumerated(const Question& question, int horizon) {
  return solved(
      [&](const Question& asked, Context& context) { return enumerate_networks(asked, context, horizon); },
      question);
}

Question question_of(const std::string& line) { return plan_jobs(line).at(0).question; }

/// The time and kind of the finding's witness, as its replay shows them.
std::pair<int, std::optional<Failure>> replayed(const Question& question, const Finding& finding) {
  if (!finding.witness) return {-1, {}};
  Witness witness = *finding.witness;
  witness.model = question.model;
  return {witness.time, verify(*question.claim, witness).failure};
}

/// Collects everything that it was shown, whenever it is asked to rule.
class Recorder : public MonitorOf<Recorder> {
 public:
  explicit Recorder(std::set<std::string>* stories) : stories_(stories) {}

  void read(const Snapshot& snapshot) override {
    story_ << snapshot.seen << snapshot.class_of << snapshot.split;
    for (const Snapshot::Class& node : snapshot.classes)
      story_ << node.parent << node.label << node.anonymity;
  }
  std::optional<Failure> violation() const override {
    stories_->insert(story_.bytes());
    return {};
  }
  void write(Key& key) const override { key << story_.bytes(); }
  std::string remark(const HistoryTree& /*tree*/) const override { return ""; }

 private:
  std::set<std::string>* stories_;
  Key story_;
};

TEST(NetworkSearch, ReachesExactlyTheViewsThatNetworksHave) {
  struct Case {
    Model model;
    int n;
    int horizon;
  };
  const std::vector<Case> cases = {
      {{.leaders = 0, .inputs = 2}, 3, 3},
      {{}, 4, 2},
      {{.tau = 2}, 3, 3},
      {{.leaders = 0, .tau = 2}, 4, 2},
      {{.tau = 3}, 3, 4},
      {{.diameter = 2}, 4, 2},
      {{.disconnected = true, .diameter = 3}, 3, 4},
      {{.leaders = 0, .inputs = 2, .varying_inputs = true}, 3, 2},
      {{.graphs = Graphs::multi(2), .tau = 2}, 2, 2},
      {{.directed = true, .awareness = Awareness::early, .tau = 2}, 3, 2},
      {{.directed = true, .awareness = Awareness::ports, .leaders = 2}, 3, 2},
  };
  for (const auto& [model, n, horizon] : cases) {
    for (const Sight sight : {Sight::view, Sight::classes, Sight::tree}) {
      std::set<std::string> stories;
      const Claim claim{.subject = std::make_shared<Monitored>(
                            Monitored::Terms{.sight = sight, .make_monitor = [&](const Model&, int, int) {
                                               return std::make_unique<Recorder>(&stories);
                                             }})};
      enumerated({&claim, model, n}, horizon);
      const std::set<std::string> real = std::exchange(stories, {});
      solved(search_networks, {&claim, model, n}, horizon);
      EXPECT_GT(real.size(), 10) << describe(model);
      EXPECT_TRUE(stories == real) << describe(model) << ": " << stories.size() << " and " << real.size();
    }
  }
}

TEST(NetworkSearch, FindsTheWorstCaseOfEnumeration) {
  const std::vector<std::pair<std::string, int>> lines = {
      {"dynamic-diameter --n 3 --tau 2", 4},
      {"known-diameter --n 3 --diameter 1", 5},
      {"union-connected --n 2 --tau 3", 8},
      {"union-connected-terminating --n 2", 9},
      {"leader-election --n 2", 10},
      {"leader-election-terminating --n 3 --set t=1", 5},
      {"naming --n 2", 4},
      {"varying-inputs --n 2", 4},
      {"faulty-naming --n 3", 2},
      {"faulty-port-anonymities --n 3", 2},
      {"faulty-short-batches --n 3", 3},
      {"faulty-varying-inputs --n 2", 4},
  };
  for (const auto& [line, horizon] : lines) {
    const Question question = question_of(line);
    const Finding finding = solved(search_networks, question);
    EXPECT_TRUE(finding.complete) << line;
    EXPECT_TRUE(replayed(question, finding).second) << line;
    EXPECT_EQ(replayed(question, finding), replayed(question, enumerated(question, horizon))) << line;
  }
}

TEST(NetworkSearch, AgreesWithTheSearchOverViews) {
  for (const std::string line :
       {"stabilizing-counting --n 5", "average-consensus --n 4", "terminating-counting --n 3",
        "stabilizing-counting --n 3 --graphs multi:2", "known-size --n 4", "multi-leader-counting --n 3",
        "directed-terminating --n 3", "directed-stabilizing --n 3 --awareness early", "port-counting --n 3",
        "port-counting-red-paths --n 3", "faulty-directed-terminating --n 3"}) {
    const Question question = question_of(line);
    const Finding ours = solved(search_networks, question);
    const Finding theirs = solved(
        [](const Question& asked, Context& context) { return search_views(asked, context); }, question);
    EXPECT_TRUE(ours.complete && theirs.complete) << line;
    EXPECT_EQ(ours.unbounded, theirs.unbounded) << line;
    EXPECT_EQ(replayed(question, ours), replayed(question, theirs)) << line;
  }
}

TEST(NetworkSearch, ResumesToTheSameWitness) {
  for (const std::string line : {"union-connected-terminating --n 3", "varying-inputs --n 3"}) {
    const Question question = question_of(line);
    testing::JournalInMemory journal;
    EXPECT_EQ(solved(search_networks, question, 1, &journal).coverage.up_to_time, 1);
    EXPECT_EQ(solved(search_networks, question, 3, &journal).coverage.up_to_time, 3);
    const Finding resumed = solved(search_networks, question, {}, &journal);
    const Finding straight = solved(search_networks, question);
    EXPECT_TRUE(resumed.complete);
    EXPECT_EQ(resumed.witness, straight.witness);
    EXPECT_EQ(resumed.explored, straight.explored);
    // All is in the journal now, so one more run has nothing to add.
    EXPECT_EQ(solved(search_networks, question, {}, &journal).witness, straight.witness);
    EXPECT_EQ(journal.records.size(), 3);
  }
}

TEST(NetworkSearch, IsIncompleteWhenTheBudgetEnds) {
  const Finding finding =
      solved(search_networks, question_of("union-connected-terminating --n 4"), {}, nullptr, 0.05);
  EXPECT_FALSE(finding.complete);
  EXPECT_EQ(finding.note, "stopped: time limit");
}

TEST(NetworkSearch, StatesItsHorizonAndDoesNotTrustOneThatIsTooShort) {
  const Question question = question_of("leader-election --n 3");
  EXPECT_EQ(solved(search_networks, question).coverage, Coverage::all(14));
  EXPECT_TRUE(solved(search_networks, question, 14).complete);
  EXPECT_FALSE(solved(search_networks, question, 13).complete);
  EXPECT_EQ(solved(search_networks, question_of("stabilizing-counting --n 3"), 2).coverage, Coverage::all(2));
  EXPECT_FALSE(solved(search_networks, question, 6).complete);
}

}  // namespace
}  // namespace histree
