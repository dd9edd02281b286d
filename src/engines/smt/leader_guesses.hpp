#pragma once

#include "algorithms/paper/terminating.hpp"
#include "engines/smt/views.hpp"

namespace histree::smt {

/// A heuristic encoding that looks for counterexamples to variants of Terminating Counting. It applies the
/// rules to an unknown network without parallel links, with the leader as the only guesser. The real
/// algorithm also counts by summation, has other guessers and breaks ties differently, so a solution is only
/// a candidate on which to run it.
class LeaderGuesses {
 public:
  LeaderGuesses(Formula& formula, const Model& model, int n, int time, const TerminatingCounting& fold);

  /// Some node is counted wrongly in a view that contains all these levels completely.
  Term miscount() const;
  /// The observer's wait ends with an estimate that leaves out an agent.
  Term short_estimate() const;

  Network network(const Values& values) const { return view_.network(values); }

 private:
  struct Counts {
    Relation counted;  ///< counted[t][p]: the node of agent p in level t is counted
    Term wrong = never;
  };

  Counts count(const Relation& visible) const;

  int n_;
  int time_;
  const TerminatingCounting& fold_;
  UnknownView view_;
};

}  // namespace histree::smt
