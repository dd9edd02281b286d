#pragma once

// Adversaries by their definitions, with none of the library's code for them.
#include "campaign/options.hpp"
#include "restricted/classes.hpp"

namespace histree::testing {

inline bool leaves_one_out(const Step& links, int n, bool /*directed*/) {
  return std::ranges::count(degrees_in(links, n), 0) <= 1;
}
inline bool is_a_matching(const Step& links, int n, bool directed) {
  return leaves_one_out(links, n, directed) && std::ranges::max(degrees_in(links, n)) <= 1;
}
inline const Register<StepShape> all_but_one({"all-but-one", leaves_one_out});
inline const Register<StepShape> matchings({"matchings", is_a_matching});
inline const Register<StepShape> any_graph({"any-graph", [](const Step&, int, bool) { return true; }});

/// The model that these options make of the usual one.
inline Model model_with(const std::string& options, const Model& usual = {}) {
  ModelChanges changes;
  parse_options({.name = "a test"}, model_options(changes), split_words(options));
  return changed(usual, changes);
}

/// Row p marks the agents that hear p within so many steps.
inline std::vector<std::vector<bool>> hearers(const Step& step, int n, int steps) {
  std::vector heard(n, std::vector<bool>(n));
  for (int p = 0; p < n; ++p) {
    heard[p][p] = true;
    for (int t = 0; t < steps; ++t) {
      const std::vector<bool> before = heard[p];
      for (const Link& link : step) heard[p][link.to] = heard[p][link.to] || before[link.from];
    }
  }
  return heard;
}

inline bool is_of_adversary(const Step& step, int n, const Model& model) {
  const std::string& name = model.adversary;
  if (name.empty()) return connected(step, n, model.directed);
  if (name == "pairs") return step.size() == 1;
  if (name == "all-but-one") return leaves_one_out(step, n, false);
  if (name == "matchings") return is_a_matching(step, n, false);
  if (name == "rooted") return std::ranges::count(hearers(step, n, n), std::vector<bool>(n, true)) > 0;
  if (name == "any-graph") return true;
  const auto heard = hearers(step, n, 1);
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < p; ++q) {
      if (std::ranges::none_of(heard, [&](const auto& row) { return row[p] && row[q]; })) return false;
    }
  }
  return true;
}

inline std::vector<Step> adversary_steps(int n, const Model& model) {
  std::vector<Step> steps =
      all_steps(n, {.graphs = model.graphs, .directed = model.directed, .disconnected = true});
  std::erase_if(steps, [&](const Step& step) { return !is_of_adversary(step, n, model); });
  return steps;
}

/// Visits every network that lists exactly `length` steps.
inline void for_each_run(int n, const Model& model, int length,
                         const std::function<void(const Network&)>& visit) {
  const std::vector<Step> steps = adversary_steps(n, model);
  for (const std::vector<Label>& labels : all_labellings(n, model)) {
    std::vector<int> choices(length);
    do {
      Network network{.labels = labels, .directed = model.directed};
      for (const int choice : choices) network.steps.push_back(steps.at(choice));
      visit(network);
    } while (count_up(choices, static_cast<int>(steps.size())));
  }
}

}  // namespace histree::testing
