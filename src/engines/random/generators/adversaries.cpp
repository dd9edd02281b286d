// Steps for a model with a message adversary, such as "rooted". The steps that draw_step() gives are
// connected, but the hard cases under such an adversary seldom are.
#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <numeric>

#include "engines/random/generators/drawing.hpp"
#include "network/all_networks.hpp"
#include "network/restrictions.hpp"

namespace histree::generators {
namespace {

constexpr int edits_of_an_example = 3;

Link random_pair(Rng& rng, int n) {
  const int p = rng.below(n);
  const int q = (p + 1 + rng.below(n - 1)) % n;
  return {std::min(p, q), std::max(p, q)};
}

std::vector<int> shuffled_agents(Rng& rng, int n) {
  std::vector<int> line(n);
  std::iota(line.begin(), line.end(), 0);
  rng.shuffle(line);
  return line;
}

Step one_pair_of(Rng& rng, const Step& step, int n) {
  const Link link = step.empty() ? Link() : step[rng.below(step.size())];
  return normalized({link.from == link.to ? random_pair(rng, n) : Link{link.from, link.to}}, false);
}

/// Adds a spanning tree, or leaves only that. Most shapes have no room for more.
void make_rooted(Rng& rng, Step& step, int n, const Model& model) {
  const Step tree = DepthFirstTree(step, n, rng.below(n)).tree;
  if (!model.shape.empty() || rng.one_in(3)) step.clear();
  step.insert(step.end(), tree.begin(), tree.end());
  fit_to_graphs(step, model);
}

/// Adds links until any two agents hear a common one.
void make_nonsplit(Rng& rng, Step& step, int n) {
  std::vector<boost::dynamic_bitset<>> heard(n, boost::dynamic_bitset<>(n));
  for (int p = 0; p < n; ++p) heard[p].set(p);
  for (const Link& link : step) heard[link.to].set(link.from);
  const auto let_hear = [&](int p, int sender) {
    if (!heard[p].test_set(sender)) step.push_back({sender, p});
  };
  // Few senders make a sparse graph, and many make one in which nobody is heard by all.
  const std::vector<int> line = shuffled_agents(rng, n);
  const int senders = std::min(n, rng.among({0, 1, 3, n}));
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      const int p = line[i];
      const int q = line[j];
      if (heard[p].intersects(heard[q])) continue;
      const int sender = senders == 0 ? rng.among({p, q}) : line[rng.below(senders)];
      let_hear(p, sender);
      let_hear(q, sender);
    }
  }
}

/// A step that is known to be allowed, under other names and with a few edits that keep it so.
Step varied_example(Rng& rng, int n, const Model& model) {
  const std::vector<Step>& examples = example_steps(n, model);
  Step step = examples.at(rng.below(examples.size()));
  const auto take_if_allowed = [&](Step other) {
    if (repeatable(other, n, model)) step = std::move(other);
  };
  // The renamed step may not be allowed: a user's predicate is checked for anonymity only if its steps can be
  // listed.
  take_if_allowed(renamed({std::vector<Label>(n), {step}}, shuffled_agents(rng, n)).steps[0]);
  for (int edits = rng.between(0, edits_of_an_example); edits > 0; --edits) {
    Step edited = step;
    edit_link(rng.split(), edited, n, model);
    take_if_allowed(std::move(edited));
  }
  return normalized(std::move(step), model.directed);
}

}  // namespace

LinkRemoval draw_link_removal(Rng rng, int n) {
  using enum LinkRemoval::Kind;
  return {.kind = rng.among({none, outward_tree, outward_tree, most_links, few_links, cut, one_way_cut}),
          .agent = rng.among({0, n - 1, rng.below(n), LinkRemoval::anew, LinkRemoval::anew}),
          .any_pair = !rng.one_in(4)};
}

Step with_links_removed(Rng rng, const Step& step, const LinkRemoval& removal, int n, const Model& model) {
  using enum LinkRemoval::Kind;
  if (in_pairs(model)) return one_pair_of(rng, removal.any_pair ? Step() : step, n);
  const int agent = removal.agent == LinkRemoval::anew ? rng.below(n) : removal.agent;
  if (removal.kind == outward_tree) return DepthFirstTree(step, n, agent).tree;
  const int border = std::max(agent, 1);
  Step kept;
  for (const Link& link : step) {
    const bool crosses = (link.from < border) != (link.to < border);
    const bool dropped = (removal.kind == most_links && rng.one_in(4)) ||
                         (removal.kind == few_links && !rng.one_in(4)) || (removal.kind == cut && crosses) ||
                         (removal.kind == one_way_cut && crosses && link.to < border);
    if (!dropped) kept.push_back(link);
  }
  return kept;
}

Step adapted(Rng rng, Step step, int n, const Model& model) {
  if (in_pairs(model)) step = one_pair_of(rng, step, n);
  if (model.adversary == "rooted") make_rooted(rng, step, n, model);
  if (model.adversary == "nonsplit") make_nonsplit(rng, step, n);
  return repeatable(step, n, model) ? step : varied_example(rng, n, model);
}

}  // namespace histree::generators
