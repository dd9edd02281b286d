// The mutations for hill climbing. None of them depends on the claim.
#include <algorithm>
#include <numeric>

#include "engines/random/generators/drawing.hpp"

namespace histree::generators {
namespace {

/// Two agents trade places in these steps, or all the agents between them turn around.
void trade_places(Rng rng, Network& network, int first, int last) {
  std::vector<int> name(network.size());
  std::iota(name.begin(), name.end(), 0);
  const int p = rng.below(network.size());
  const int q = rng.between(p, network.size() - 1);
  if (rng.one_in(2)) {
    std::swap(name[p], name[q]);
  } else {
    std::reverse(name.begin() + p, name.begin() + q + 1);
  }
  for (int t = first; t <= last; ++t) {
    for (Link& link : network.steps[t - 1]) link = {name[link.from], name[link.to], link.multiplicity};
  }
}

void vary_one(Rng rng, Network& network, const Model& model, int reach) {
  enum class Move { redraw, insert, repeat, skip, edit, trade, label };
  using enum Move;
  std::vector<Step>& steps = network.steps;
  const int listed = static_cast<int>(steps.size());
  const Move move = listed == 1 ? rng.among({edit, edit, edit, edit, edit, edit, trade, label})
                                : rng.among({redraw, redraw, redraw, insert, insert, repeat, skip, edit, edit,
                                             trade, model.varying_inputs ? label : trade, label});
  const int first = rng.between(1, std::min(listed, reach));
  const int last = rng.among({first, first, rng.between(first, listed), listed});
  if (move == insert || move == repeat) {
    const int delay = rng.among({1, model.tau});
    steps.insert(steps.begin() + first - 1, delay, Step(steps[first - 1]));
    steps.resize(listed);
    if (move == insert) draw_stretch(rng, network, model, first, std::min(listed, first + delay - 1));
  }
  if (move == skip) {
    steps.push_back(steps.back());
    steps.erase(steps.begin() + first - 1);
  }
  if (move == redraw) draw_stretch(rng, network, model, first, last);
  if (move == trade) trade_places(rng, network, first, last);
  if (move == label) relabel(rng, network, model, reach);
  for (int edits = move == edit ? rng.among({1, 1, 2, 3}) : 0; edits > 0; --edits) {
    const Rng same = rng.split();
    for (int t = first; t <= last; ++t) edit_link(same, steps[t - 1], network.size(), model);
  }
  repair(network, model);
}

/// A new agent hears what agent p hears. In a directed network it also takes over some of p's sending, which
/// no receiver can tell.
void add_twin(Rng rng, Network& network, const Model& model) {
  const int twin = network.size();
  int p = rng.below(twin);
  for (int tries = 0; tries < twin && network.labels[p].leader; ++tries) p = (p + 1) % twin;
  network.labels.push_back({.input = model.distinct_inputs ? twin : network.labels[p].input});
  for (std::vector<Input>& row : network.later_inputs) row.push_back(row[p]);
  for (Step& step : network.steps) {
    Step twins;
    for (Link& link : step) {
      if (link.to == p) twins.push_back({link.from, twin, link.multiplicity});
      if (link.from != p || link.to == p) continue;
      const Count taken = network.directed ? rng.below(link.multiplicity + 1) : link.multiplicity;
      twins.push_back({twin, link.to, taken});
      if (network.directed) link.multiplicity -= taken;
    }
    step.insert(step.end(), twins.begin(), twins.end());
  }
}

/// Makes `network` a copy of `other` with twins up to its own size, since near copies share views for long.
void imitate(Rng rng, Network& network, const Network& other, const Model& model) {
  const int size = network.size();
  network = other;
  while (network.size() < size) add_twin(rng.split(), network, model);
  for (Step& step : network.steps) fit_to_graphs(step, model);
  repair(network, model);
}

}  // namespace

void edit_link(Rng rng, Step& step, int n, const Model& model) {
  enum class Edit { add, drop, move, thicken, thin, cross, swap_ports };
  using enum Edit;
  const Edit edit =
      step.empty() ? add : rng.among({add, drop, move, move, thicken, thin, cross, cross, swap_ports});
  const int p = rng.below(n);
  const int q = rng.below(n);
  if (edit == add || (edit == thicken && model.graphs.multiplicity == 1) ||
      (edit == swap_ports && model.awareness != Awareness::ports)) {
    step.push_back({p, q});
  } else {
    Link& link = step[rng.below(step.size())];
    Link& other = step[rng.below(step.size())];
    if (!model.directed && rng.one_in(2)) std::swap(link.from, link.to);
    if (edit == drop) link.multiplicity = 0;
    if (edit == move) (rng.one_in(2) ? link.from : link.to) = p;
    if (edit == thicken) ++link.multiplicity;
    if (edit == thin) --link.multiplicity;
    if (edit == cross) std::swap(link.to, other.to);  // keeps all degrees
    if (edit == swap_ports) std::swap(link, other);
  }
  fit_to_graphs(step, model);
}

void relabel(Rng rng, Network& network, const Model& model, int reach) {
  const int p = rng.below(network.size());
  const Input input = rng.below(model.inputs);
  const int rows = static_cast<int>(network.later_inputs.size());
  if (rows > 0 && !rng.one_in(4)) {
    const int first = rng.below(std::min(rows, reach));
    const int last = rng.among({first, rng.between(first, rows - 1), rows - 1});
    for (int t = first; t <= last; ++t) network.later_inputs[t][p] = input;
  } else if (model.distinct_inputs && rng.one_in(2)) {
    std::swap(network.labels[p].input, network.labels[rng.below(network.size())].input);
  } else if (model.inputs > 1 && rng.one_in(2)) {
    network.labels[p].input = input;
  } else {
    std::swap(network.labels[p], network.labels[rng.below(network.size())]);
  }
}

void vary(Rng rng, std::vector<Network>& networks, const Model& model, int reach) {
  const Rng same = rng.split();
  const int chosen = rng.below(networks.size());
  const bool all = rng.one_in(2);
  Network& network = networks[chosen];
  const Network& other = networks[networks.size() - 1 - chosen];
  if (&other != &network && other.size() <= network.size() && rng.one_in(6)) {
    imitate(rng.split(), network, other, model);
    if (other.size() < network.size()) return;
  }
  for (int i = 0; i < std::ssize(networks); ++i) {
    if (all || i == chosen) vary_one(same, networks[i], model, std::max(1, reach));
  }
}

}  // namespace histree::generators
