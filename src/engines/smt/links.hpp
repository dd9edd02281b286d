#pragma once

#include "engines/smt/number.hpp"
#include "network/model.hpp"

namespace histree::smt {

/// A truth value for each pair of agents.
using Relation = std::vector<std::vector<Term>>;

/// The greatest multiplicity that is written in unary.
constexpr int unary_multiplicity = 4;

/// Whether the model's multiplicities are written in unary.
bool is_unary(const Model& model);

/// One unknown step of the model, in one network or in several side by side. The agents of the second
/// network are numbered after those of the first.
class Links {
 public:
  /// An agent has at most `most_ports` ports. Without it, multiplicities under port awareness must be
  /// bounded.
  Links(Formula& formula, const Model& model, const std::vector<int>& sizes,
        std::optional<int> most_ports = {});

  /// Requires that no agent gets more than `most` messages. This under-approximates the model, and keeps
  /// unary sums short.
  void make_sparse(int most);

  int agents() const { return static_cast<int>(messages_.size()); }
  /// How many messages p sends to q.
  const Number& messages(int p, int q) const { return messages_[p][q]; }
  /// How many messages q gets from agents that are the `same` as r.
  Number heard(int q, const Relation& same, int r) const;
  /// How many messages q gets from agent 0, from agents 0 and 1, and so on.
  std::vector<Number> running_totals(int q) const;
  /// For each agent, a list of everything that it learns in this step. `same` says whose views were equal
  /// before the step. Two such agents still have equal views after it exactly if their lists are equal.
  std::vector<std::vector<Number>> observations(const Relation& same) const;

  Step decode(int network, const Values& values) const;

 private:
  void choose_multiplicities(int first, int end);
  void choose_ports(int first, int end, int ports);
  void require_connected(int first, int end);
  /// For a built-in shape and undirected links.
  void require_shape(int first, int end);
  Number saturated(Number count) const;

  Formula* formula_;
  Model model_;
  std::vector<int> starts_ = {0};
  std::vector<std::vector<Number>> messages_;
  std::vector<Number> outdegree_;
  std::optional<int> most_heard_;
  /// leads_[k][p][q]: port k + 1 of p leads to q.
  std::vector<Relation> leads_;
};

Term equal(const std::vector<Number>& x, const std::vector<Number>& y);

/// Whose views are equal after the step.
Relation refined(const Relation& same, const Links& links);

/// The reflexive and transitive closure.
Relation closure(Relation relation);

}  // namespace histree::smt
