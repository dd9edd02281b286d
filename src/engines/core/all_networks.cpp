#include "engines/core/all_networks.hpp"

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <utility>

#include "network/restrictions.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

/// No less than a search for a limit lists, so that it misses no size of rival.
constexpr double most_steps_to_try = 3e5;
constexpr double most_steps_in_a_search = 3e6;
constexpr int random_steps_to_try = 2000;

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

Step tree_of_pruefer_code(const std::vector<int>& code) {
  std::vector<int> children(code.size() + 2);
  for (const int parent : code) ++children[parent];
  Step tree;
  for (std::size_t i = 0; i <= code.size(); ++i) {
    const int leaf = static_cast<int>(std::ranges::find(children, 0) - children.begin());
    tree.push_back({leaf, i < code.size() ? code[i] : static_cast<int>(code.size()) + 1});
    --children[leaf];
    --children[tree.back().to];
  }
  return normalized(tree, false);
}

/// Whether the steps are made directly. They are a tiny part of all graphs.
bool is_sparse(const ShapeRule& rule, int n, const Model& model) {
  return rule.surplus && !model.directed && n > 2;
}

std::vector<Step> sparse_graphs(const ShapeRule& rule, int n) {
  std::vector<Step> graphs;
  std::vector<int> code(n - 2);
  std::vector<int> line(n);
  std::iota(line.begin(), line.end(), 0);
  if (rule.hub) {
    for (const int hub : line) graphs.push_back(tree_of_pruefer_code(std::vector(n - 2, hub)));
  } else if (!rule.most_degree) {
    do graphs.push_back(tree_of_pruefer_code(code));
    while (count_up(code, n));
  } else {
    // A cycle starts at agent 0. Either line is read in one direction only.
    const int fixed = rule.surplus == 0 ? 1 : 0;
    do {
      if (line[fixed] < line.back()) graphs.push_back(usual_steps(line, false)[fixed]);
    } while (std::next_permutation(line.begin() + fixed, line.end()));
  }
  return graphs;
}

std::string links_text(const Step& step) {
  std::string text;
  for (const auto& [from, to, multiplicity] : step)
    text += fmt::format(" {}-{}{}", from, to, multiplicity > 1 ? fmt::format("*{}", multiplicity) : "");
  return text;
}

/// A swap and a rotation make up every renaming.
void require_anonymous(std::vector<Step> graphs, int n, const Model& model) {
  std::ranges::sort(graphs);
  for (const int turned : {std::min(2, n), n}) {
    const auto name = [&](int p) { return p < turned ? (p + 1) % turned : p; };
    for (const Step& graph : graphs) {
      Step other = graph;
      for (Link& link : other) link = {name(link.from), name(link.to), link.multiplicity};
      other = normalized(std::move(other), model.directed);
      if (std::ranges::binary_search(graphs, other)) continue;
      throw InputError(
          fmt::format("the shape '{}' depends on the agents' numbers: at n = {} it accepts the links{}, but "
                      "not{}, which is "
                      "the same graph. Agents are anonymous, so let it look at the form of the graph alone.",
                      model.shape, n, links_text(graph), links_text(other)));
    }
  }
}

/// all_steps() without the ports.
std::vector<Step> listed_graphs(int n, const Model& model) {
  const ShapeRule rule = ShapeRule::of(model.shape);
  if (is_sparse(rule, n, model)) return sparse_graphs(rule, n);
  const Step links = possible_links(n, model);
  std::vector<int> multiplicity(links.size());
  std::vector<Step> graphs;
  do {
    keep_limits();
    Step step;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (multiplicity[i] > 0) step.push_back({links[i].from, links[i].to, multiplicity[i]});
    }
    if (model.tau == 1 && !model.disconnected && !connected(step, n, model.directed)) continue;
    if (rule.accepts(step, n, model.directed)) graphs.push_back(std::move(step));
  } while (count_up(multiplicity, *model.graphs.multiplicity + 1));
  if (rule.registered != nullptr) require_anonymous(graphs, n, model);
  return graphs;
}

