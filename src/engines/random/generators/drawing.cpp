#include "engines/random/generators/drawing.hpp"

#include <algorithm>
#include <numeric>

#include "history/history_tree.hpp"

namespace histree::generators {
namespace {

/// The classes of indistinguishable agents, followed through a network as far as they are asked for.
class Classes {
 public:
  Classes(const Network& network, Awareness awareness)
      : network_(network), awareness_(awareness), class_of_(network.size()) {}

  const std::vector<int>& at(int time) {
    const int n = network_.size();
    std::vector<Label> labels(n);
    while (time_ < time && count_ < n) {
      ++time_;
      for (int p = 0; p < n; ++p) labels[p] = network_.label(p, time_);
      const Traffic step =
          traffic(time_ == 0 ? Step{} : network_.step(time_), n, network_.directed, awareness_);
      count_ = next_level(count_, class_of_, labels, step).size();
    }
    return class_of_;
  }

 private:
  const Network& network_;
  Awareness awareness_;
  std::vector<int> class_of_;
  int time_ = -1;
  int count_ = 1;
};

void give_distinct_inputs(Rng rng, std::vector<Label>& labels) {
  std::vector<Input> inputs(labels.size());
  std::iota(inputs.begin(), inputs.end(), 0);
  if (rng.one_in(2)) std::ranges::reverse(inputs);
  if (rng.one_in(2)) rng.shuffle(inputs);
  for (std::size_t p = 0; p < labels.size(); ++p) labels[p].input = inputs[p];
}

/// Steps tend to follow the agents' numbers, so leaders and rare inputs tend to sit at the ends of paths.
std::vector<Label> draw_labels(Rng rng, int n, const Model& model) {
  enum class Inputs { equal, first_differs, last_differs, in_blocks, any };
  using enum Inputs;
  const Inputs inputs = rng.among({equal, first_differs, first_differs, last_differs, in_blocks, any, any});
  const bool scattered = rng.one_in(4);
  const int leaders_in_front = rng.one_in(4) ? rng.between(0, model.leaders) : model.leaders;
  std::vector<Label> labels(n);
  for (int p = 0; p < n; ++p) {
    labels[p].leader = p < leaders_in_front || n - p <= model.leaders - leaders_in_front;
    if (inputs == any) labels[p].input = rng.below(model.inputs);
    if (inputs == in_blocks) labels[p].input = p * model.inputs / n;
  }
  if (inputs == first_differs) labels.front().input = model.inputs - 1;
  if (inputs == last_differs) labels.back().input = model.inputs - 1;
  if (model.distinct_inputs) give_distinct_inputs(rng.split(), labels);
  if (scattered) rng.shuffle(labels);
  return labels;
}

void draw_later_inputs(Rng rng, Network& network, const Model& model, int steps) {
  const int n = network.size();
  const int rarity = rng.among({1, n, n * n});
  const int quiet_from = rng.one_in(2) ? steps : rng.below(steps + 1);
  std::vector<Input> row;
  for (const Label& label : network.labels) row.push_back(label.input);
  for (int t = 0; t < steps; ++t) {
    for (Input& input : row) {
      if (t < quiet_from && rng.one_in(rarity)) input = rng.below(model.inputs);
    }
    network.later_inputs.push_back(row);
  }
}

void fill_stretch(Rng rng, Network& network, Classes& classes, const Model& model, int first, int last) {
  const Style style = draw_style(rng.split(), network.size(), model);
  const bool frozen = rng.one_in(5);
  // Where a step need not be connected, all links wait for every tau-th step, or only some appear.
  const bool waits = rng.one_in(2) && !model.is_static;
  const bool thinned = rng.one_in(2) && !waits && (model.tau > 1 || model.disconnected);
  const auto removal =
      model.adversary.empty() ? std::nullopt : std::optional(draw_link_removal(rng.split(), network.size()));
  Step drawn;
  for (int t = first; t <= last; ++t) {
    Step& step = network.steps[t - 1];
    step.clear();
    if (waits && t % model.tau != 0) continue;
    Rng own = rng.split();
    if (!frozen || drawn.empty()) {
      drawn =
          draw_step(own.split(), style, classes.at(style.cells == Style::Cells::classes ? t - 1 : -1), model);
      if (removal) drawn = with_links_removed(own.split(), drawn, *removal, network.size(), model);
    }
    for (const Link& link : drawn) {
      if (!thinned || (model.tau > 1 ? own.one_in(model.tau) : !own.one_in(4))) step.push_back(link);
    }
    fit_to_graphs(step, model);
  }
}

}  // namespace

void draw_stretch(Rng rng, Network& network, const Model& model, int first, int last) {
  Classes classes(network, model.awareness);
  fill_stretch(rng, network, classes, model, first, last);
}

Network draw_network(Rng rng, int n, const Model& model, int steps) {
  Network network{.labels = draw_labels(rng.split(), n, model), .directed = model.directed};
  if (model.varying_inputs) draw_later_inputs(rng.split(), network, model, steps);
  const int listed = model.is_static ? 1 : std::max(1, steps);
  network.steps.resize(listed);
  Classes classes(network, model.awareness);
  const int longest = rng.among({1, 3 * model.tau, listed, 4 * listed});
  for (int first = 1, last = 0; first <= listed; first = last + 1) {
    last = std::min(listed, first + rng.below(longest));
    fill_stretch(rng.split(), network, classes, model, first, last);
  }
  repair(network, model);
  return network;
}

}  // namespace histree::generators
