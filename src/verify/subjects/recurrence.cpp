// Let the view hold level a whole, and let the steps after time a be periodic. Suppose that some periods
// later, at level b, no class has split and the monitor is in the same state. Nodes keep their order where
// no class splits, so the levels after b are those after a, and so on forever. The agent's view b − a steps
// later is then read from the same state through the same lower levels, and fails in the same way.
#include "verify/subjects/recurrence.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "history/lower_part.hpp"
#include "support/budget.hpp"

namespace histree {
namespace {

std::string key_of(const Monitor& monitor) {
  Key key;
  monitor.write(key);
  return key.bytes();
}

/// The b − a of the argument above, if a replay of about twice the witness's length finds one.
std::optional<int> period_of(const Witness& witness, Monitor& monitor) {
  const Network& network = witness.networks[0];
  const int cycle = network.repeat;
  const int longest = std::max(witness.time, cycle);
  const HistoryTree tree(network, witness.time + longest, witness.model.awareness);
  const int a = LowerPart(tree, witness.time, witness.agents[0]).whole();
  const int listed = static_cast<int>(network.steps.size());
  if (a < std::max({0, listed - cycle, static_cast<int>(network.later_inputs.size()) - 1})) return {};
  const int steps_ahead = listed + cycle + witness.model.tau + witness.model.diameter.value_or(0);
  if (departure(network, witness.model, steps_ahead + witness.model.interval)) return {};

  std::string at_a;
  for (int b = 0; b <= a + longest; ++b) {
    keep_limits();
    monitor.read(whole_snapshot(tree, b, network.size()));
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
