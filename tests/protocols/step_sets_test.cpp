// The search on sets of steps, against the search on listed steps and against Spin.
#include <gmock/gmock.h>

#include <set>

#include "harness/harness.hpp"
#include "harness/journal.hpp"
#include "harness/networks.hpp"
#include "protocols/searched.hpp"

namespace histree::protocols {
namespace {

/// Has a few states and messages, and mixes all that it is shown into the next state.
class Scrambling : public Protocol {
 public:
  explicit Scrambling(int seed) : seed_(seed) {}

  State initial(Label label) override { return label.leader ? 1 : 0; }
  Message send(State state, Label label, OwnLinks /*links*/) override {
    const auto message = static_cast<Message>((state + label.input) % (1 + seed_ % 4));
    return seed_ % 3 == 0 && message == 0 ? nothing : message;
  }
  bool reads_outdegree() const override { return seed_ % 5 == 0; }
  State receive(State state, Label label, const Inbox& inbox, OwnLinks links) override {
    Hash hash;
    hash << seed_ << state << label.input << (seed_ % 5 == 0 ? links.outdegree : 0);
    Inbox sorted = inbox;
    std::ranges::sort(sorted, {}, &Delivery::message);
    for (const auto& [message, copies] : sorted) hash << message << std::min<Count>(copies, 1 + seed_ % 3);
    return static_cast<State>(hash.value() % (2 + seed_ % 7));
  }
  Output output(State /*state*/, Label /*label*/) override { return {}; }