/// From sparse to dense.
std::vector<Step> random_graphs(int n, const Model& model) {
  std::mt19937 random(1);
  const Step links = possible_links(n, model);
  std::vector<Step> graphs(random_steps_to_try);
  for (int i = 0; i < random_steps_to_try; ++i) {
    const int most = i % 2 == 0 || model.graphs.multiplicity == 1 ? 1 : 2;
    for (const Link& link : links) {
      if (static_cast<int>(random() % random_steps_to_try) > i || (link.from == link.to && i % 2 == 0))
        continue;
      graphs[i].push_back({link.from, link.to, static_cast<Count>(1 + random() % most)});
    }
  }
  return graphs;
}

bool can_try_all(int n, const Model& model) { return count_steps(n, model) <= most_steps_to_try; }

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
  if (model.awareness != Awareness::ports) return listed_graphs(n, model);
  std::vector<Step> steps;
  for (const Step& graph : listed_graphs(n, model)) {
    keep_limits();
    add_port_numberings(graph, steps);
  }
  return steps;
}

double count_steps(int n, const Model& model) {
  if (const ShapeRule rule = ShapeRule::of(model.shape); is_sparse(rule, n, model)) {
    if (rule.hub) return n;
    return rule.most_degree ? std::tgamma(n - *rule.surplus) / 2 : std::pow(n, n - 2);
  }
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

bool twins_in_order(const Step& step, const std::vector<int>& kind, bool directed) {
  // Any number will do that stays with an agent when twins trade places.
  absl::InlinedVector<std::uint64_t, 16> heard(kind.size());
  for (const auto& [from, to, multiplicity] : step) {
    heard[to] += static_cast<std::uint64_t>(multiplicity) << 3 * kind[from];
    if (!directed && from != to) heard[from] += static_cast<std::uint64_t>(multiplicity) << 3 * kind[to];
  }
  for (std::size_t q = 0; q < kind.size(); ++q) {
    for (std::size_t p = 0; p < q; ++p) {
      if (kind[p] == kind[q] && heard[p] < heard[q]) return false;
    }
  }
  return true;
}

const std::vector<Step>& example_steps(int n, const Model& model) {
  const auto allowed = [&](std::vector<Step> steps) {
    std::erase_if(steps, [&](const Step& step) { return !repeatable(step, n, model); });
    return steps;
  };
  const ShapeRule rule = ShapeRule::of(model.shape);
  return rule.remembered(fmt::format("{} {}", n, describe(model)), [&] {
    std::vector<Step> usual = allowed(usual_steps(n, model.directed));
    if (!usual.empty() || (rule.registered == nullptr && !model.diameter)) return usual;
    return allowed(can_try_all(n, model) ? listed_graphs(n, model) : random_graphs(n, model));
  });
}

void require_networks(int n, const Model& model) {
  if (has_networks(n, model)) return;
  if (can_try_all(n, model) || (ShapeRule::of(model.shape).registered == nullptr && !model.diameter))
    throw InputError(fmt::format("the model has no networks at n = {} ({})", n, describe(model)));
  throw InputError(
      fmt::format("the model may have no networks at n = {} ({}): there are too many steps to list, "
                  "and none of {} random ones has the shape",
                  n, describe(model), random_steps_to_try));
}

std::string shape_fingerprint(int n, const Model& model) {
  if (ShapeRule::of(model.shape).registered == nullptr) return "";
  std::string text = this_build();
  // Where no search could list the steps of n agents, the smaller sizes need not take long.
  const double most =
      count_steps(n, model) <= most_steps_in_a_search ? most_steps_in_a_search : most_steps_to_try;
  for (int m = 1; m <= n && count_steps(m, model) <= most; ++m) {
    for (const Step& graph : listed_graphs(m, model)) text += links_text(graph) + ",";
  }
  return fmt::format(", shape {:016x}", std::hash<std::string>{}(text));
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
  if ((model_.tau > 1 || model_.diameter || model_.interval > 1) && departure(network, model_, steps_))
    return {};
  return network;
}

bool NumberedNetworks::for_each(const std::function<bool(const Network&)>& visit) const {
  for (std::uint64_t number = 0; number < size_; ++number) {
    if (const auto network = at(number); network && !visit(*network)) return false;
  }
  return all_numbered_;
}

}  // namespace histree
