// Links are only ever added where there is none, so repair keeps a step among the model's graphs.
#include <algorithm>
#include <map>

#include "engines/random/generators/drawing.hpp"
#include "support/budget.hpp"

namespace histree::generators {
namespace {

using Reached = std::vector<char>;

/// Adds to `after` whoever hears an agent of `before`, and says whether anybody is new.
bool pass_on(const Step& step, bool along, bool against, const Reached& before, Reached& after) {
  bool grown = false;
  const auto send = [&](int from, int to) {
    if (before[from] == 0 || after[to] != 0) return;
    after[to] = 1;
    grown = true;
  };
  for (const Link& link : step) {
    if (along) send(link.from, link.to);
    if (against) send(link.to, link.from);
  }
  return grown;
}

/// The reached agent whose number is nearest to q's, which keeps paths long.
int nearest(const Reached& reached, int q) {
  for (int gap = 1;; ++gap) {
    if (q >= gap && reached[q - gap] != 0) return q - gap;
    if (q + gap < std::ssize(reached) && reached[q + gap] != 0) return q + gap;
  }
}

/// Lets agent 0 reach all, or be reached by all, in the sum of steps `first` to `last`.
void connect(Network& network, int first, int last, bool outward) {
  keep_limits();
  Reached reached(network.size());
  for (int q = 0; q < network.size(); ++q) {
    if (reached[q] != 0) continue;
    if (q > 0) network.steps[last - 1].push_back(outward ? Link{q - 1, q} : Link{q, q - 1});
    reached[q] = 1;
    for (bool grown = true; std::exchange(grown, false);) {
      for (int t = first; t <= last; ++t) {
        grown = pass_on(network.step(t), outward, !outward || !network.directed, reached, reached) || grown;
      }
    }
  }
}

/// Lets the source reach all within steps `first` to `last`, which may lie past the listed ones.
void enforce_diameter(Network& network, int source, int first, int last) {
  keep_limits();
  Reached reached(network.size());
  reached[source] = 1;
  Reached before;
  for (int t = first; t <= last; ++t) {
    before = reached;
    if (!pass_on(network.step(t), true, !network.directed, before, reached) && t >= std::ssize(network.steps))
      break;
    if (std::ranges::count(reached, 0) == 0) return;
  }
  Step& step = network.steps[std::min<std::size_t>(last, network.steps.size()) - 1];
  for (int q = 0; q < network.size(); ++q) {
    if (reached[q] == 0) step.push_back({nearest(before, q), q});
  }
}

}  // namespace

void fit_to_graphs(Step& step, const Model& model) {
  keep_limits();
  if (model.awareness != Awareness::ports) step = normalized(std::move(step), model.directed);
  std::map<std::pair<int, int>, Count> used;
  for (Link& link : step) {
    if (link.from == link.to && !model.graphs.loops) link.multiplicity = 0;
    if (!model.graphs.multiplicity) continue;
    link.multiplicity = std::min<Count>(link.multiplicity, *model.graphs.multiplicity);
    if (model.awareness != Awareness::ports) continue;
    Count& so_far = used[{link.from, link.to}];
    link.multiplicity = std::min(link.multiplicity, *model.graphs.multiplicity - so_far);
    so_far += link.multiplicity;
  }
  std::erase_if(step, [](const Link& link) { return link.multiplicity <= 0; });
}

void repair(Network& network, const Model& model) {
  const int listed = static_cast<int>(network.steps.size());
  for (int first = 1; first <= listed && model.promises_connectivity(); ++first) {
    const int last = std::min(listed, first + model.tau - 1);
    connect(network, first, last, true);
    if (network.directed) connect(network, first, last, false);
  }
  for (int first = 1; first <= listed && model.diameter; ++first) {
    for (int source = 0; source < network.size(); ++source)
      enforce_diameter(network, source, first, first + *model.diameter - 1);
  }
  enforce_restrictions(network, model);
}

}  // namespace histree::generators
