#include "engines/smt/leader_guesses.hpp"

#include "engines/smt/siblings.hpp"

namespace histree::smt {

LeaderGuesses::LeaderGuesses(Formula& formula, const Model& model, int n, int time,
                             const TerminatingCounting& fold)
    : n_(n),
      time_(time),
      fold_(fold),
      // A loop tells two agents apart, and one link is enough for that.
      view_(formula, {.graphs = {.loops = model.graphs.loops}}, n, time, UnknownView::Task::counting) {}

// When a node is counted, its ancestors lose its guess. But it has just gained a guess below it, so their
// weights never fall. Hence one pass from the bottom up decides which nodes are ever heavy.
LeaderGuesses::Counts LeaderGuesses::count(const Relation& visible) const {
  Counts counts{.counted = Relation(time_ + 1, std::vector<Term>(n_, never))};
  std::vector<Number> weights(n_);  // of the level below, each at the first agent of its node
  for (int t = time_; t > 0; --t) {
    const Relation& same = view_.same(t);
    const auto offered = [&](int p) { return view_.step(t).messages(0, p).exceeds(0); };
    Term guessed_sibling = never;
    for (int p = 1; p < n_; ++p) {
      const Term first = !same[p - 1][p];
      const Number guess = view_.step(t).heard(0, view_.same(t - 1), p);
      Number anonymity;
      Number below;
      for (int q = p; q < n_; ++q) {
        anonymity = anonymity + Number::of(same[p][q]);
        below = below + only_if(first && same[p][q], weights[q]);
        below.above.resize(n_, never);
      }
      guessed_sibling = guessed_sibling && view_.same(t - 1)[p - 1][p];
      const Term guessed = all_of({first, visible[t][0], visible[t][p], offered(p),
                                   fold_.rules().guessable(true) ? always : !guessed_sibling});
      const Term heavy = applied(fold_.rules().heavy, below + Number::constant(1), guess);
      guessed_sibling = guessed_sibling || (guessed && !heavy);
      weights[p] = below + Number::of(guessed && !heavy);
      counts.counted[t][p] = (guessed && heavy) || (!first && counts.counted[t][p - 1]);
      counts.wrong = counts.wrong || all_of({guessed, heavy, !equal(guess, anonymity)});
    }
  }
  return counts;
}

Term LeaderGuesses::miscount() const {
  return count(Relation(time_ + 1, std::vector<Term>(n_, always))).wrong;
}

Term LeaderGuesses::short_estimate() const {
  const Relation counted = count(view_.visible()).counted;
  std::vector<Term> covered(n_, never);
  covered[0] = view_.visible()[0][0];
  std::vector<Term> ways;
  for (int level = 0; level <= time_; ++level) {
    Number estimate;
    for (int p = 0; p < n_; ++p) {
      covered[p] = covered[p] || counted[level][p];
      estimate = estimate + Number::of(covered[p]);
    }
    // The counted nodes cut the view if every node in it has a covered agent.
    Term cut = always;
    for (int t = 0; t <= level; ++t) {
      for (int p = 0; p < n_; ++p) {
        Term has_one = never;
        for (int q = 0; q < n_; ++q) has_one = has_one || (view_.same(t)[p][q] && covered[q]);
        cut = cut && implies(view_.visible()[t][p], has_one);
      }
    }
    for (int value = 1; value < n_; ++value) {
      if (level + fold_.wait_for(value) <= time_) ways.push_back(cut && estimate.is(value));
    }
  }
  return any_of(ways);
}

}  // namespace histree::smt
