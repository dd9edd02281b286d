#pragma once

// Classes of networks by their definitions, with none of the library's code for restrictions.
#include <gmock/gmock.h>

#include <atomic>
#include <histree.hpp>
#include <set>

#include "campaign/check.hpp"
#include "network/all_networks.hpp"

namespace histree::testing {

inline std::vector<Count> degrees_in(const Step& links, int n) {
  std::vector<Count> degrees(n);
  for (const Link& arc : arcs(links, false)) degrees[arc.to] += arc.multiplicity;
  return degrees;
}

inline bool has_one_leaf(const Step& links, int n, bool /*directed*/) {
  return std::ranges::count(degrees_in(links, n), 1) == 1;
}
/// No path, cycle, star or complete graph is one.
inline const Register<StepShape> one_leaf({"one-leaf", has_one_leaf});

/// For a connected step.
inline bool has_shape(const Step& step, int n, const Model& model) {
  const std::string& shape = model.shape;
  if (shape.empty()) return true;
  if (shape == "one-leaf") return has_one_leaf(step, n, false);
  if (shape.starts_with("degree:"))
    return std::ranges::max(degrees_in(step, n)) <= std::stoi(shape.substr(7));
  std::set<Link> edges;
  for (const Link& link : step) edges.insert({std::min(link.from, link.to), std::max(link.from, link.to)});
  const std::vector<Count> degrees = degrees_in({edges.begin(), edges.end()}, n);
  if (shape == "cycles") return std::ranges::count(degrees, 2) == n;
  if (std::ssize(edges) != n - 1) return false;
  if (shape == "paths") return std::ranges::max(degrees) <= 2;
  return shape == "trees" || std::ranges::max(degrees) == n - 1;
}

inline std::vector<Step> steps_by_definition(int n, const Model& model) {
  std::vector<Step> steps =
      all_steps(n, {.graphs = model.graphs, .directed = model.directed, .awareness = model.awareness});
  std::erase_if(steps, [&](const Step& step) { return !has_shape(step, n, model); });
  return steps;
}

inline bool keeps_interval(const Network& network, int interval) {
  const int last = static_cast<int>(network.steps.size());
  Step common = network.step(last);
  for (int t = std::max(1, last - interval + 1); t < last; ++t) {
    std::erase_if(common, [&](const Link& link) {
      return std::ranges::none_of(
          network.step(t), [&](const Link& old) { return old.from == link.from && old.to == link.to; });
    });
  }
  return connected(common, network.size(), network.directed);
}

/// Visits every network of the class with 0 to `horizon` steps.
inline void for_each_prefix(int n, const Model& model, int horizon,
                            const std::function<void(const Network&)>& visit) {
  const std::vector<Step> steps = steps_by_definition(n, model);
  const std::function<void(Network&)> extend = [&](Network& network) {
    visit(network);
    if (std::ssize(network.steps) == horizon) return;
    for (const Step& step : steps) {
      if (model.is_static && !network.steps.empty() && step != network.steps[0]) continue;
      network.steps.push_back(step);
      if (keeps_interval(network, model.interval)) extend(network);
      network.steps.pop_back();
    }
  };
  for (const std::vector<Label>& labels : all_labellings(n, model)) {
    Network network{.labels = labels, .directed = model.directed};
    if (!steps.empty()) extend(network);
  }
}

/// Each agent's view after the listed steps.
inline std::vector<std::string> last_views(const Network& network, const Model& model) {
  const HistoryTree tree(network, static_cast<int>(network.steps.size()), model.awareness);
  std::vector<std::string> views;
  for (int p = 0; p < network.size(); ++p) {
    Key key;
    for (const Level& level : tree.view(tree.time(), p).levels) key << level;
    views.push_back(key.bytes());
  }
  return views;
}

inline Job job_of(const std::string& line) { return plan_jobs(line + " --threads 1").at(0); }
inline Result checked(const std::string& line) { return check(job_of(line), Budget()); }

inline const Problem maximum = {"the greatest input", [](const std::vector<Label>& labels) {
                                  return Value(std::ranges::max(labels, {}, &Label::input).input);
                                }};
inline const Problem parity = {"the parity of the sum", [](const std::vector<Label>& labels) {
                                 return Value(std::ranges::count(labels, 1, &Label::input) % 2);
                               }};
inline const Register<Claim> maximum_limit({.name = "maximum-limit",
                                            .subject = limit_of(maximum, false),
                                            .model = {.leaders = 0, .inputs = 2}});
inline const Register<Claim> parity_limit({.name = "parity-limit",
                                           .subject = limit_of(parity, true),
                                           .model = {.inputs = 2, .rivals = 1}});

}  // namespace histree::testing
