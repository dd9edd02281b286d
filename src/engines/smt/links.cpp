#include "engines/smt/links.hpp"

#include <algorithm>

#include "network/restrictions.hpp"

namespace histree::smt {

bool is_unary(const Model& model) {
  return model.graphs.multiplicity && *model.graphs.multiplicity <= unary_multiplicity;
}

Links::Links(Formula& formula, const Model& model, const std::vector<int>& sizes,
             std::optional<int> most_ports)
    : formula_(&formula), model_(model) {
  for (const int size : sizes) starts_.push_back(starts_.back() + size);
  messages_.assign(starts_.back(), std::vector<Number>(starts_.back()));
  outdegree_.resize(agents());
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (model.awareness == Awareness::ports) {
      const std::int64_t targets = model.graphs.loops ? sizes[i] : sizes[i] - 1;
      const std::int64_t ports =
          model.graphs.multiplicity ? *model.graphs.multiplicity * targets : most_ports.value();
      choose_ports(starts_[i], starts_[i + 1], std::min<std::int64_t>(ports, most_ports.value_or(ports)));
    } else {
      choose_multiplicities(starts_[i], starts_[i + 1]);
    }
    if (!model.disconnected) require_connected(starts_[i], starts_[i + 1]);
    if (!model.shape.empty()) require_shape(starts_[i], starts_[i + 1]);
  }
}

void Links::choose_multiplicities(int first, int end) {
  const std::optional<int> most = model_.graphs.multiplicity;
  for (int p = first; p < end; ++p) {
    for (int q = first; q < end; ++q) {
      const std::string name = "link_" + std::to_string(p) + "_" + std::to_string(q);
      if (!model_.directed && q < p) {
        messages_[p][q] = messages_[q][p];
      } else if (p != q || model_.graphs.loops) {
        messages_[p][q] = is_unary(model_) ? Number::unknown(*formula_, name, *most)
                                           : Number::unknown_integer(*formula_, name, most);
      }
      // An agent sees its outdegree only in a model with awareness. In an undirected network it follows from
      // the messages received.
      if (model_.awareness != Awareness::none) outdegree_[p] = outdegree_[p] + messages_[p][q];
    }
  }
}

void Links::choose_ports(int first, int end, int ports) {
  while (std::ssize(leads_) < ports) leads_.emplace_back(agents(), std::vector<Term>(agents(), never));
  for (int p = first; p < end; ++p) {
    for (int k = 0; k < ports; ++k) {
      std::vector<Term>& leads = leads_[k][p];
      for (int q = first; q < end; ++q) {
        if (p == q && !model_.graphs.loops) continue;
        leads[q] = formula_->variable("port_" + std::to_string(p) + "_" + std::to_string(q));
        for (int other = first; other < q; ++other) formula_->require(!(leads[q] && leads[other]));
        messages_[p][q] = messages_[p][q] + Number::of(leads[q]);
      }
      // The ports in use are the first ones.
      formula_->require(implies(any_of(leads), outdegree_[p].exceeds(k - 1)));
      outdegree_[p].above.push_back(any_of(leads));
    }
    for (int q = first; q < end && model_.graphs.multiplicity; ++q) {
      formula_->require(!messages_[p][q].exceeds(*model_.graphs.multiplicity));
    }
  }
}

void Links::require_connected(int first, int end) {
  const int n = end - first;
  Relation linked(n, std::vector<Term>(n));
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < n; ++q) linked[p][q] = messages_[first + p][first + q].exceeds(0);
  }
  // One clause for each cut gives Z3 short proofs, but the cuts are exponentially many. Larger networks use
  // the transitive closure.
  if (n > 10) {
    for (const std::vector<Term>& reaches : closure(linked)) formula_->require(all_of(reaches));
    return;
  }
  for (int inside = 1; inside < (model_.directed ? (1 << n) - 1 : 1 << (n - 1)); ++inside) {
    std::vector<Term> leaving;
    for (int p = 0; p < n; ++p) {
      for (int q = 0; q < n; ++q) {
        if ((inside >> p & 1) == 1 && (inside >> q & 1) == 0) leaving.push_back(linked[p][q]);
      }
    }
    formula_->require(any_of(leaving));
  }
}

