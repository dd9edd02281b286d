#pragma once

#include <functional>

#include "algorithms/paper/guesses.hpp"
#include "engines/smt/number.hpp"

namespace histree::smt {

/// A summary of a set of sibling nodes of a history tree: what the guessing of section 3.2 has left on them
/// and below them. It includes nodes outside the view, which are neither guessed nor counted.
struct Siblings {
  Number nodes;
  Number agents;
  Number guessed;  ///< how many of these nodes are guessed
  Number counted;  ///< how many of these nodes are counted
  Number guesses;  ///< the guessed nodes further down
  Number fresh;    ///< the counted nodes further down whose parents are no guessers
  Number covered;  ///< the agents that have a counted node here or further down

  /// In unary up to `most`, or else in integers.
  static Siblings unknown(Formula& formula, const std::string& name, std::optional<int> most);

  /// The invariant of these numbers. terminating.cpp proves it by induction from the leaves.
  Term lemmas() const;
};

Siblings operator+(const Siblings& x, const Siblings& y);

/// A node with all its children. On the last level read it has none.
struct Parent {
  Number agents;
  Term guessed;
  Term counted;
  Siblings children;

  /// Facts 1 to 3 of terminating.cpp, which hold between any two guesses while all counts are right.
  Term facts(const GuessRules& rules) const;
  Number weight() const { return children.guesses + children.guessed + Number::of(guessed); }
  /// The summary of this node as a set of one sibling.
  Siblings alone(const GuessRules& rules) const;
};

/// A rule of the C++ code as a formula on two unary numbers, made by tabulating it on their positive values.
Term applied(const std::function<bool(int, int)>& rule, const Number& x, const Number& y);

}  // namespace histree::smt