 private:
  int seed_;
};

TEST(SetsOfSteps, GiveTheSuccessorsOfListedStepsAndAStepForEach) {
  std::mt19937 random(1);
  const Budget budget;
  for (int seed = 0; seed < 200; ++seed) {
    const Model model{.graphs = seed % 11 < 3 ? Graphs::multi(1 + seed % 2) : Graphs::simple(),
                      .directed = seed % 5 == 1,
                      .inputs = 2};
    const int n = 2 + static_cast<int>(random() % (model.graphs.loops ? 2 : model.directed ? 3 : 4));
    const Powers powers{.erasure = seed % 13 == 0};
    Scrambling protocol(seed);
    Script script{.directed = model.directed};
    for (int p = 0; p < n; ++p)
      script.labels.push_back({.leader = p == 0, .input = static_cast<Input>(random() % 2)});
    std::ranges::sort(script.labels);
    Agents agents(protocol, powers);
    Configuration now;
    std::vector<Word> from;
    for (const Label label : script.labels)
      from.push_back(agents.add(label, now.states.emplace_back(random() % 3)));
    from.push_back(0);
    const auto successors = [&](Moves& moves) {
      Expanding work;
      moves.expand(from, work);
      std::set<std::vector<Word>> all;
      for (auto first = work.successors.begin(); first != work.successors.end(); first += n + 1)
        all.emplace(first, first + n + 1);
      for (const std::vector<Word>& next : all) {
        const auto [move, order] = moves.transition(from, next).value();
        EXPECT_EQ(departure({script.labels, {move.links}, model.directed}, model, 0), std::nullopt) << seed;
        const std::vector<State> states = advance(protocol, powers, script, now, move).states;
        for (int i = 0; i < n; ++i) EXPECT_EQ(states[order[i]], agents[next[i]].state) << seed;
      }
      return all;
    };
    EXPECT_TRUE(successors(*moves_on_sets(agents, model, n, budget)) ==
                successors(*listed_moves(agents, powers, model, n, budget)))
        << seed;
  }
}

TEST(SetsOfSteps, GiveTheResultsOfListedSteps) {
  for (const char* line :
       {"quiet-maximum-benchmark --n 2..5", "quiet-maximum-benchmark --n 4 --inputs 3 --leaders 1",
        "quiet-maximum-benchmark --n 3 --graphs multi:2", "self-stabilizing --n 2..3",
        "self-stabilizing-flags --n 3", "self-stabilizing-known-size --n 2",
        "finite-state --n 3 --leaders 0 --inputs 2", "finite-state --n 2 --graphs multi:2",
        "finite-state --n 4 --horizon 3", "finite-state --n 5 --horizon 2", "finite-state-linear --n 3",
        "memoryless-dynamic --n 3 --horizon 6", "congested-counting --n 3",
        "congested-counting --n 4 --horizon 20"}) {
    for (const Job& job : plan_jobs(line)) {
      ASSERT_TRUE(fits(job)) << line;
      const Result listed = searched(job, Steps::listed);
      const Result in_sets = searched(job, Steps::in_sets);
      EXPECT_EQ(in_sets.verdict, listed.verdict) << line;
      EXPECT_EQ(in_sets.worst, listed.worst) << line;
      EXPECT_EQ(in_sets.scope(), listed.scope()) << line;
      EXPECT_EQ(in_sets.explored.at("configurations"), listed.explored.at("configurations")) << line;
    }
  }
}

TEST(SetsOfSteps, RefuteThePlantedFaults) {
  int faults = 0;
  for (const Claim* claim : claims()) {
    if (!is_protocol(*claim) || claim->source != Source::planted_fault || fails_only_in_a_family(*claim))
      continue;
    for (const Job& job : plan_jobs(claim->name)) {
      if (!fits(job)) continue;
      ++faults;
      EXPECT_EQ(searched(job, Steps::in_sets).verdict, Verdict::refuted) << claim->name;
    }
  }
  EXPECT_GE(faults, 14);
}

TEST(SetsOfSteps, ServeOnlyAnAdversaryWithoutMemory) {
  for (const char* line : {"self-stabilizing --n 3 --directed", "semi-synchronous --n 3",
                           "asynchronous --n 3", "memoryless-static --n 4",
                           "congested-counting --n 4 --diameter 1", "congested-counting --n 4 --diameter 2"})
    EXPECT_FALSE(fits(plan_jobs(line).at(0))) << line;
  EXPECT_THAT(testing::run_histree("check quiet-maximum-benchmark --n 14").err,
              ::testing::HasSubstr("--engine random"));
}

TEST(SetsOfSteps, ResumeAfterManyInterruptions) {
  for (const char* line : {"quiet-maximum-benchmark --n 9", "congested-counting --n 4 --horizon 30"}) {
    const Job job = plan_jobs(line).at(0);
    const Result whole = searched(job, Steps::in_sets);
    testing::JournalInMemory saved;
    Result resumed = searched(job, Steps::in_sets, Budget(0.0), &saved);
    EXPECT_EQ(resumed.verdict, Verdict::inconclusive) << line;
    for (double seconds = 0.001; resumed.note.starts_with("stopped"); seconds *= 1.5)
      resumed = searched(job, Steps::in_sets, Budget(seconds), &saved);
    // The second is made from the journal alone.
    for (const Result& result : {resumed, searched(job, Steps::in_sets, Budget(), &saved)}) {
      EXPECT_EQ(result.explored, whole.explored) << line;
      EXPECT_TRUE(result.witness == whole.witness) << line;
    }
  }
}

TEST(QuietMaximum, TakesTwoStepsLessThanTwiceTheAgents) {
  for (const Result& result : testing::check_line("quiet-maximum-benchmark --n 2..10")) {
    EXPECT_EQ(result.verdict, Verdict::holds) << result.n;
    EXPECT_EQ(result.worst, 2 * result.n - 2);
    EXPECT_TRUE(result.exact()) << result.n;
  }
  EXPECT_EQ(testing::check_line("faulty-quiet-maximum --n 10").at(0).verdict, Verdict::refuted);
}

TEST(QuietMaximum, GetsTheSameVerdictsFromSpin) {
  const testing::Scratch scratch;
  for (const auto& [option, errors] : std::map<std::string, std::string>{
           {"-DBOUND=6", "errors: 0"}, {"-DBOUND=5", "errors: 1"}, {"-DPATIENCE=2", "errors: 1"}}) {
    ASSERT_EQ(testing::run_program(
                  {"tests/benchmarks/spin.sh", scratch.path(), "quiet_maximum", "-O0", "-DN=4", option})
                  .code,
              0);
    EXPECT_THAT(testing::run_program({"env", "-C", scratch.path(), "./pan", "-w12"}).out,
                ::testing::HasSubstr(errors))
        << option;
  }
}

}  // namespace
}  // namespace histree::protocols