void Links::require_shape(int first, int end) {
  const ShapeRule rule = ShapeRule::of(model_.shape);
  Number links;
  std::vector<Term> hubs;
  for (int q = first; q < end; ++q) {
    Number degree;
    for (int p = first; p < end; ++p) {
      degree = degree + messages_[p][q];
      if (p == q && rule.surplus) links = links + degree;
    }
    if (rule.most_degree) formula_->require(!degree.exceeds(*rule.most_degree));
    hubs.push_back(degree.is(end - first - 1));
  }
  if (rule.surplus) formula_->require(links.is(end - first + *rule.surplus));
  if (rule.hub) formula_->require(any_of(hubs));
}

void Links::make_sparse(int most) {
  most_heard_ = most + 1;
  for (int q = 0; q < agents(); ++q) formula_->require(!running_totals(q).back().exceeds(most));
  most_heard_ = most;
}

Number Links::saturated(Number count) const {
  if (most_heard_ && std::ssize(count.above) > *most_heard_) count.above.resize(*most_heard_);
  return count;
}

Number Links::heard(int q, const Relation& same, int r) const {
  Number sum;
  for (int p = 0; p < agents(); ++p) sum = saturated(sum + only_if(same[p][r], messages_[p][q]));
  return sum;
}

std::vector<Number> Links::running_totals(int q) const {
  std::vector<Number> totals = {messages_[0][q]};
  for (int p = 1; p < agents(); ++p) totals.push_back(saturated(totals.back() + messages_[p][q]));
  return totals;
}

std::vector<std::vector<Number>> Links::observations(const Relation& same) const {
  // Under early awareness a message carries its sender's outdegree, so two senders look alike only if their
  // outdegrees agree too.
  Relation looks_like = same;
  for (int p = 0; p < agents() && model_.awareness == Awareness::early; ++p) {
    for (int r = 0; r < agents(); ++r) {
      if (p != r) looks_like[p][r] = same[p][r] && equal(outdegree_[p], outdegree_[r]);
    }
  }
  std::vector<std::vector<Number>> lists(agents());
  for (int q = 0; q < agents(); ++q) {
    lists[q].push_back(outdegree_[q]);
    for (int r = 0; r < agents(); ++r) {
      if (model_.awareness != Awareness::ports) lists[q].push_back(heard(q, looks_like, r));
      for (const Relation& leads : leads_) {
        Number& sum = lists[q].emplace_back();
        for (int p = 0; p < agents(); ++p) sum = sum + Number::of(same[p][r] && leads[p][q]);
      }
    }
  }
  return lists;
}

Step Links::decode(int network, const Values& values) const {
  const int first = starts_[network];
  const int end = starts_[network + 1];
  Step step;
  for (int p = first; p < end; ++p) {
    for (const Relation& leads : leads_) {
      for (int q = first; q < end; ++q) {
        if (Number::of(leads[p][q]).value(values) > 0) step.push_back({p - first, q - first});
      }
    }
    for (int q = model_.directed ? first : p; q < end && model_.awareness != Awareness::ports; ++q) {
      if (const Count count = messages_[p][q].value(values); count > 0)
        step.push_back({p - first, q - first, count});
    }
  }
  return step;
}

Term equal(const std::vector<Number>& x, const std::vector<Number>& y) {
  std::vector<Term> items;
  for (std::size_t i = 0; i < x.size(); ++i) items.push_back(equal(x[i], y[i]));
  return all_of(items);
}

Relation refined(const Relation& same, const Links& links) {
  const auto lists = links.observations(same);
  Relation next = same;
  for (int p = 0; p < links.agents(); ++p) {
    for (int q = 0; q < p; ++q) {
      if (same[p][q] != never) next[p][q] = next[q][p] = same[p][q] && equal(lists[p], lists[q]);
    }
  }
  return next;
}

Relation closure(Relation relation) {
  const std::size_t n = relation.size();
  for (std::size_t p = 0; p < n; ++p) relation[p][p] = always;
  for (std::size_t via = 0; via < n; ++via) {
    for (std::size_t p = 0; p < n; ++p) {
      for (std::size_t q = 0; q < n; ++q) {
        if (p != via && q != via) relation[p][q] = relation[p][q] || (relation[p][via] && relation[via][q]);
      }
    }
  }
  return relation;
}

}  // namespace histree::smt
