// A weighting of levels L0 … Lk gives each node a positive number that behaves as its anonymity would:
// the leaders weigh ℓ, a node weighs as much as its children, and all messages that a node sends are heard.
//
// It takes polynomial time. The equations are linear and homogeneous, and the entries of a basis in reduced
// echelon form are bounded by minors. The fold goes on only if all solutions have one total, which holds
// once a whole step does not branch: if μ is the greatest ratio of a solution a to the anonymities b there,
// then μb − a ≥ 0 is a solution, and whoever hears a node where it is 0 is such a node too.
//
// The perceptron rule finds a positive solution x. If a solution z has entries of at least 1 and a total of
// at most k, as b has, each round adds at least 1 to x·z and at most 1 to x·x, so k² rounds are enough. The
// fold may miss a weighting with weights below 1. That can put off an early answer, but never past 2n − 1.
#include "algorithms/paper/fast_terminating.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/paper/fast.hpp"

namespace histree {
namespace {

using Weights = Subspace::Vector;

/// Equation (1): all ways to hand down the weights above. Each node above has a child.
Subspace handed_down(const Subspace& above, const Level& level) {
  std::vector<Weights> basis(above.basis().size(), Weights(level.size()));
  for (int v = 0; v < level.size(); ++v) {
    if (v > 0 && level.parent(v) == level.parent(v - 1)) {
      Weights& shift = basis.emplace_back(level.size());
      shift[v - 1] = 1;
      shift[v] = -1;
    } else {
      for (std::size_t i = 0; i < above.basis().size(); ++i) basis[i][v] = above.basis()[i][level.parent(v)];
    }
  }
  return Subspace(std::move(basis));
}

/// For each node u above: its children sent as many messages as the whole level heard from u.
void balance(Subspace& weights, const Level& level) {
  std::vector<std::vector<std::pair<int, Count>>> equations(level.above());
  for (int v = 0; v < level.size(); ++v) {
    equations[level.parent(v)].emplace_back(v, level.outdegree(v));
    for (const RedEdge& edge : level.red(v)) equations[edge.from].emplace_back(v, -edge.multiplicity);
  }
  Weights unheard;
  for (const auto& equation : equations) {
    unheard.assign(weights.basis().size(), 0);
    for (std::size_t i = 0; i < unheard.size(); ++i) {
      for (const auto& [v, messages] : equation) unheard[i] += weights.basis()[i][v] * messages;
    }
    weights.keep_zeros(unheard);
  }
  weights.reduce();
}

/// What rules out a weighting before any red edge is read: no leader, or a node above with no child.
bool lacks_nodes(const Level& level) {
  int parents = 0;
  bool leader = false;
  for (int v = 0; v < level.size(); ++v) {
    if (v == 0 || level.parent(v) != level.parent(v - 1)) ++parents;
    leader = leader || level.label(v).leader;
  }
  return !leader || parents < level.above();
}

/// In echelon form, a positive vector has positive coefficients. So each node needs a positive entry.
bool may_be_positive(const Subspace& weights, int nodes) {
  for (int v = 0; v < nodes; ++v) {
    if (std::ranges::none_of(weights.basis(), [&](const Weights& a) { return a[v] > 0; })) return false;
  }
  return true;
}

}  // namespace

void FastTerminatingCounting::read(const Level& level) {
  if (committed()) return;
  ++allowed_;
  if (lacks_nodes(level)) return give_up("there is no leader, or a node above has no child");
  weights_ = handed_down(weights_, level);
  balance(weights_, level);
  if (!may_be_positive(weights_, level.size())) return give_up("the equations have no positive solution");

  const std::optional<Rational> total = fixed_total(level);
  if (!total) return explain("the equations leave the total open");
  if (explaining())
    explain(
        fmt::format("the equations give a total of {}, and up to {} is accepted", total->str(), allowed_));
  if (*total > allowed_) return;
  if (!weights_.positive_vector(allowed_))
    return explain("but they have no solution with all weights at least 1");
  explain("they have a positive solution, so the total is the answer");
  answer_ = Value(*total);
  weights_ = Subspace();
}

void FastTerminatingCounting::write(Key& key) const {
  key << answer_ << std::ssize(weights_.basis());
  if (committed()) return;
  key << allowed_ << std::ssize(weights_.basis()[0]);
  for (const Weights& a : weights_.basis()) {
    for (const Integer& weight : a) {
      const bool small = abs(weight) < long_weight;
      key << (small ? static_cast<Count>(weight) : long_weight);
      if (!small) key << weight.str();
    }
  }
}

void FastTerminatingCounting::give_up(const char* reason) {
  if (explaining()) explain(fmt::format("no weighting reaches this level or a deeper one: {}", reason));
  weights_ = Subspace();
}

/// The total of all solutions in which the leaders weigh ℓ, if it is always the same. A level that does not
/// branch fixes it, and n steps cannot all branch.
std::optional<Rational> FastTerminatingCounting::fixed_total(const Level& level) const {
  std::optional<Rational> total;
  for (const Weights& a : weights_.basis()) {
    Integer all = 0;
    Integer leading = 0;
    for (int v = 0; v < level.size(); ++v) {
      all += a[v];
      if (level.label(v).leader) leading += a[v];
    }
    if (all == 0 && leading == 0) continue;
    if (leading == 0) return {};
    const Rational own = Rational(all * leaders_) / leading;
    if (total && own != *total) return {};
    total = own;
  }
  return total;
}

Algorithm fast_terminating_counting() {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::known, .directed = Awareness::late},
          .start = fold_of<FastTerminatingCounting>()};
}

}  // namespace histree
