#include "engines/enumerate/all_networks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace histree {
namespace {

Step possible_links(int n, const Model& model) {
  Step links;
  for (int from = 0; from < n; ++from) {
    for (int to = model.directed ? 0 : from; to < n; ++to) {
      if (from != to || model.graphs.loops) links.push_back({from, to});
    }
  }
  return links;
}

/// Adds the step with every order of each agent's outgoing links.
void add_port_numberings(const Step& step, std::vector<Step>& steps) {
  Step single;
  for (const Link& link : step) single.insert(single.end(), link.multiplicity, {link.from, link.to});
  for (bool more = true; more;) {
    steps.push_back(single);
    more = false;
    for (auto first = single.begin(); !more && first != single.end();) {
      const auto last =
          std::find_if(first, single.end(), [&](const Link& link) { return link.from != first->from; });
      more = std::next_permutation(first, last);
      first = last;
    }
  }
}

}  // namespace

std::vector<std::vector<Label>> all_labellings(int n, const Model& model) {
  std::vector<std::vector<Label>> labellings = {{}};
  for (int p = 0; p < n; ++p) {
    std::vector<std::vector<Label>> longer;
    for (const std::vector<Label>& labels : labellings) {
      for (Input input = p == 0 || p == model.leaders ? 0 : labels.back().input; input < model.inputs;
           ++input) {
        longer.emplace_back(labels).push_back({p < model.leaders, input});
      }
    }
    labellings = std::move(longer);
  }
  return labellings;
}

std::vector<Step> all_steps(int n, const Model& model) {
  const Step links = possible_links(n, model);
  std::vector<int> multiplicity(links.size());
  std::vector<Step> steps;
  do {
    Step step;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (multiplicity[i] > 0) step.push_back({links[i].from, links[i].to, multiplicity[i]});
    }
    if (model.tau == 1 && !model.disconnected && !connected(step, n, model.directed)) continue;
    if (model.awareness == Awareness::ports) {
      add_port_numberings(step, steps);
    } else {
      steps.push_back(std::move(step));
    }
  } while (count_up(multiplicity, *model.graphs.multiplicity + 1));
  return steps;
}

double count_steps(int n, const Model& model) {
  if (!model.graphs.multiplicity) return INFINITY;
  const int most = *model.graphs.multiplicity;
  const double targets = model.graphs.loops ? n : n - 1;
  if (model.awareness != Awareness::ports) {
    return std::pow(most + 1.0,
                    model.directed ? n * targets : n * (model.graphs.loops ? n + 1.0 : n - 1.0) / 2);
  }
  if (most * targets > 100) return INFINITY;
  // An agent's longest lists of targets, times an allowance for the shorter ones.
  const double lists = std::exp(std::lgamma(most * targets + 1) - targets * std::lgamma(most + 1.0));
  return std::pow(lists * (most == 1 ? std::exp(1.0) : most * targets + 1), n);
}

NumberedNetworks::NumberedNetworks(int n, const Model& model, int steps)
    : model_(model),
      steps_(steps),
      graphs_(all_steps(n, model)),
      labellings_(all_labellings(n, model)),
      size_(labellings_.size()) {
  const auto multiply = [&](std::uint64_t factor, int times) {
    for (; times > 0; --times) {
      all_numbered_ = all_numbered_ && (factor == 0 || size_ <= (std::uint64_t{1} << 62) / factor);
      if (all_numbered_) size_ *= factor;
    }
  };
  multiply(graphs_.size(), model.is_static ? 1 : steps);
  multiply(model.inputs, model.varying_inputs ? n * steps : 0);
}

std::optional<Network> NumberedNetworks::at(std::uint64_t number) const {
  const auto digit = [&](std::uint64_t base) { return std::exchange(number, number / base) % base; };
  Network network{.labels = labellings_[digit(labellings_.size())], .directed = model_.directed};
  for (int t = 0; t < (model_.is_static ? 1 : steps_); ++t)
    network.steps.push_back(graphs_[digit(graphs_.size())]);
  for (int t = 0; t < (model_.varying_inputs ? steps_ : 0); ++t) {
    for (Input& input : network.later_inputs.emplace_back(network.size()))
      input = static_cast<Input>(digit(model_.inputs));
  }
  if ((model_.tau > 1 || model_.diameter) && departure(network, model_, steps_)) return {};
  return network;
}

bool NumberedNetworks::for_each(const std::function<bool(const Network&)>& visit) const {
  for (std::uint64_t number = 0; number < size_; ++number) {
    if (const auto network = at(number); network && !visit(*network)) return false;
  }
  return all_numbered_;
}

}  // namespace histree
