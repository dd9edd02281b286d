// The queries speak of the rules. These tests hold their premises against the state of the real fold.
#include "engines/smt/siblings.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <set>

#include "algorithms/paper/terminating.hpp"
#include "harness/networks.hpp"
#include "history/history_tree.hpp"
#include "network/all_networks.hpp"

namespace histree::smt {
namespace {

/// The members of Siblings, as plain numbers.
using Totals = std::array<int, 7>;

Siblings siblings_of(const Totals& totals) {
  const auto member = [&](int i) { return Number::constant(totals[i]); };
  return {member(0), member(1), member(2), member(3), member(4), member(5), member(6)};
}

Totals totals_of(const Siblings& siblings) {
  const auto value = [](const Number& number) {
    return static_cast<int>(std::ranges::count(number.above, always));
  };
  return {value(siblings.nodes),   value(siblings.agents), value(siblings.guessed), value(siblings.counted),
          value(siblings.guesses), value(siblings.fresh),  value(siblings.covered)};
}

/// Runs a fold on views, rebuilds its state from its notes, and collects the facts that fail in it.
class FactCheck {
 public:
  explicit FactCheck(GuessRules rules = {}) : rules_(rules) {}

  void check(const HistoryTree& tree, int n, int time, int agent) {
    const auto visible = tree.visible(time, agent);
    const View view = tree.view(time, agent);
    TerminatingCounting fold(rules_);
    std::vector<std::string> notes;
    fold.explain_to(&notes);
    marks_.clear();
    bool whole = true;
    for (int level = 0; level <= time; ++level) {
      add_level(tree, level, visible[level]);
      int heard = 0;
      for (const int node : visible[level]) heard += marks_[level][node].agents;
      expect(heard >= std::min(n, time - level + 1), "fact 5");
      whole = whole && heard == n;

      notes.clear();
      fold.read(view.levels[level]);
      bool cut = false;
      for (const std::string& note : notes) {
        if (note.starts_with("the leader is not visible")) return;
        cut = cut || note.starts_with("the counted nodes cut");
        take_note(note, visible);
      }
      const Siblings top = siblings_of(check_nodes());
      ++(whole ? whole_states : partial_states);
      if (whole) expect(cut == (top.covered.is(n) == always), "the cut");
      if (cut) return;
      if (whole)
        expect((top.guesses + top.fresh).exceeds(level - 1) == always && every_step_tells(), "fact 4");
    }
  }

  /// Every view that the last step ends, or that the next `more` steps do if it repeats.
  void check_all(int n, const Model& model, int steps, int more = 0) {
    for_each_network(n, model, steps, [&](const Network& network) {
      const HistoryTree tree(network, steps + more);
      // The other agents are agent 1 in a renamed network.
      for (int time = steps; time <= steps + more; ++time) {
        for (const int agent : {0, 1}) check(tree, n, time, agent);
      }
      return true;
    });
  }

  void check_random(int n, const Model& model, int runs) {
    std::mt19937 random(n);
    for (int run = 0; run < runs; ++run) {
      Network network = testing::sample_network(random, n, 2 * n, model);
      // Stars at first keep the classes large, so that guesses pile up.
      for (int t = static_cast<int>(random() % (n - 1)); t-- > 0;) {
        network.steps[t].clear();
        for (int p = 1; p < n; ++p) network.steps[t].push_back({0, p});
      }
      const HistoryTree tree(network, 3 * n);
      for (int time = 1; time <= 3 * n; time += 2) check(tree, n, time, static_cast<int>(random() % n));
    }
  }

  std::set<std::string> broken;
  int whole_states = 0;
  int partial_states = 0;
  /// Facts and lemmas are terms, which fold to a truth value here. Each kind of node is evaluated once.
  std::map<std::tuple<int, bool, bool, Totals>, Totals> kinds;

 private:
  struct Mark {
    int parent;
    int agents;
    bool counted;
    int guess = 0;
    bool guesser = false;
  };

  void expect(bool fact, const char* name) {
    if (!fact) broken.insert(name);
  }

  void add_level(const HistoryTree& tree, int t, const std::vector<int>& visible) {
    const Level& level = tree.level(t);
    std::vector<Mark>& marks = marks_.emplace_back();
    marks.reserve(level.size());
    for (int v = 0; v < level.size(); ++v) {
      marks.push_back({level.parent(v), tree.anonymity(t, v),
                       level.label(v).leader && std::ranges::count(visible, v) > 0});
    }
  }

