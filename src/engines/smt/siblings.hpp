#pragma once

#include <functional>

#include "algorithms/paper/guesses.hpp"
#include "engines/smt/number.hpp"

namespace histree::smt {

/// Some sibling nodes of a history tree, with what the guessing of section 3.2 has left on and below them.
/// Nodes that the view hides belong here too, and are neither guessed nor counted.
struct Siblings {
  Number nodes;
  Number agents;
  Number guessed;  ///< of these nodes
  Number counted;  ///< of these nodes
  Number guesses;  ///< the guessed nodes further down
  Number fresh;    ///< the counted nodes further down whose parents are no guessers
  Number covered;  ///< the agents that have a counted node here or further down

  /// In unary up to `most`, or else in integers.
  static Siblings unknown(Formula& formula, const std::string& name, std::optional<int> most);

  /// The counting lemmas, which hold by induction from the leaves.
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
  Siblings alone(const GuessRules& rules) const;
};

/// One of the rules, applied to numbers in unary.
Term applied(const std::function<bool(int, int)>& rule, const Number& x, const Number& y);

}  // namespace histree::smt
