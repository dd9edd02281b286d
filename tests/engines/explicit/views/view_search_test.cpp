#include "engines/explicit/views/view_search.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "algorithms/paper/stabilizing.hpp"
#include "campaign/check.hpp"
#include "engines/enumerate/enumeration.hpp"
#include "harness/journal.hpp"
#include "harness/networks.hpp"
#include "network/all_networks.hpp"
#include "verify/settling.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

using testing::check_line;

Finding search(const Question& question, Settings settings = {}, bool reduced = true,
               Checkpoint* journal = nullptr) {
  const Budget budget;
  Progress silent;
  Context context{std::move(settings), budget, silent, journal};
  return search_views(question, context, reduced);
}

Question question_of(const std::string& line) { return plan_jobs(line).at(0).question; }

Claim claim_of(FoldFactory start, bool terminating = false) {
  const Assumptions any = {.directed = Awareness::none};
  return {.name = "test",
          .subject = std::make_shared<Settling>(Algorithm{counting(), terminating, any, std::move(start)})};
}

/// Notes every view that ends. With `symmetric`, it keeps of each level only what no order of nodes changes.
class Recorder : public FoldOf<Recorder> {
 public:
  Recorder(std::set<std::string>* ends, bool symmetric) : ends_(ends), symmetric_(symmetric) {}

  void read(const Level& level) override {
    if (!symmetric_) {
      past_ << level;
      return;
    }
    // Colour refinement on the two levels gives names that do not depend on the order.
    std::vector<std::string> above(level.above());
    std::vector<std::string> below(level.size());
    for (int round = 0; round < 2; ++round) {
      std::vector<std::multiset<std::string>> edges_out(level.above());
      for (int v = 0; v < level.size(); ++v) {
        std::multiset<std::string> edges_in;
        for (const RedEdge& edge : level.red(v)) {
          edges_in.insert(
              (Key() << above[edge.from] << edge.multiplicity << (edge.from == level.parent(v))).bytes());
        }
        below[v] = (Key() << level.label(v) << above[level.parent(v)] << listed(edges_in)).bytes();
        edges_out[level.parent(v)].insert(below[v]);
        for (const RedEdge& edge : level.red(v))
          edges_out[edge.from].insert((Key() << below[v] << edge.multiplicity).bytes());
      }
      for (int u = 0; u < level.above() && round == 0; ++u)
        above[u] = (Key() << listed(edges_out[u])).bytes();
    }
    past_ << listed({below.begin(), below.end()});
  }
  Output output() const override {
    ends_->insert(past_.bytes());
    return {};
  }
  void write(Key& key) const override { key << past_.bytes(); }
  bool symmetric() const override { return symmetric_; }

 private:
  static std::vector<std::string> listed(const std::multiset<std::string>& items) {
    return {items.begin(), items.end()};
  }

  std::set<std::string>* ends_;
  bool symmetric_;
  Key past_;
};

std::set<std::string> views_by_search(const Model& model, int n, int time, bool symmetric, bool reduced) {
  std::set<std::string> ends;
  const Claim claim = claim_of(fold_of<Recorder>(&ends, symmetric));
  search({&claim, model, n}, {.horizon = time}, reduced);
  return ends;
}

std::set<std::string> views_of_all_networks(const Model& model, int n, int time, bool symmetric) {
  std::set<std::string> ends;
  for (const View& view : testing::all_views(model, n, time)) {
    Recorder recorder(&ends, symmetric);
    output_on(recorder, view);
  }
  return ends;
}

