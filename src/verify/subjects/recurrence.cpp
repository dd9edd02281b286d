// Let the steps after time a be periodic, and let the view hold all of level a that its agent will ever see.
// In a connected network that is the whole level. Suppose that some periods later, at level b, no class has
// split and the monitor is in the same state. Nodes keep their order where no class splits, so the levels
// after b are those after a, and so on forever. The agent's view b − a steps later is then read from the same
// state through the same lower levels, and fails in the same way.
#include "verify/subjects/recurrence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "history/lower_part.hpp"
#include "network/adversaries.hpp"
#include "support/budget.hpp"

namespace histree {
namespace {

std::string key_of(const Monitor& monitor) {
  Key key;
  monitor.write(key);
  return key.bytes();
}

/// The nodes of level t of the agents that are marked.
std::vector<int> nodes_of(const std::vector<bool>& marked, const HistoryTree& tree, int t) {
  std::set<int> nodes;
  for (int p = 0; p < std::ssize(marked); ++p) {
    if (marked[p]) nodes.insert(tree.node_of(t, p));
  }
  return {nodes.begin(), nodes.end()};
}

/// Marks the agents whose news keeps reaching this one, as the network's last steps come round.
std::vector<bool> heard_forever(const Network& network, int agent) {
  Step backward;
  for (int k = 1; k <= network.repeat; ++k) {
    for (const Link& arc : arcs(network.step(std::ssize(network.steps) + k), network.directed))
      backward.push_back({arc.to, arc.from});
  }
  return reachable(backward, network.size(), agent);
}

/// The b − a of the argument above, if a replay of about twice the witness's length finds one.
std::optional<int> period_of(const Witness& witness, Monitor& monitor) {
  const Network& network = witness.networks[0];
  const int cycle = network.repeat;
  const int longest = std::max(witness.time, cycle);
  const HistoryTree tree(network, witness.time + longest, witness.model.awareness);
  const LowerPart view(tree, witness.time, witness.agents[0]);
  const auto in_view = [&](int t) { return t < view.whole() ? all_nodes(tree, t) : view.nodes(t); };
  const std::vector<bool> heard = heard_forever(network, witness.agents[0]);
  int a = witness.time;
  while (a >= 0 && in_view(a) != nodes_of(heard, tree, a)) --a;
  const auto ever_seen = [&](int t) { return t <= a ? in_view(t) : nodes_of(heard, tree, t); };
  const int listed = static_cast<int>(network.steps.size());
  if (a < std::max({0, listed - cycle, static_cast<int>(network.later_inputs.size()) - 1})) return {};
  const int steps_ahead = listed + cycle + witness.model.tau + witness.model.diameter.value_or(0);
  if (departure(network, witness.model, steps_ahead + witness.model.interval)) return {};

  std::string at_a;
  std::vector<int> node_of(network.size());
  for (int b = 0; b <= a + longest; ++b) {
    keep_limits();
    for (int p = 0; p < network.size(); ++p) node_of[p] = tree.node_of(b, p);
    monitor.read(snapshot_of(tree.level(b), node_of, ever_seen(b), ever_seen(b - 1)));
    if (b == a) at_a = key_of(monitor);
    if (b <= a || (b - a) % cycle != 0) continue;
    if (tree.level(b).size() != tree.level(a).size()) return {};
    if (key_of(monitor) == at_a) return b - a;
  }
  return {};
}

}  // namespace

Replay with_recurrence(Replay replay, const Witness& witness, Monitor& monitor) {
  if (witness.failure != Failure::endless || replay.failure != Failure::late) return replay;
  const auto period = period_of(witness, monitor);
  if (!period) return replay;
  const std::string often =
      *period == 1 ? "at every later time" : fmt::format("every {} steps, forever", *period);
  return {Failure::endless,
          fmt::format("{} The network and the algorithm's state repeat, so this happens again {}.",
                      replay.sentence, often)};
}

}  // namespace histree
