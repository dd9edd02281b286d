#include "engines/smt/siblings.hpp"

namespace histree::smt {

Siblings Siblings::unknown(Formula& formula, const std::string& name, std::optional<int> most) {
  const auto number = [&](const std::string& part) {
    return most ? Number::unknown(formula, name + part, *most)
                : Number::unknown_integer(formula, name + part, {});
  };
  return {number("_nodes"),   number("_agents"), number("_guessed"), number("_counted"),
          number("_guesses"), number("_fresh"),  number("_covered")};
}

Term Siblings::lemmas() const {
  return all_of({at_most(guessed + counted, nodes), at_most(covered, agents),
                 // Fewer guesses lie below a node than it has agents.
                 at_most(guesses + nodes, agents),
                 // Each counted node that no guesser explains covers an agent of its own.
                 at_most(fresh + counted, covered)});
}

Siblings operator+(const Siblings& x, const Siblings& y) {
  return {x.nodes + y.nodes,     x.agents + y.agents, x.guessed + y.guessed, x.counted + y.counted,
          x.guesses + y.guesses, x.fresh + y.fresh,   x.covered + y.covered};
}

Term Parent::facts(const GuessRules& rules) const {
  const Term well_spread = rules.guessable(true) ? always : !children.guessed.exceeds(1);
  const Term only_child_guessed = children.nodes.is(1) && children.guessed.is(1);
  // The guess on an only child is its anonymity.
  const Term child_heavy = applied(rules.heavy, children.guesses + children.guessed, children.agents);
  return all_of(
      {agents.exceeds(0), equal(children.agents, only_if(children.nodes.exceeds(0), agents)),
       !(guessed && counted), well_spread, implies(only_child_guessed, !child_heavy),
       implies(counted && equal(children.covered, agents), equal(children.counted, children.nodes))});
}

Siblings Parent::alone(const GuessRules& rules) const {
  const Term guesser = all_of({counted, children.nodes.exceeds(0), equal(children.counted, children.nodes),
                               applied(rules.guesser, agents, children.agents)});
  return {.nodes = Number::constant(1),
          .agents = agents,
          .guessed = Number::of(guessed),
          .counted = Number::of(counted),
          .guesses = children.guesses + children.guessed,
          .fresh = children.fresh + only_if(!guesser, children.counted),
          .covered = only_if(counted, agents) + only_if(!counted, children.covered)};
}

Term applied(const std::function<bool(int, int)>& rule, const Number& x, const Number& y) {
  std::vector<Term> cases;
  for (int i = 1; i <= std::ssize(x.above); ++i) {
    for (int j = 1; j <= std::ssize(y.above); ++j) {
      if (rule(i, j)) cases.push_back(x.is(i) && y.is(j));
    }
  }
  return any_of(cases);
}

}  // namespace histree::smt
