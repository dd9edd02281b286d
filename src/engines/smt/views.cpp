#include "engines/smt/views.hpp"

#include <algorithm>

namespace histree::smt {
namespace {

/// The partition into intervals in which agents p and p + 1 share a class exactly if joined[p] holds.
Relation intervals(const std::vector<Term>& joined) {
  const std::size_t n = joined.size() + 1;
  Relation same(n, std::vector<Term>(n, always));
  for (std::size_t p = 0; p < n; ++p) {
    for (std::size_t q = p + 1; q < n; ++q) same[p][q] = same[q][p] = same[p][q - 1] && joined[q - 1];
  }
  return same;
}

/// The classes after a step. It also requires that the agents of each old class are in descending order of
/// what they hear. The old classes are intervals, so two agents hear equally many messages from each exactly
/// if their running totals agree wherever a class ends.
Relation split_in_order(Formula& formula, const Relation& same, const Links& links) {
  const int n = links.agents();
  std::vector<Term> joined;
  for (int p = 0; p + 1 < n; ++p) {
    const std::vector<Number> first = links.running_totals(p);
    const std::vector<Number> second = links.running_totals(p + 1);
    Term tied = same[p][p + 1];
    for (int r = 0; r < n; ++r) {
      const Term class_ends = r + 1 == n ? always : !same[r][r + 1];
      formula.require(implies(tied && class_ends, at_most(second[r], first[r])));
      tied = tied && implies(class_ends, at_most(first[r], second[r]));
    }
    joined.push_back(tied);
  }
  return intervals(joined);
}

/// A unary number times a real one, as a sum, which keeps the arithmetic linear.
Term scaled(Formula& formula, const Number& factor, Term real) {
  const Term zero = formula.numeral(0, Sort::real);
  Term sum = zero;
  for (const Term digit : factor.above) {
    sum = formula.apply("+", {sum, formula.apply("ite", {digit, real, zero}, Sort::real)}, Sort::real);
  }
  return sum;
}

}  // namespace

UnknownView::UnknownView(Formula& formula, const Model& model, int n, int time, Task task,
                         std::optional<int> most_heard)
    : formula_(formula), model_(model), n_(n), task_(task) {
  std::vector<Term> joined;
  for (int p = 0; p < n; ++p) {
    observer_.push_back(formula.variable("observer_" + std::to_string(p)));
    for (int q = 0; q < p; ++q) formula.require(!(observer_[p] && observer_[q]));
    inputs_.push_back(Number::unknown(formula, "input_" + std::to_string(p), model.inputs - 1));
    if (p == 0) continue;
    if (p != model.leaders) formula.require(at_most(inputs_[p], inputs_[p - 1]));
    joined.push_back(p == model.leaders ? never : equal(inputs_[p], inputs_[p - 1]));
  }
  formula.require(any_of(observer_));
  same_.push_back(intervals(joined));
  for (int t = 1; t <= time; ++t) {
    steps_.emplace_back(formula, model, std::vector{n});
    if (most_heard) steps_.back().make_sparse(*most_heard);
    same_.push_back(split_in_order(formula, same_.back(), steps_.back()));
  }
  find_visible_nodes();
}

// A node is in the view if one of its agents starts a chain of messages that reaches the observer in time.
void UnknownView::find_visible_nodes() {
  visible_.resize(same_.size());
  std::vector<Term> reaches = observer_;
  for (std::size_t t = same_.size(); t-- > 0;) {
    std::vector<Term> reached_before;
    for (int p = 0; p < n_; ++p) {
      std::vector<Term> classmates;
      std::vector<Term> relays = {reaches[p]};
      for (int q = 0; q < n_; ++q) {
        classmates.push_back(same_[t][p][q] && reaches[q]);
        if (t > 0) relays.push_back(steps_[t - 1].messages(p, q).exceeds(0) && reaches[q]);
      }
      visible_[t].push_back(any_of(classmates));
      reached_before.push_back(any_of(relays));
    }
    reaches = reached_before;
  }
}

/// Relates two agents if their nodes are visible, and either are the same node or have red edges from each
/// other's parents.
Relation UnknownView::related(int level) const {
  Relation relation = same_[level];
  const auto hears = [&](int p, int q) {
    std::vector<Term> senders;
    for (int r = 0; r < n_ && level > 0; ++r) {
      senders.push_back(same_[level - 1][r][q] && steps_[level - 1].messages(r, p).exceeds(0));
    }
    return any_of(senders);
  };
  for (int p = 0; p < n_; ++p) {
    for (int q = 0; q < n_; ++q) {
      relation[p][q] =
          all_of({visible_[level][p], visible_[level][q], relation[p][q] || (hears(p, q) && hears(q, p))});
    }
  }
  return relation;
}

Term UnknownView::connects(const Relation& relation, int level) const {
  const Relation reaches = closure(relation);
  std::vector<Term> pairs;
  for (int p = 0; p < n_; ++p) {
    for (int q = 0; q < p; ++q)
      pairs.push_back(implies(visible_[level][p] && visible_[level][q], reaches[p][q]));
  }
  return all_of(pairs);
}

/// Every visible node above the level has exactly one visible child.
Term UnknownView::non_branching(int level) const {
  const std::vector<Term>& visible = visible_[level];
  std::vector<Term> conditions;
  for (int p = 0; p < n_; ++p) {
    std::vector<Term> children;
    for (int q = 0; q < n_; ++q) {
      children.push_back(level == 0 ? visible[q] : same_[level - 1][p][q] && visible[q]);
      if (q < p) conditions.push_back(implies(children.back() && visible[p], same_[level][p][q]));
    }
    if (level > 0) conditions.push_back(implies(visible_[level - 1][p], any_of(children)));
  }
  return all_of(conditions);
}

std::vector<Term> UnknownView::candidates() const {
  std::vector<Term> levels;
  for (int level = 0; level < std::ssize(visible_); ++level) {
    const Term has_leader = any_of({visible_[level].begin(), visible_[level].begin() + model_.leaders});
    // Counting takes no answer without a leader, and with a unique leader none from the root.
    const Term usable = task_ == Task::average              ? always
                        : level == 0 && model_.leaders == 1 ? never
                                                            : has_leader;
    levels.push_back(all_of({usable, non_branching(level), connects(related(level), level)}));
  }
  return levels;
}

Term UnknownView::always_branching() const {
  std::vector<Term> levels(visible_.size(), never);
  for (int level = task_ == Task::counting && model_.leaders == 1 ? 1 : 0; level < std::ssize(levels);
       ++level) {
    levels[level] = non_branching(level);
  }
  return !any_of(levels);
}

Term UnknownView::no_candidate() const { return !any_of(candidates()); }

Term UnknownView::final() const {
  const std::vector<Term> candidate = candidates();
  Term result = never;
  for (std::size_t level = candidate.size(); level-- > 0;) {
    result = (candidate[level] && all_of(visible_[level])) || (!candidate[level] && result);
  }
  return result;
}

UnknownView::Answer UnknownView::answer() const {
  const std::vector<Term> candidate = candidates();
  Answer result{.silent = always, .wrong = never};
  for (int level = 0; level < std::ssize(candidate); ++level) {
    std::vector<Term> ratio(n_);
    for (Term& unknown : ratio) {
      unknown = formula_.variable("ratio", Sort::real);
      formula_.require(formula_.apply(">", {unknown, formula_.numeral(0, Sort::real)}));
    }
    const Term answers = candidate[level] && solve_equations(level, candidate[level], ratio);
    result.wrong = result.wrong || all_of({result.silent, answers, !gives_right_answer(level, ratio)});
    result.silent = result.silent && !answers;
  }
  return result;
}

/// Constrains the ratios of a candidate level to solve its equations along a spanning tree, which is always
/// possible and fixes them up to a factor. Returns the condition that they solve all the equations, which
/// holds exactly if those are consistent.
Term UnknownView::solve_equations(int level, Term candidate, const std::vector<Term>& ratio) const {
  const auto received = [&](int to, int from) {
    return scaled(formula_, steps_[level - 1].heard(to, same_[level - 1], from), ratio[to]);
  };
  Relation solved = related(level);
  std::vector<Term> equations;
  for (int p = 0; p < n_; ++p) {
    for (int q = 0; q < p; ++q) {
      formula_.require(implies(same_[level][p][q], formula_.apply("=", {ratio[p], ratio[q]})));
      const Term balanced = level == 0 ? always : formula_.apply("=", {received(p, q), received(q, p)});
      equations.push_back(implies(solved[p][q], balanced));
      solved[p][q] = solved[q][p] = solved[p][q] && balanced;
    }
  }
  formula_.require(implies(candidate, connects(solved, level)));
  return all_of(equations);
}

Term UnknownView::gives_right_answer(int level, const std::vector<Term>& ratio) const {
  const auto times = [&](const Number& factor, Term real) { return scaled(formula_, factor, real); };
  const auto add = [&](Term& sum, Term real) { sum = formula_.apply("+", {sum, real}, Sort::real); };
  // Both tasks estimate a mean: of the leader flags, which is ℓ/n, or of the inputs.
  Term weights = formula_.numeral(0, Sort::real);
  Term weighted = weights;
  Number total;
  for (int p = 0; p < n_; ++p) {
    const Number value = task_ == Task::average ? inputs_[p] : Number::constant(p < model_.leaders ? 1 : 0);
    const Term first_of_node = visible_[level][p] && (p == 0 ? always : !same_[level][p - 1][p]);
    const Term weight = times(Number::of(first_of_node), ratio[p]);
    add(weights, weight);
    add(weighted, times(value, weight));
    total = total + value;
  }
  return formula_.apply("=", {times(Number::constant(n_), weighted), times(total, weights)});
}

Term UnknownView::is(const Network& network, int agent) const {
  std::vector<Term> facts = {observer_[agent]};
  for (int p = 0; p < n_; ++p) facts.push_back(equal(inputs_[p], Number::constant(network.labels[p].input)));
  for (int t = 1; t <= std::ssize(steps_); ++t) {
    std::vector<std::vector<Count>> messages(n_, std::vector<Count>(n_));
    for (const Link& arc : arcs(network.step(t), false)) messages[arc.from][arc.to] += arc.multiplicity;
    for (int p = 0; p < n_; ++p) {
      for (int q = 0; q < n_; ++q)
        facts.push_back(equal(steps_[t - 1].messages(p, q), Number::constant(messages[p][q])));
    }
  }
  return all_of(facts);
}

Network UnknownView::network(const Values& values) const {
  Network decoded;
  for (int p = 0; p < n_; ++p) decoded.labels.push_back({p < model_.leaders, inputs_[p].value(values)});
  for (const Links& links : steps_) decoded.steps.push_back(links.decode(0, values));
  return decoded;
}

int UnknownView::agent(const Values& values) const {
  const auto chosen =
      std::ranges::find_if(observer_, [&](Term bit) { return formula_.value(bit, values) != 0; });
  return static_cast<int>(chosen - observer_.begin());
}

Term equation_fails(Formula& formula, const Model& model, int n) {
  std::vector<Term> joined;
  for (int p = 1; p < n; ++p) joined.push_back(formula.variable("joined_" + std::to_string(p)));
  const Relation same = intervals(joined);
  const Links links(formula, model, {n});
  const Relation next = refined(same, links);
  std::vector<Number> anonymity(n);
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < n; ++q) anonymity[p] = anonymity[p] + Number::of(same[p][q]);
  }
  std::vector<Term> stays;
  std::vector<Term> failures;
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < p; ++q) {
      stays.push_back(implies(same[p][q], next[p][q]));
      failures.push_back(
          !equal(links.heard(p, same, q) * anonymity[p], links.heard(q, same, p) * anonymity[q]));
    }
  }
  return all_of(stays) && any_of(failures);
}

}  // namespace histree::smt
