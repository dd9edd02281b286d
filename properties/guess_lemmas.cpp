// The lemmas behind terminating Counting (section 3.2). Any node may be a guesser here, so they cover
// whatever an agent does with the part of the tree that it sees.
#include <fmt/format.h>

#include "algorithms/paper/guesses.hpp"
#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"

namespace histree::lemmas {

std::set<Count> guesses_on(const CountedLevel& counted, int v) {
  const Level& level = counted.level;
  std::set<Count> guesses;
  for (const RedEdge& edge : level.red(v)) {
    if (edge.from == level.parent(v)) continue;
    Count messages = 0;
    for (const int child : counted.children_of(edge.from)) {
      messages += counted.anonymity[child] * level.multiplicity(level.parent(v), child);
    }
    guesses.insert((messages + edge.multiplicity - 1) / edge.multiplicity);
  }
  return guesses;
}

LevelAudit guess_bound(const CountedLevel& counted) {
  LevelAudit audit;
  for (int v = 0; v < counted.level.size(); ++v) {
    const int anonymity = counted.anonymity[v];
    const bool only_child = counted.children_of(counted.level.parent(v)).size() == 1;
    for (const Count guess : guesses_on(counted, v)) {
      ++audit.compared;
      if (only_child ? guess > 1 : guess > anonymity) ++audit.instances;
      if (only_child ? guess == anonymity : guess >= anonymity) continue;
      audit.flaws.push_back(
          {false, v, fmt::format("gets the guess {}{}", guess, only_child ? " with no sibling" : "")});
    }
  }
  return audit;
}

namespace {

class CutMonitor : public MonitorOf<CutMonitor> {
 public:
  explicit CutMonitor(int n) : n_(n) {}

  void read(const Snapshot& snapshot) override {
    if (estimate_) return;
    guesses_.read(snapshot.seen, nullptr);
    if (const auto cut = guesses_.cut()) estimate_ = cut->estimate;
  }
  std::optional<Failure> violation() const override {
    if (!estimate_) return Failure::late;
    return estimate_ == n_ ? std::nullopt : std::optional(Failure::wrong);
  }
  std::optional<std::uint64_t> compared() const override { return estimate_ ? 1 : 0; }
  void write(Key& key) const override {
    key << estimate_.value_or(0);
    if (!estimate_) guesses_.write(key);
  }
  std::string remark(const HistoryTree& /*tree*/) const override {
    return estimate_ ? fmt::format("the counted nodes cut every branch, and add up to {}", *estimate_)
                     : "some branch of the history tree has no counted node";
  }

 private:
  int n_;
  Guesses guesses_{GuessRules{}};
  std::optional<Count> estimate_;
};

const Register<Claim> guess_bound_claim({
    .name = "guess-bound",
    .statement = "A guess is never below the anonymity, and equals it on a node without siblings.",
    .section = "3.2",
    .source = Source::paper,
    .subject = level_by_level(guess_bound, {.union_connected = true}),
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..3 --graphs multi:2", "--n 4 --graphs multi:1", "--n 4 --horizon 3",
                "--n 12 --graphs multi --engine random --cases 2000"},
    .fault = "faulty-guess-bound",
});

const Register<Claim> heavy_node_claim({
    .name = "heavy-node",
    .statement = "If guesses are well spread, the deepest heavy node has a correct guess.",
    .section = "3.2",
    .source = Source::paper,
    .subject = deepest_heavy_node_is_right(true),
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..3 --graphs multi:2", "--n 4 --graphs multi:1", "--n 4 --horizon 3",
                "--n 12 --graphs multi --engine random --cases 2000"},
    .fault = "faulty-heavy-node",
});

const Register<Claim> enough_guesses_claim({
    .name = "enough-guesses",
    .statement = "Among n well-spread nodes with guesses, some node is heavy.",
    .section = "3.2",
    .source = Source::paper,
    .subject = enough_guesses_give_a_heavy_node(0),
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..3 --graphs multi:2", "--n 4 --graphs multi:1",
                "--n 12 --graphs multi --engine random --cases 500"},
    .fault = "faulty-enough-guesses",
});

const Register<Claim> guess_levels_claim({
    .name = "guess-levels",
    .statement = "On the whole history tree, guessing counts nodes on all branches within 2n-2 levels after "
                 "L0, and they add up to n.",
    .section = "3.2",
    .source = Source::paper,
    .subject = guessing_cuts_every_branch(),
    .bound = "2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..3 --graphs multi:2", "--n 8 --graphs multi:2 --engine random --cases 1000"},
    .fault = "faulty-guess-levels",
});

}  // namespace

SubjectPointer guessing_cuts_every_branch() {
  return std::make_shared<Monitored>(Monitored::Terms{
      .sight = Sight::tree,
      .assumes = {.leaders = Leaders::unique},
      .make_monitor = [](const Model&, int n, int) { return std::make_unique<CutMonitor>(n); }});
}

}  // namespace histree::lemmas
