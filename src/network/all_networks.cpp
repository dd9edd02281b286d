#include "network/all_networks.hpp"

#include <absl/container/inlined_vector.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>
#include <set>
#include <utility>

#include "network/restrictions.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"
#include "support/host.hpp"
#include "support/version.hpp"

namespace histree {
namespace {

/// No less than a search for a limit lists, so that it misses no size of rival.
constexpr double most_steps_to_try = 3e5;
constexpr double most_steps_in_a_search = 3e6;
constexpr int random_steps_to_try = 2000;
/// Up to this many graphs, all of an adversary's steps serve as examples.
constexpr double most_examples = 5e3;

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
    keep_limits();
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
    do {
      keep_limits();
      graphs.push_back(tree_of_pruefer_code(code));
    } while (count_up(code, n));
  } else {
    // A cycle starts at agent 0. Either line is read in one direction only.
    const int fixed = rule.surplus == 0 ? 1 : 0;
    do {
      keep_limits();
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
      keep_limits();
      Step other = graph;
      for (Link& link : other) link = {name(link.from), name(link.to), link.multiplicity};
      other = normalized(std::move(other), model.directed);
      if (std::ranges::binary_search(graphs, other)) continue;
      const bool of_adversary = !StepRule(model).adversary_accepts(other, n);
      throw InputError(
          fmt::format("the {} '{}' depends on the agents' numbers: at n = {} it accepts the links{}, but "
                      "not{}, which is "
                      "the same graph. Agents are anonymous, so let it look at the form of the graph alone.",
                      of_adversary ? "adversary" : "shape", of_adversary ? model.adversary : model.shape, n,
                      links_text(graph), links_text(other)));
    }
  }
}

/// Visits every graph that Model::graphs allows, connected or not, until `visit` says false. Then so does it.
bool for_each_graph(int n, const Model& model, const std::function<bool(Step)>& visit) {
  const Step links = possible_links(n, model);
  std::vector<int> multiplicity(links.size());
  do {
    keep_limits();
    Step step;
    for (std::size_t i = 0; i < links.size(); ++i) {
      if (multiplicity[i] > 0) step.push_back({links[i].from, links[i].to, multiplicity[i]});
    }
    if (!visit(std::move(step))) return false;
  } while (count_up(multiplicity, *model.graphs.multiplicity + 1));
  return true;
}

/// all_steps() without the ports.
std::vector<Step> listed_graphs(int n, const Model& model) {
  const StepRule rule(model);
  const bool each_connected = model.tau == 1 && model.promises_connectivity();
  std::vector<Step> graphs;
  const auto offer = [&](Step step) {
    if ((!each_connected || connected(step, n, model.directed)) && rule.accepts(step, n))
      graphs.push_back(std::move(step));
    return true;
  };
  if (in_pairs(model)) {
    for (const Link& link : possible_links(n, model)) offer({link});
  } else if (const ShapeRule shape = ShapeRule::of(model.shape); is_sparse(shape, n, model)) {
    graphs = sparse_graphs(shape, n);
    std::erase_if(graphs, [&](const Step& step) { return !rule.adversary_accepts(step, n); });
  } else {
    for_each_graph(n, model, offer);
  }
  if (rule.is_registered()) require_anonymous(graphs, n, model);
  return graphs;
}

/// None if the predicate fails, as one may that was written for connected graphs, such as a test of the
/// diameter. A failure that does not come again had another cause, such as a signal, and is passed on.
std::optional<bool> accepts_outside_model(const ShapeRule& rule, const Step& graph, int n, bool directed) {
  try {
    return rule.accepts(graph, n, directed);
  } catch (const BudgetSpent&) {
    throw;
  } catch (const std::exception&) {
    try {
      within(Budget::unlimited(), INFINITY, [&] { rule.accepts(graph, n, directed); });
    } catch (const std::exception&) {
      for (int failures = 2; failures > 0 && host().forget_failure; --failures) host().forget_failure();
      return {};
    }
    throw;
  }
}

/// The leaders hold each set of the inputs 0 … n − 1 in turn.
bool any_distinct_labelling(int n, int leaders, const std::function<bool(const std::vector<Label>&)>& test) {
  std::vector<char> of_leader(n);
  std::fill_n(of_leader.begin(), std::min(n, leaders), 1);
  do {
    keep_limits();
    std::vector<Label> labels(n);
    for (int input = 0; input < n; ++input) labels[input] = {of_leader[input] != 0, input};
    std::ranges::stable_sort(labels, std::greater(), &Label::leader);
    if (test(labels)) return true;
  } while (std::ranges::prev_permutation(of_leader).found);
  return false;
}

