#include "harness/networks.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "campaign/check.hpp"
#include "history/history_tree.hpp"
#include "network/all_networks.hpp"

namespace histree::testing {
namespace {

Step sample_step(std::mt19937& random, int n, const Model& model) {
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::shuffle(order.begin(), order.end(), random);
  const bool path = model.directed || random() % 2 == 0;
  Step step;
  for (int i = 1; i < n; ++i) step.push_back({order[path ? i - 1 : random() % i], order[i]});
  if (model.directed && n > 1) step.push_back({order.back(), order.front()});
  for (int extra = random() % 3; extra > 0; --extra) {
    const Link link{static_cast<int>(random() % n), static_cast<int>(random() % n)};
    if (link.from != link.to || model.graphs.loops) step.push_back(link);
  }
  step = normalized(step, model.directed);
  for (Link& link : step) link.multiplicity = 1 + random() % model.graphs.multiplicity.value_or(3);
  return step;
}

}  // namespace

Network sample_network(std::mt19937& random, int n, int steps, const Model& model) {
  Network network{.directed = model.directed};
  for (int p = 0; p < n; ++p)
    network.labels.push_back({p < model.leaders, static_cast<Input>(random() % model.inputs)});
  for (int t = 0; t < steps; ++t) network.steps.push_back(sample_step(random, n, model));
  return network;
}

std::vector<View> all_views(const Model& model, int n, int time) {
  std::set<std::string> keys;
  std::vector<View> views;
  for_each_network(n, model, time, [&](const Network& network) {
    const HistoryTree tree(network, time, model.awareness);
    for (int t = 0; t <= time; ++t) {
      for (int p = 0; p < n; ++p) {
        View view = tree.view(t, p);
        if (keys.insert((Key() << view.levels).bytes()).second) views.push_back(std::move(view));
      }
    }
    return true;
  });
  return views;
}

std::vector<Result> check_line(const std::string& line) {
  std::vector<Result> results;
  for (const Job& job : plan_jobs(line)) results.push_back(check(job, Budget()));
  return results;
}

}  // namespace histree::testing