  void take_note(const std::string& note, const std::vector<std::vector<int>>& visible) {
    int level = 0;
    int node = 0;
    int value = 0;
    if (std::sscanf(note.c_str(), "guess %d on L%d#%d", &value, &level, &node) == 3) {
      Mark& mark = marks_[level][visible[level][node]];
      mark.guess = value;
      const bool only_child = mark.agents == marks_[level - 1][mark.parent].agents;
      expect(only_child ? value == mark.agents : value >= mark.agents, "the bound on a guess");
    } else if (std::sscanf(note.c_str(), "count L%d#%d as %d", &level, &node, &value) == 3) {
      Mark& mark = marks_[level][visible[level][node]];
      mark.guess = 0;
      mark.counted = true;
      expect(value == mark.agents, "counts are right");
    }
  }

  /// Goes up the whole tree, hidden nodes too, and gives the totals of L0.
  Totals check_nodes() {
    std::vector<Totals> children(marks_.back().size());
    for (std::size_t level = marks_.size(); level-- > 0;) {
      std::vector<Totals> above(level == 0 ? 1 : marks_[level - 1].size());
      for (std::size_t v = 0; v < children.size(); ++v) {
        Mark& mark = marks_[level][v];
        const auto [kind, fresh] =
            kinds.try_emplace({mark.agents, mark.guess > 0, mark.counted, children[v]});
        if (fresh) kind->second = check_node(mark, children[v]);
        std::ranges::transform(above[mark.parent], kind->second, above[mark.parent].begin(), std::plus());
        const auto [nodes, agents, guessed, counted, guesses, fresh_nodes, covered] = children[v];
        mark.guesser = mark.counted && nodes > 0 && counted == nodes;
      }
      children = above;
    }
    return children[0];
  }

  Totals check_node(const Mark& mark, const Totals& children) {
    const Parent node{Number::constant(mark.agents), mark.guess > 0 ? always : never,
                      mark.counted ? always : never, siblings_of(children)};
    expect(node.facts({}) == always, "facts 1 to 3");
    const Siblings alone = node.alone({});
    expect(alone.lemmas() == always, "the lemmas");
    return totals_of(alone);
  }

  bool every_step_tells() const {
    for (std::size_t level = 1; level < marks_.size(); ++level) {
      const auto tells = [&](const Mark& mark) {
        return !marks_[level - 1][mark.parent].guesser && (mark.counted || mark.guess > 0);
      };
      if (std::ranges::none_of(marks_[level], tells)) return false;
    }
    return true;
  }

  GuessRules rules_;
  std::vector<std::vector<Mark>> marks_;
};

TEST(FactsAtRest, HoldInEveryViewOfSmallNetworks) {
  FactCheck facts;
  for (int steps = 1; steps <= 3; ++steps) facts.check_all(2, {.graphs = Graphs::multi(2)}, steps);
  for (int steps = 1; steps <= 6; ++steps) facts.check_all(3, {}, steps);
  facts.check_all(3, {.graphs = Graphs::multi(1)}, 2, 2);
  facts.check_all(4, {}, 2, 3);
  EXPECT_THAT(facts.broken, ::testing::IsEmpty());
  EXPECT_GT(facts.whole_states, 10'000);
  EXPECT_GT(facts.partial_states, 10'000);
}

TEST(FactsAtRest, HoldInRandomRuns) {
  FactCheck facts;
  for (const int n : {4, 5, 6, 8, 11}) {
    facts.check_random(n, {}, 30);
    facts.check_random(n, {.graphs = Graphs::multi(5), .inputs = 1 + n % 2}, 30);
  }
  EXPECT_THAT(facts.broken, ::testing::IsEmpty());
  EXPECT_GT(facts.kinds.size(), 300U);
}

TEST(FactsAtRest, FailUnderOtherRules) {
  for (const auto& [rules, fact] : std::vector<std::pair<GuessRules, std::string>>{
           {{.guessable = [](bool) { return true; }}, "facts 1 to 3"},
           {{.heavy = [](int weight, Count guess) { return weight > guess; }}, "the lemmas"},
           {{.heavy = [](int weight, Count guess) { return weight >= guess - 1; }}, "counts are right"},
           {{.guesser = [](Count anonymity, Count) { return anonymity > 1; }}, "fact 4"}}) {
    FactCheck facts(rules);
    facts.check_random(5, {}, 20);
    EXPECT_THAT(facts.broken, ::testing::Contains(fact));
  }
}

}  // namespace
}  // namespace histree::smt
