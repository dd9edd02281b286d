// Steps for a model with an adversary. Drawn steps are connected, and an adversary's hard ones seldom are.
#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <numeric>

#include "engines/random/generators/drawing.hpp"
#include "network/all_networks.hpp"
#include "network/restrictions.hpp"

namespace histree::generators {
namespace {

constexpr int edits_of_an_example = 3;

Link random_pair(Dice& dice, int n) {
  const int p = dice.below(n);
  const int q = (p + 1 + dice.below(n - 1)) % n;
  return {std::min(p, q), std::max(p, q)};
}

std::vector<int> shuffled_agents(Dice& dice, int n) {
  std::vector<int> line(n);
  std::iota(line.begin(), line.end(), 0);
  dice.shuffle(line);
  return line;
}

Step one_pair_of(Dice& dice, const Step& step, int n) {
  const Link link = step.empty() ? Link() : step[dice.below(step.size())];
  return normalized({link.from == link.to ? random_pair(dice, n) : Link{link.from, link.to}}, false);
}

/// Adds a spanning tree, or leaves only that. Most shapes have no room for more.
void make_rooted(Dice& dice, Step& step, int n, const Model& model) {
  const Step tree = Tour(step, n, dice.below(n)).tree;
  if (!model.shape.empty() || dice.one_in(3)) step.clear();
  step.insert(step.end(), tree.begin(), tree.end());
  fit_to_graphs(step, model);
}

/// Adds links until any two agents hear a common one.
void make_nonsplit(Dice& dice, Step& step, int n) {
  std::vector<boost::dynamic_bitset<>> heard(n, boost::dynamic_bitset<>(n));
  for (int p = 0; p < n; ++p) heard[p].set(p);
  for (const Link& link : step) heard[link.to].set(link.from);
  const auto let_hear = [&](int p, int sender) {
    if (!heard[p].test_set(sender)) step.push_back({sender, p});
  };
  // Few senders make a sparse graph, and many make one in which nobody is heard by all.
  const std::vector<int> line = shuffled_agents(dice, n);
  const int senders = std::min(n, dice.among({0, 1, 3, n}));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      const int p = line[i];
      const int q = line[j];
      if (heard[p].intersects(heard[q])) continue;
      const int sender = senders == 0 ? dice.among({p, q}) : line[dice.below(senders)];
      let_hear(p, sender);
      let_hear(q, sender);
    }
  }
}

/// A step that is known to be allowed, under other names and with a few edits that keep it so.
Step varied_example(Dice& dice, int n, const Model& model) {
  const std::vector<Step>& examples = example_steps(n, model);
  Step step = examples.at(dice.below(examples.size()));
  const auto take_if_allowed = [&](Step other) {
    if (repeatable(other, n, model)) step = std::move(other);
  };
  // A predicate that is too large to list has not been checked for anonymity.
  take_if_allowed(renamed({std::vector<Label>(n), {step}}, shuffled_agents(dice, n)).steps[0]);
  for (int edits = dice.between(0, edits_of_an_example); edits > 0; --edits) {
    Step edited = step;
    edit_link(dice.split(), edited, n, model);
    take_if_allowed(std::move(edited));
  }
  return normalized(std::move(step), model.directed);
}

}  // namespace

Loosening draw_loosening(Dice dice, int n) {
  using enum Loosening::Kind;
  return {.kind = dice.among({none, outward_tree, outward_tree, most_links, few_links, cut, one_way_cut}),
          .agent = dice.among({0, n - 1, dice.below(n), Loosening::anew, Loosening::anew}),
          .any_pair = !dice.one_in(4)};
}

Step loosened(Dice dice, const Step& step, const Loosening& loosening, int n, const Model& model) {
  using enum Loosening::Kind;
  if (in_pairs(model)) return one_pair_of(dice, loosening.any_pair ? Step() : step, n);
  const int agent = loosening.agent == Loosening::anew ? dice.below(n) : loosening.agent;
  if (loosening.kind == outward_tree) return Tour(step, n, agent).tree;
  const int border = std::max(agent, 1);
  Step kept;
  for (const Link& link : step) {
    const bool crosses = (link.from < border) != (link.to < border);
    const bool dropped = (loosening.kind == most_links && dice.one_in(4)) ||
                         (loosening.kind == few_links && !dice.one_in(4)) ||
                         (loosening.kind == cut && crosses) ||
                         (loosening.kind == one_way_cut && crosses && link.to < border);
    if (!dropped) kept.push_back(link);
  }
  return kept;
}

Step adapted(Dice dice, Step step, int n, const Model& model) {
  if (in_pairs(model)) step = one_pair_of(dice, step, n);
  if (model.adversary == "rooted") make_rooted(dice, step, n, model);
  if (model.adversary == "nonsplit") make_nonsplit(dice, step, n);
  return repeatable(step, n, model) ? step : varied_example(dice, n, model);
}

}  // namespace histree::generators
