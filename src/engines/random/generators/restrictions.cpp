#include "network/restrictions.hpp"

#include <algorithm>

#include "engines/random/generators/drawing.hpp"
#include "network/all_networks.hpp"

namespace histree::generators {
namespace {

/// A step that the model's adversary and shape allow, and that is much like this one. Equal steps give equal
/// results, so a stretch in which one step repeats remains such a stretch.
Step reshaped(const Step& drawn, int n, const Model& model) {
  std::uint64_t seed = 0;
  for (const Link& link : drawn) seed = 1'000'003 * seed + link.from * n + link.to;
  Rng rng(seed);
  if (!model.adversary.empty()) return adapted(rng, drawn, n, model);
  const DepthFirstTree search(drawn, n, rng.below(n));
  Step tree = normalized(model.directed ? arcs(search.tree, false) : search.tree, model.directed);
  if (repeatable(tree, n, model)) return tree;
  const std::vector<Step>& examples = example_steps(n, model);
  const Step& example = examples.at(rng.below(examples.size()));
  Step step = renamed({std::vector<Label>(n), {example}}, search.line).steps[0];
  // The renamed step may not be allowed: a user's predicate is checked for anonymity only if its steps can be
  // listed.
  return repeatable(step, n, model) ? normalized(std::move(step), model.directed) : example;
}

/// Adds links of `common`, which is connected, until the step shares a connected part of it.
void keep_connected_part(Step& step, const Step& common, int n, bool directed) {
  LinkAges both;
  both.add(common, directed);
  both.add(step, directed);
  const Step shared = both.common(2);
  Step kept = shared;
  for (const Link& link : common) {
    if (std::ranges::binary_search(shared, link)) continue;
    if (connected(kept, n, directed)) return;
    kept.push_back(link);
    step.push_back(link);
  }
}

}  // namespace

DepthFirstTree::DepthFirstTree(const Step& step, int n, int root) : neighbours_(n), visited_(n) {
  for (const Link& arc : arcs(step, false)) neighbours_[arc.from].push_back(arc.to);
  for (int i = 0; i < n; ++i) visit((root + i) % n, root);
}

void DepthFirstTree::visit(int p, int parent) {
  if (visited_[p]) return;
  visited_[p] = true;
  line.push_back(p);
  if (p != parent) tree.push_back({parent, p});
  for (const int q : neighbours_[p]) visit(q, p);
}

void enforce_restrictions(Network& network, const Model& model) {
  const int n = network.size();
  const auto breaks_step_rule = [&](const Step& step) {
    return has_step_rule(model) && !repeatable(step, n, model);
  };
  LinkAges ages;
  for (std::size_t t = 0; t < network.steps.size(); ++t) {
    Step& step = network.steps[t];
    if (breaks_step_rule(step)) step = reshaped(step, n, model);
    if (model.interval == 1) continue;
    keep_connected_part(step, ages.common(model.interval - 1), n, model.directed);
    if (t > 0 && breaks_step_rule(step)) step = network.steps[t - 1];
    ages.add(step, model.directed);
  }
}

}  // namespace histree::generators
