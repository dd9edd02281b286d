#pragma once

#include "engines/smt/links.hpp"

namespace histree::smt {

/// An unknown undirected network up to some time, the view that an unknown agent has then, and what the
/// stabilizing algorithms of section 2.3 make of it. A node of the view is named by any of its agents.
///
/// Symmetry breaking: the classes of all times are nested, so the agents can be numbered such that each class
/// is an interval. The encoding requires this order: leaders first, then by descending input, then by what
/// they hear in each step, descending.
class UnknownView {
 public:
  enum class Task { counting, average };

  /// With `most_heard`, only networks in which no agent gets more messages in a step.
  UnknownView(Formula& formula, const Model& model, int n, int time, Task task,
              std::optional<int> most_heard = {});

  /// Every level branches, which is the simplest way to be silent.
  Term always_branching() const;
  /// No level is a candidate: non-branching, connected by its equations and, for Counting, with a leader.
  Term no_candidate() const;
  /// The first candidate contains every agent, so it is the same level at all later times.
  Term final() const;

  struct Answer {
    Term silent;
    Term wrong;
  };
  /// What the first candidate with consistent equations gives. This adds real unknowns to the formula.
  Answer answer() const;

  const Links& step(int time) const { return steps_[time - 1]; }
  const Relation& same(int time) const { return same_[time]; }
  const Relation& visible() const { return visible_; }

  /// The condition that the unknown network and observer are the given ones, whose agents must be numbered as
  /// above.
  Term is(const Network& network, int agent) const;
  Network network(const Values& values) const;
  int agent(const Values& values) const;

 private:
  void find_visible_nodes();
  Relation related(int level) const;
  Term connects(const Relation& relation, int level) const;
  Term non_branching(int level) const;
  std::vector<Term> candidates() const;
  Term solve_equations(int level, Term candidate, const std::vector<Term>& ratio) const;
  Term gives_right_answer(int level, const std::vector<Term>& ratio) const;

  Formula& formula_;
  Model model_;
  int n_;
  Task task_;
  std::vector<Number> inputs_;
  std::vector<Term> observer_;
  std::vector<Links> steps_;                ///< steps_[t − 1] is step t
  std::vector<Relation> same_;              ///< by time: whose views are equal
  std::vector<std::vector<Term>> visible_;  ///< by time and agent: whether its node is in the view
};

/// Equation (2) fails for the true anonymities, in some step of n agents in which no class splits.
Term equation_fails(Formula& formula, const Model& model, int n);

}  // namespace histree::smt
