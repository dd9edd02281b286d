#pragma once

#include "algorithms/paper/terminating.hpp"
#include "engines/smt/views.hpp"

namespace histree::smt {

/// An unknown network in which the leader has no multiple links, and what the rules make of the leader's
/// offers alone. The code also sums, has other guessers and breaks ties otherwise, so a solution is only a
/// network worth running.
class LeaderGuesses {
 public:
  LeaderGuesses(Formula& formula, const Model& model, int n, int time, const TerminatingCounting& fold);

  /// Once all these levels are whole, a node is counted wrongly.
  Term miscount() const;
  /// The observer has waited in full for an estimate that leaves out an agent.
  Term short_estimate() const;

  Network network(const Values& values) const { return view_.network(values); }

 private:
  struct Counts {
    Relation counted;  ///< by level and agent: whether its node is
    Term wrong = never;
  };

  Counts count(const Relation& visible) const;

  int n_;
  int time_;
  const TerminatingCounting& fold_;
  UnknownView view_;
};

}  // namespace histree::smt
