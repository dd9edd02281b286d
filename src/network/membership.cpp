// Whether a network lies in a model.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "network/recent_links.hpp"
#include "network/restrictions.hpp"
#include "support/budget.hpp"

namespace histree {
namespace {

using Departure = std::optional<std::string>;

int values_used(const Network& network) {
  std::set<Input> values;
  for (const Label& label : network.labels) values.insert(label.input);
  for (const auto& row : network.later_inputs) values.insert(row.begin(), row.end());
  return static_cast<int>(values.size());
}

Departure of_labels(const Network& network, const Model& model) {
  if (network.leaders() != model.leaders) {
    return fmt::format("the network has {} leaders, and the model has {}", network.leaders(), model.leaders);
  }
  if (model.distinct_inputs) {
    const auto in_range = [&](const Label& label) {
      return label.input >= 0 && label.input < network.size();
    };
    if (values_used(network) != network.size() || !std::ranges::all_of(network.labels, in_range))
      return fmt::format("the model's inputs are distinct, so they must be 0 to {}, each once",
                         network.size() - 1);
  } else if (values_used(network) > model.inputs) {
    return fmt::format("the network has {} input values, and the model has {}", values_used(network),
                       model.inputs);
  }
  if (!network.later_inputs.empty() && !model.varying_inputs)
    return "the inputs vary, and the model's do not";
  return {};
}

Departure of_links(const Network& network, const Model& model, int t) {
  const Step links = normalized(network.step(t), network.directed);
  for (const Link& link : links) {
    if (link.from == link.to && !model.graphs.loops) {
      return fmt::format("step {}: agent {} has a loop, and the model's graphs are simple", t, link.from);
    }
    if (model.graphs.multiplicity && link.multiplicity > *model.graphs.multiplicity) {
      return fmt::format("step {}: the link from {} to {} has multiplicity {}, and the model's graphs are {}",
                         t, link.from, link.to, link.multiplicity, model.graphs.name());
    }
    if (network.directed && !model.directed &&
        !std::ranges::binary_search(links, Link{link.to, link.from, link.multiplicity})) {
      return fmt::format("step {}: the link from {} to {} is one-way (directed), and the model is undirected",
                         t, link.from, link.to);
    }
  }
  const bool same = model.awareness == Awareness::ports
                        ? network.step(t) == network.step(1)
                        : !model.is_static || links == normalized(network.step(1), network.directed);
  if (model.is_static && !same) return fmt::format("step {} differs from step 1, and the model is static", t);
  return {};
}

/// The step's links must be known to have the model's direction.
Departure of_step_rule(const Network& network, const Model& model, const StepRule& rule, int t) {
  Step links = normalized(arcs(network.step(t), network.directed), true);
  if (!model.directed) std::erase_if(links, [](const Link& link) { return link.from > link.to; });
  if (!rule.adversary_accepts(links, network.size()))
    return fmt::format("step {} is not a graph of the model's adversary, {}", t, model.adversary);
  if (rule.shape_accepts(links, network.size())) return {};
  return fmt::format("step {} does not have the model's shape, {}", t, model.shape);
}

/// Windows that reach past the listed steps have no less in common than those that end with them.
Departure of_interval(const Network& network, int last, int interval) {
  LinkAges ages;
  for (int t = 1; t <= last; ++t) {
    ages.add(network.step(t), network.directed);
    if (connected(ages.common(interval), network.size(), network.directed)) continue;
    return fmt::format(
        "steps {} to {} have no connected spanning subgraph in common, and the model's interval is {}",
        std::max(1, t - interval + 1), t, interval);
  }
  return {};
}

/// The windows of τ steps that start at `last_start` or before.
Departure of_connectivity(const Network& network, int last_start, int tau) {
  // By then every window has had each link that it will ever get.
  const int last_news = std::max<int>(1, network.steps.size()) + network.repeat - 1;
  RecentLinks recent(network.size(), network.directed);
  for (int first = 1; first <= last_start; ++first) {
    while (tau > 1 && recent.time() < std::min(first + tau - 1, last_news))
      recent.add(network.step(recent.time() + 1));
    if (tau > 1 ? recent.connected_since() >= first
                : connected(network.step(first), network.size(), network.directed))
      continue;
    const std::string kind = network.directed ? "strongly connected" : "connected";
    if (tau == 1)
      return fmt::format("step {} is disconnected, and the model needs every step {}", first, kind);
    return fmt::format("steps {} to {} together are disconnected, and the model needs any {} steps {}", first,
                       first + tau - 1, tau, kind);
  }
  return {};
}

Departure of_diameter(const Network& network, int first, int diameter) {
  for (int source = 0; source < network.size(); ++source) {
    std::vector<bool> informed(network.size());
    informed[source] = true;
    for (int t = first; t < first + diameter && std::ranges::count(informed, false) > 0; ++t) {
      const std::vector<bool> before = informed;
      for (const Link& arc : arcs(network.step(t), network.directed)) {
        if (before[arc.from]) informed[arc.to] = true;
      }
    }
    if (const auto left_out = std::find(informed.begin(), informed.end(), false);
        left_out != informed.end()) {
      return fmt::format("steps {} to {}: agent {} does not reach agent {}, and the model's diameter is {}",
                         first, first + diameter - 1, source, left_out - informed.begin(), diameter);
    }
  }
  return {};
}

}  // namespace

std::optional<std::string> departure(const Network& network, const Model& model, int horizon) {
  const int listed = static_cast<int>(network.steps.size());
  // No later step can mend a static network.
  const int window = model.is_static ? std::max(model.tau, model.diameter.value_or(0)) : 0;
  const int last = std::max({horizon, listed, window});
  // Windows that start after the listed steps are all the same.
  const auto last_start = [&](int length) { return std::min(last - length + 1, std::max(listed, 1)); };
  Departure found = of_labels(network, model);
  for (int t = 1; !found && t <= listed; ++t) found = of_links(network, model, t);
  if (!found && model.promises_connectivity())
    found = of_connectivity(network, last_start(model.tau), model.tau);
  const StepRule rule(model);
  for (int t = 1; !found && has_step_rule(model) && t <= last_start(1); ++t)
    found = of_step_rule(network, model, rule, t);
  if (!found && model.interval > 1)
    found = of_interval(network, network.repeat > 1 ? std::min(last, listed + model.interval) : last_start(1),
                        model.interval);
  for (int t = 1; !found && model.diameter && t <= last_start(*model.diameter); ++t) {
    keep_limits();
    found = of_diameter(network, t, *model.diameter);
  }
  return found;
}

int least_tau(const Network& network, int steps) {
  RecentLinks recent(network.size(), network.directed);
  int tau = 1;
  for (int t = 1; t <= steps; ++t) {
    recent.add(network.step(t));
    tau = std::max(tau, t - recent.connected_since() + 1);
  }
  return tau;
}

Model fitted(Model model, const Network& network) {
  model.graphs = Graphs::multi();
  model.leaders = network.leaders();
  if (!model.distinct_inputs) model.inputs = values_used(network);
  model.varying_inputs = model.varying_inputs || !network.later_inputs.empty();
  if (network.directed && !model.directed) {
    const auto one_way = [&](int t) { return of_links(network, {.graphs = model.graphs}, t).has_value(); };
    for (int t = 1; t <= std::ssize(network.steps); ++t) model.directed = model.directed || one_way(t);
    if (model.directed) model.awareness = Awareness::late;
  }
  return model;
}

}  // namespace histree
