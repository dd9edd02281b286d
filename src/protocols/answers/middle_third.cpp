#include "protocols/answers/middle_third.hpp"

#include <algorithm>

#include "algorithms/linear/subspace.hpp"
#include "protocols/views.hpp"

namespace histree::protocols::thirds {
namespace {

/// A node weighs as much as its children. So the unknowns are the weights of the leaves, and any sum of
/// weights is a linear form, with a coefficient for each leaf.
using Form = std::vector<Count>;

void add_to(Form& sum, const Form& form, Count factor = 1) {
  sum.resize(form.size());
  for (std::size_t leaf = 0; leaf < form.size(); ++leaf) sum[leaf] += factor * form[leaf];
}

/// The form at each vector of the basis.
Subspace::Vector values_of(const Form& form, const Subspace& space) {
  Subspace::Vector values;
  for (const Subspace::Vector& weights : space.basis()) {
    Integer& value = values.emplace_back();
    for (std::size_t leaf = 0; leaf < form.size(); ++leaf) {
      if (form[leaf] != 0) value += weights[leaf] * form[leaf];
    }
  }
  return values;
}

/// The weights of the nodes that are deeper than `top`.
class Weights {
 public:
  Weights(const ViewValue& view, int top) : nodes_(view.listed()), top_(top), weights_(nodes_.size()) {
    std::vector<bool> is_leaf;
    for (const Node& node : nodes_) {
      int above = depth(node.parent);
      for (const RedEdge& edge : node.red) above = std::max(above, depth(edge.from));
      depths_.push_back(above + 1);
      is_leaf.push_back(above + 1 > top);
      if (node.parent != root) is_leaf[node.parent] = false;
    }
    leaves_ = static_cast<int>(std::count(is_leaf.begin(), is_leaf.end(), true));
    for (int v = last(), leaf = 0; has_weight(v); --v) {
      weights_[v].resize(leaves_);
      if (is_leaf[v]) weights_[v][leaf++] = 1;
      if (has_weight(nodes_[v].parent)) add_to(weights_[nodes_[v].parent], weights_[v]);
    }
  }

  /// The weights of the leaves with which each node down to depth `bottom` is heard as often as it is sent.
  Subspace balanced_down_to(int bottom) const {
    std::vector<Form> surplus(nodes_.size());
    const auto enter = [&](int u, int v, Count messages) {
      if (has_weight(u) && depth(u) <= bottom) add_to(surplus[u], weights_[v], messages);
    };
    for (int v = last(); has_weight(v); --v) {
      enter(nodes_[v].parent, v, nodes_[v].outdegree);
      for (const RedEdge& edge : nodes_[v].red) enter(edge.from, v, -edge.multiplicity);
    }
    std::vector units(leaves_, Subspace::Vector(leaves_));
    for (int leaf = 0; leaf < leaves_; ++leaf) units[leaf][leaf] = 1;
    Subspace solutions(std::move(units));
    for (const Form& form : surplus) {
      if (!form.empty()) solutions.keep_zeros(values_of(form, solutions));
    }
    return solutions;
  }

  /// The weight of each label among the nodes that have a weight, and whose parents have none.
  std::map<Label, Form> on_cut() const {
    std::map<Label, Form> cut;
    for (int v = last(); has_weight(v); --v) {
      if (!has_weight(nodes_[v].parent)) add_to(cut[nodes_[v].label], weights_[v]);
    }
    return cut;
  }

 private:
  int last() const { return static_cast<int>(nodes_.size()) - 1; }
  int depth(int v) const { return v == root ? -1 : depths_[v]; }
  bool has_weight(int v) const { return depth(v) > top_; }

  std::vector<Node> nodes_;  ///< in the order of their depths
  int top_;
  int leaves_ = 0;
  std::vector<int> depths_;
  std::vector<Form> weights_;
};

Output answer(const Frequencies& frequencies, int leaders) {
  Rational mean = 0;
  Rational leading = 0;
  for (const auto& [label, share] : frequencies) {
    mean += share * label.input;
    if (label.leader) leading += share;
  }
  if (leaders == 0) return Value(mean);
  return leading != 0 ? Output(Rational(leaders / leading)) : Output();
}

}  // namespace

ViewValue Rules::step(const ViewValue& view, const Protocol::Inbox& inbox, Agent agent) const {
  // The bottom node then records the outdegree, also where all links are two-way.
  agent.knows.directed = true;
  return view.extended(inbox, agent);
}

std::optional<Frequencies> Rules::frequencies(const ViewValue& view) const {
  const Weights weights(view, top(view.height()));
  const Subspace solutions = weights.balanced_down_to(bottom(view.height()));
  const std::map<Label, Form> cut = weights.on_cut();
  Form all;
  for (const auto& [label, form] : cut) add_to(all, form);
  const Subspace::Vector totals = values_of(all, solutions);
  const auto some = std::ranges::find_if(totals, [](const Integer& total) { return total != 0; });
  if (some == totals.end()) return {};

  // The solutions with a total other than 0 agree just if one share fits every vector of the basis.
  Frequencies shares;
  for (const auto& [label, form] : cut) {
    const Subspace::Vector parts = values_of(form, solutions);
    const Rational share = Rational(parts[some - totals.begin()]) / *some;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (share * totals[i] != parts[i]) return {};
    }
    if (share != 0) shares.emplace(label, share);
  }
  return shares;
}

Protocol protocol(const std::shared_ptr<const Rules>& rules) {
  return {.start = ViewValue::initial,
          .send = [](const ViewValue& view) { return view; },
          .receive = [=](const ViewValue& view, const Protocol::Inbox& inbox,
                         const Agent& agent) { return rules->step(view, inbox, agent); },
          .output =
              [=](const ViewValue& view, const Agent& agent) {
                const auto frequencies = rules->frequencies(view);
                return frequencies ? answer(*frequencies, agent.knows.leaders) : Output();
              }};
}

}  // namespace histree::protocols::thirds