TEST(ViewSearch, MeetsExactlyTheViewsOfAllNetworks) {
  using enum Awareness;
  const std::vector<std::tuple<Model, int, int>> cases = {{{}, 3, 5},
                                                          {{}, 4, 2},
                                                          {{.leaders = 0}, 5, 1},
                                                          {{.leaders = 0, .inputs = 3}, 3, 3},
                                                          {{.leaders = 2}, 4, 2},
                                                          {{.graphs = Graphs::multi(2)}, 2, 2},
                                                          {{.graphs = Graphs::multi(1), .leaders = 0}, 3, 2},
                                                          {{.directed = true, .awareness = none}, 3, 2},
                                                          {{.directed = true, .awareness = late}, 3, 2},
                                                          {{.directed = true, .awareness = early}, 3, 2},
                                                          {{.directed = true, .awareness = ports}, 3, 2}};
  for (const auto& [model, n, time] : cases) {
    for (const bool symmetric : {false, true}) {
      const auto expected = views_of_all_networks(model, n, time, symmetric);
      EXPECT_GT(expected.size(), 3);
      EXPECT_TRUE(views_by_search(model, n, time, symmetric, true) == expected)
          << describe(model) << ", n = " << n << ", symmetric " << symmetric;
    }
  }
}

/// Notes every level that it is given, but has no state: so each census is expanded once, whatever its depth.
class LevelRecorder : public FoldOf<LevelRecorder> {
 public:
  explicit LevelRecorder(std::set<std::string>* levels) : levels_(levels) {}

  void read(const Level& level) override {
    Recorder recorder(levels_, true);
    recorder.read(level);
    recorder.output();
  }
  Output output() const override { return {}; }
  void write(Key& /*key*/) const override {}
  bool symmetric() const override { return true; }

 private:
  std::set<std::string>* levels_;
};

TEST(ViewSearch, SymmetryLosesNoLevelAtAnyDepth) {
  for (const auto& [model, n] : std::vector<std::pair<Model, int>>{
           {{}, 4}, {{.leaders = 0}, 4}, {{.graphs = Graphs::multi(2), .leaders = 0}, 3}}) {
    std::map<bool, std::set<std::string>> levels;
    for (const bool reduced : {false, true}) {
      const Claim claim = claim_of(fold_of<LevelRecorder>(&levels[reduced]));
      EXPECT_TRUE(search({&claim, model, n}, {}, reduced).unbounded);
    }
    EXPECT_GT(levels[true].size(), 20);
    EXPECT_TRUE(levels[true] == levels[false]) << describe(model);
  }
}

TEST(ViewSearch, AgreesWithTheUnreducedSearch) {
  for (const char* line :
       {"stabilizing-counting --n 5", "stabilizing-counting --n 5 --leaders 2",
        "stabilizing-counting --n 3 --graphs multi:2", "average-consensus --n 4 --inputs 3",
        "terminating-counting --n 3", "terminating-counting --n 3 --graphs multi:1"}) {
    EXPECT_EQ(search(question_of(line)).witness->time, search(question_of(line), {}, false).witness->time)
        << line;
  }
}

TEST(ViewSearch, AgreesWithPlainEnumerationOfWholeNetworks) {
  const std::vector<std::pair<std::string, int>> cases = {{"stabilizing-counting --n 2", 5},
                                                          {"stabilizing-counting --n 3", 6},
                                                          {"stabilizing-counting --n 2 --graphs multi:2", 3},
                                                          {"average-consensus --n 3", 5},
                                                          {"terminating-counting --n 2", 6},
                                                          {"terminating-counting --n 3", 7},
                                                          {"stabilizing-counting --n 4", 3},
                                                          {"terminating-counting --n 4", 2}};
  for (const auto& [line, horizon] : cases) {
    const Budget budget;
    Progress silent;
    Context context{{.threads = 2}, budget, silent};
    EXPECT_EQ(enumerate_networks(question_of(line), context, horizon).witness->time,
              std::min(horizon, search(question_of(line)).witness->time))
        << line;
  }
}

