#include "properties/support/cycle_against_triangle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "protocols/views.hpp"

namespace histree::protocols {
namespace {

/// The view of each agent.
using Holdings = std::vector<NodeId>;

Holdings first_views(Views& views, const std::vector<Label>& labels) {
  Holdings first;
  for (const Label label : labels) first.push_back(views.single(label));
  return first;
}

/// Every agent of a cycle has two links, so outdegrees would tell nothing.
Holdings after_steps(Views& views, Holdings now, const Step& links, int steps) {
  for (int t = 0; t < steps; ++t) {
    std::vector<Node> next;
    for (const NodeId view : now) next.push_back({view, views[view].label});
    for (const Link& arc : arcs(links, false)) next[arc.to].red.push_back({now[arc.from], arc.multiplicity});
    std::ranges::transform(next, now.begin(), [&](const Node& node) { return views.add(node); });
  }
  return now;
}

Examination examine_cycle(const Network& network, int horizon, int extra) {
  const std::vector<Label>& labels = network.labels;
  const auto alternates = [&](const Link& link) {
    return labels[link.from].input + labels[link.to].input == 1;
  };
  if (network.steps.empty() || !std::ranges::all_of(network.steps[0], alternates)) return {};
  const int middle = static_cast<int>(std::ranges::find(labels, 0, &Label::input) - labels.begin());
  const int steps = (network.size() - 2) / 4 + extra;

  Examination found;
  Views views;
  Holdings cycle = first_views(views, labels);
  Holdings square = first_views(views, {{false, 0}, {false, 1}, {false, 0}, {false, 1}});
  for (int t = 1; t <= horizon; ++t, ++found.compared) {
    cycle = after_steps(views, cycle, network.steps[0], 1);
    square = after_steps(views, square, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, 1);
    const auto blame = [&](int agent, const std::string& fact) {
      found.violations.push_back(
          {t, agent, Failure::wrong, fmt::format("At time {}, agent {} {}.", t, agent, fact)});
    };
    for (int p = 0; p < network.size(); ++p) {
      if (cycle[p] != square[labels[p].input == 0 ? 0 : 1])
        blame(p, "has a view that no agent of a cycle of 4 has");
    }
    const Holdings gathered = after_steps(views, cycle, gathered_cycle(labels), steps);
    const Holdings triangle = after_steps(views, Holdings(3, square[0]), {{0, 1}, {1, 2}, {2, 0}}, steps);
    if (gathered[middle] != triangle[0])
      blame(middle,
            fmt::format("can move to the middle of the zeros, and has heard of a 1 after {} steps", steps));
  }
  return found;
}

class OnStaticCycles : public Lemma {
 public:
  using Lemma::Lemma;

  std::optional<std::string> objection(const Model& model) const override {
    if (model == static_cycles) return {};
    return "it is about static simple cycles with no leader and two input values";
  }
};

}  // namespace

Step gathered_cycle(const std::vector<Label>& labels) {
  const int n = static_cast<int>(labels.size());
  std::vector<int> order;
  for (int p = 0; p < n; ++p) {
    if (labels[p].input == 0) order.push_back(p);
  }
  std::swap(order[0], order[(order.size() - 1) / 2]);
  for (int p = 0; p < n; ++p) {
    if (labels[p].input != 0) order.push_back(p);
  }
  Step links;
  for (int i = 0; i < n; ++i) links.push_back({order[i], order[(i + 1) % n]});
  return links;
}

std::shared_ptr<Lemma> cycle_against_triangle(int extra) {
  return std::make_shared<OnStaticCycles>([=](const Network& network, const Model& /*model*/, int horizon) {
    return examine_cycle(network, horizon, extra);
  });
}

}  // namespace histree::protocols