/// Gives agents p and later their labels in every way, until the test passes.
bool any_labelling_from(int p, std::vector<Label>& labels, const Model& model,
                        const std::function<bool(const std::vector<Label>&)>& test) {
  if (p == std::ssize(labels)) {
    keep_limits();
    return test(labels);
  }
  for (Input input = p == 0 || p == model.leaders ? 0 : labels[p - 1].input; input < model.inputs; ++input) {
    labels[p] = {p < model.leaders, input};
    if (any_labelling_from(p + 1, labels, model, test)) return true;
  }
  return false;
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

/// The usual steps within groups of equal size, or within one group alone. In a directed model their links
/// may also all point forward, or all backward.
std::vector<Step> steps_in_groups(int n, bool directed) {
  std::vector<Step> steps;
  for (const int size : std::set{2, 3, 4, n / 3, n / 2, (n + 1) / 2, n - 1, n}) {
    if (size < 2 || size > n) continue;
    std::vector<Step> patterns = usual_steps(size, directed);
    for (Step links : directed ? usual_steps(size, false) : std::vector<Step>()) {
      patterns.push_back(links);
      for (Link& link : links) std::swap(link.from, link.to);
      patterns.push_back(normalized(links, true));
    }
    for (const Step& pattern : patterns) {
      keep_limits();
      Step copies;
      for (int first = 0; first < n; first += size) {
        for (const Link& link : pattern) {
          if (first + std::max(link.from, link.to) < n)
            copies.push_back({first + link.from, first + link.to});
        }
      }
      steps.insert(steps.end(), {pattern, copies});
    }
  }
  std::ranges::sort(steps);
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

bool can_try_all(int n, const Model& model) { return count_steps(n, model) <= most_steps_to_try; }

/// Whether a model that allows none of usual_steps() is known to have no networks.
bool usual_steps_decide(const Model& model) {
  return model.adversary.empty() && !model.diameter && !StepRule(model).is_registered();
}

}  // namespace

bool any_labelling(int n, const Model& model, const std::function<bool(const std::vector<Label>&)>& test) {
  if (model.distinct_inputs) return any_distinct_labelling(n, model.leaders, test);
  std::vector<Label> labels(n);
  return any_labelling_from(0, labels, model, test);
}

std::vector<std::vector<Label>> all_labellings(int n, const Model& model) {
  std::vector<std::vector<Label>> labellings;
  without_grace([&] {
    any_labelling(n, model, [&](const std::vector<Label>& labels) {
      labellings.push_back(labels);
      return false;
    });
  });
  return labellings;
}

std::vector<Step> all_steps(int n, const Model& model) {
  std::vector<Step> steps;
  without_grace([&] {
    steps = listed_graphs(n, model);
    if (model.awareness != Awareness::ports) return;
    for (const Step& graph : std::exchange(steps, {})) add_port_numberings(graph, steps);
  });
  return steps;
}

double count_steps(int n, const Model& model) {
  if (in_pairs(model)) return n * (n - 1.0) / 2;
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
  return StepRule(model).remembered(fmt::format("{} {}", n, describe(model)), [&] {
    const bool has_adversary = !model.adversary.empty();
    if (has_adversary && count_steps(n, model) <= most_examples) return listed_graphs(n, model);
    std::vector<Step> usual =
        allowed(has_adversary && n > 1 ? steps_in_groups(n, model.directed) : usual_steps(n, model.directed));
    if (!usual.empty() || usual_steps_decide(model)) return usual;
    return allowed(can_try_all(n, model) ? listed_graphs(n, model) : random_graphs(n, model));
  });
}

void require_networks(int n, const Model& model) {
  if (has_networks(n, model)) return;
  if (can_try_all(n, model) || usual_steps_decide(model))
    throw InputError(fmt::format("the model has no networks at n = {} ({})", n, describe(model)));
  throw InputError(fmt::format(
      "the model may have no networks at n = {} ({}): there are too many steps to list, "
      "and none of {} random ones {}",
      n, describe(model), random_steps_to_try, model.adversary.empty() ? "has the shape" : "is allowed"));
}

std::string shape_fingerprint(int n, const Model& model) {
  const StepRule rule(model);
  if (!rule.is_registered()) return "";
  return rule.remembered_text(fmt::format("{} {}", n, describe(model)), [&] {
    std::string text = this_build();
    // Where no search could list the steps of n agents, the smaller sizes need not take long.
    const double most =
        count_steps(n, model) <= most_steps_in_a_search ? most_steps_in_a_search : most_steps_to_try;
    for (int m = 1; m <= n && count_steps(m, model) <= most; ++m) {
      for (const Step& graph : listed_graphs(m, model)) text += links_text(graph) + ",";
    }
    return fmt::format(", shape {:016x}", std::hash<std::string>{}(text));
  });
}

std::string note_on_shape(int n, const Model& model, double most_graphs) {
  const ShapeRule rule = ShapeRule::of(model.shape);
  if (rule.registered == nullptr || !model.promises_connectivity()) return "";
  const Model without_ports{.graphs = model.graphs, .directed = model.directed};
  while (n > 1 && count_steps(n, without_ports) > most_graphs) --n;
  if (n == 1) return "";
  std::uint64_t left_out = 0;
  const bool answered = for_each_graph(n, model, [&](const Step& graph) {
    if (connected(graph, n, model.directed)) return true;
    const auto accepted = accepts_outside_model(rule, graph, n, model.directed);
    left_out += accepted.value_or(false) ? 1 : 0;
    return accepted.has_value();
  });
  if (!answered || left_out == 0) return "";
  std::uint64_t kept = 0;
  for_each_graph(n, model, [&](const Step& graph) {
    kept += connected(graph, n, model.directed) && rule.accepts(graph, n, model.directed) ? 1 : 0;
    return true;
  });
  return fmt::format(
      "the shape accepts {} graphs on {} agents, and the model has only the {} that are {}connected",
      kept + left_out, n, kept, model.directed ? "strongly " : "");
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