TEST(ViewSearch, ComputesTheKnownWorstCases) {
  for (const Result& result : check_line("stabilizing-counting average-consensus --n 2..6")) {
    EXPECT_EQ(result.verdict, Verdict::holds);
    EXPECT_EQ(result.worst, 2 * result.n - 2);
  }
  for (const Result& result : check_line("terminating-counting --n 2..4")) {
    EXPECT_EQ(result.verdict, Verdict::holds);
    EXPECT_EQ(result.worst, 3 * result.n - 3);
  }
  EXPECT_EQ(search(question_of("stabilizing-counting --n 7")).explored["states"], 96);
}

TEST(ViewSearch, TheBoundsHoldWhenAllAgentsAreLeaders) {
  for (const Result& result :
       check_line("stabilizing-counting fast-stabilizing-counting --n 3..5 --leaders 3")) {
    EXPECT_EQ(result.verdict, Verdict::holds) << result.claim << " at n = " << result.n;
  }
}

TEST(ViewSearch, ALowerBoundIsRefutedWithTheExactWorstCase) {
  const Result result = check_line("stabilizing-counting --n 5 --bound n").at(0);
  EXPECT_EQ(result.verdict, Verdict::refuted);
  EXPECT_EQ(result.worst, 8);
  EXPECT_EQ(result.witness->time, 7);
}

TEST(ViewSearch, ThreadsAndInterruptionsChangeNothing) {
  for (const char* line : {"stabilizing-counting --n 6", "terminating-counting --n 3 --graphs multi:1"}) {
    const Question question = question_of(line);
    const Finding alone = search(question);
    testing::JournalInMemory journal;
    EXPECT_FALSE(search(question, {.threads = 2, .horizon = 2}, true, &journal).complete);
    EXPECT_FALSE(journal.records.empty());
    for (int pass = 0; pass < 2; ++pass) {
      const Finding resumed = search(question, {.threads = 3}, true, &journal);
      EXPECT_TRUE(resumed.complete);
      EXPECT_TRUE(resumed.witness == alone.witness) << line;
      EXPECT_EQ(resumed.explored, alone.explored);
    }
  }
}

TEST(ViewSearch, AFoldThatCanStallIsUnbounded) {
  class Mute : public FoldOf<Mute, FirstLevel> {
    Output solve(const Level& /*level*/) const override { return {}; }
  };
  const Claim claim = claim_of(fold_of<Mute>());
  Finding finding = search({&claim, {}, 3, 40});
  EXPECT_TRUE(finding.unbounded);
  EXPECT_GE(finding.witness->time, 40);
  EXPECT_EQ(verify(claim, *finding.witness).failure, Failure::endless);
}

TEST(ViewSearch, AFoldThatNeverCommitsIsCoveredUpToAHorizon) {
  const Claim claim = claim_of(fold_of_view([](const View&, const Knowledge&) { return Output(3); }, false));
  const Finding finding = search({&claim, {}, 3, 2}, {.horizon = 4});
  EXPECT_TRUE(finding.complete);
  EXPECT_EQ(finding.coverage, Coverage::all(4));
  EXPECT_FALSE(finding.witness);
  EXPECT_FALSE(search({&claim, {}, 3}, {.horizon = 4}).complete) << "without a bound, that shows too little";
}

TEST(ViewSearch, ATimeLimitIsInconclusive) {
  const Result result = check(plan_jobs("stabilizing-counting --n 11").at(0), Budget(0.2));
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_THAT(result.note, ::testing::HasSubstr("time limit"));
}

TEST(AllNetworks, CountsTheLabelledConnectedGraphs) {
  const std::vector<std::size_t> undirected = {1, 1, 4, 38, 728};
  const std::vector<std::size_t> directed = {1, 1, 18, 1606};
  for (int n = 1; n <= 5; ++n) EXPECT_EQ(all_steps(n, {}).size(), undirected[n - 1]);
  for (int n = 1; n <= 4; ++n) EXPECT_EQ(all_steps(n, {.directed = true}).size(), directed[n - 1]);
}

}  // namespace
}  // namespace histree
