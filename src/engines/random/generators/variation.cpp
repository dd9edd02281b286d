// The moves of the guided search. None knows anything of the claim.
#include <algorithm>
#include <numeric>

#include "engines/random/generators/drawing.hpp"

namespace histree::generators {
namespace {

/// Two agents trade places in these steps, or all the agents between them turn around.
void trade_places(Dice dice, Network& network, int first, int last) {
  std::vector<int> name(network.size());
  std::iota(name.begin(), name.end(), 0);
  const int p = dice.below(network.size());
  const int q = dice.between(p, network.size() - 1);
  if (dice.one_in(2)) {
    std::swap(name[p], name[q]);
  } else {
    std::reverse(name.begin() + p, name.begin() + q + 1);
  }
  for (int t = first; t <= last; ++t) {
    for (Link& link : network.steps[t - 1]) link = {name[link.from], name[link.to], link.multiplicity};
  }
}

void vary_one(Dice dice, Network& network, const Model& model, int reach) {
  enum class Move { redraw, insert, repeat, skip, edit, trade, label };
  using enum Move;
  std::vector<Step>& steps = network.steps;
  const int listed = static_cast<int>(steps.size());
  const Move move = listed == 1 ? dice.among({edit, edit, edit, edit, edit, edit, trade, label})
                                : dice.among({redraw, redraw, redraw, insert, insert, repeat, skip, edit,
                                              edit, trade, model.varying_inputs ? label : trade, label});
  const int first = dice.between(1, std::min(listed, reach));
  const int last = dice.among({first, first, dice.between(first, listed), listed});
  if (move == insert || move == repeat) {
    const int delay = dice.among({1, model.tau});
    steps.insert(steps.begin() + first - 1, delay, Step(steps[first - 1]));
    steps.resize(listed);
    if (move == insert) draw_stretch(dice, network, model, first, std::min(listed, first + delay - 1));
  }
  if (move == skip) {
    steps.push_back(steps.back());
    steps.erase(steps.begin() + first - 1);
  }
  if (move == redraw) draw_stretch(dice, network, model, first, last);
  if (move == trade) trade_places(dice, network, first, last);
  if (move == label) relabel(dice, network, model, reach);
  for (int edits = move == edit ? dice.among({1, 1, 2, 3}) : 0; edits > 0; --edits) {
    const Dice same = dice.split();
    for (int t = first; t <= last; ++t) edit_link(same, steps[t - 1], network.size(), model);
  }
  mend(network, model);
}

/// A new agent hears what agent p hears. In a directed network it also takes over some of p's sending, which
/// no receiver can tell.
void add_twin(Dice dice, Network& network, const Model& model) {
  const int twin = network.size();
  int p = dice.below(twin);
  for (int tries = 0; tries < twin && network.labels[p].leader; ++tries) p = (p + 1) % twin;
  network.labels.push_back({.input = model.distinct_inputs ? twin : network.labels[p].input});
  for (std::vector<Input>& row : network.later_inputs) row.push_back(row[p]);
  for (Step& step : network.steps) {
    Step twins;
    for (Link& link : step) {
      if (link.to == p) twins.push_back({link.from, twin, link.multiplicity});
      if (link.from != p || link.to == p) continue;
      const Count taken = network.directed ? dice.below(link.multiplicity + 1) : link.multiplicity;
      twins.push_back({twin, link.to, taken});
      if (network.directed) link.multiplicity -= taken;
    }
    step.insert(step.end(), twins.begin(), twins.end());
  }
}

/// Makes `network` a copy of `other` with twins up to its own size, since near copies share views for long.
void imitate(Dice dice, Network& network, const Network& other, const Model& model) {
  const int size = network.size();
  network = other;
  while (network.size() < size) add_twin(dice.split(), network, model);
  for (Step& step : network.steps) fit_to_graphs(step, model);
  mend(network, model);
}

}  // namespace

void edit_link(Dice dice, Step& step, int n, const Model& model) {
  enum class Edit { add, drop, move, thicken, thin, cross, swap_ports };
  using enum Edit;
  const Edit edit =
      step.empty() ? add : dice.among({add, drop, move, move, thicken, thin, cross, cross, swap_ports});
  const int p = dice.below(n);
  const int q = dice.below(n);
  if (edit == add || (edit == thicken && model.graphs.multiplicity == 1) ||
      (edit == swap_ports && model.awareness != Awareness::ports)) {
    step.push_back({p, q});
  } else {
    Link& link = step[dice.below(step.size())];
    Link& other = step[dice.below(step.size())];
    if (!model.directed && dice.one_in(2)) std::swap(link.from, link.to);
    if (edit == drop) link.multiplicity = 0;
    if (edit == move) (dice.one_in(2) ? link.from : link.to) = p;
    if (edit == thicken) ++link.multiplicity;
    if (edit == thin) --link.multiplicity;
    if (edit == cross) std::swap(link.to, other.to);  // keeps all degrees
    if (edit == swap_ports) std::swap(link, other);
  }
  fit_to_graphs(step, model);
}

void relabel(Dice dice, Network& network, const Model& model, int reach) {
  const int p = dice.below(network.size());
  const Input input = dice.below(model.inputs);
  const int rows = static_cast<int>(network.later_inputs.size());
  if (rows > 0 && !dice.one_in(4)) {
    const int first = dice.below(std::min(rows, reach));
    const int last = dice.among({first, dice.between(first, rows - 1), rows - 1});
    for (int t = first; t <= last; ++t) network.later_inputs[t][p] = input;
  } else if (model.distinct_inputs && dice.one_in(2)) {
    std::swap(network.labels[p].input, network.labels[dice.below(network.size())].input);
  } else if (model.inputs > 1 && dice.one_in(2)) {
    network.labels[p].input = input;
  } else {
    std::swap(network.labels[p], network.labels[dice.below(network.size())]);
  }
}

void vary(Dice dice, std::vector<Network>& networks, const Model& model, int reach) {
  const Dice same = dice.split();
  const int chosen = dice.below(networks.size());
  const bool all = dice.one_in(2);
  Network& network = networks[chosen];
  const Network& other = networks[networks.size() - 1 - chosen];
  if (&other != &network && other.size() <= network.size() && dice.one_in(6)) {
    imitate(dice.split(), network, other, model);
    if (other.size() < network.size()) return;
  }
  for (int i = 0; i < std::ssize(networks); ++i) {
    if (all || i == chosen) vary_one(same, networks[i], model, std::max(1, reach));
  }
}

}  // namespace histree::generators
