#include "verify/protocols/execution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "history/history_tree.hpp"
#include "support/error.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree::protocols {

std::optional<std::string> Execution::objection(const Model& model) const {
  if (auto objection = setup_.assumes.objection(model)) return objection;
  if (model.awareness > Awareness::late) return "protocols are run with late outdegree awareness only";
  if (!setup_.adversary.corruption) return {};
  if (model.parameters.at("degree") < 1 || model.parameters.at("degree") > most_agents) {
    return fmt::format("degree must be from 1 to {}", most_agents);
  }
  if (model.parameters.at("h") + model.parameters.at("spread") > most_forged_height) {
    return fmt::format("h + spread is past the limit of {}", most_forged_height);
  }
  return {};
}

Replay Execution::replay(const Witness& witness) const {
  const int n = witness.networks[0].size();
  if (setup_.connected_steps_only && witness.model.tau > 1 && !witness.refutes.empty())
    return {{}, "The claim is about networks that are connected at every step."};
  Script script;
  try {
    script = script_of(witness);
  } catch (const InputError& error) {
    return {{}, fmt::format("The schedule is malformed: {}.", error.what())};
  }
  Simulator simulator(setup_, witness.model, n);
  if (const auto cause = overreach(simulator.protocol(), setup_.adversary, witness.model, script)) {
    return {{}, fmt::format("The schedule is not one that the adversary may choose: {}.", *cause)};
  }
  std::string sentence;
  const auto violation = simulator.failure_at(script, witness.agents[0], witness.time, sentence);
  if (!violation) return {{}, sentence};
  const int steps = std::max(violation->step, witness.model.is_static ? 1 : 0);
  if (const auto outside = departure(script.network(steps), witness.model, 0)) {
    return {{}, fmt::format("The run is outside the model: {}.", *outside)};
  }
  return {violation->failure, sentence};
}

Script Execution::plain_script(const Network& network) const {
  Script script{.labels = network.labels, .directed = network.directed, .repeat = network.repeat};
  for (const Step& links : network.steps) {
    script.moves.push_back(
        {links, setup_.adversary.activation ? isolated(links, network.size()) : std::vector<int>()});
  }
  return script;
}

std::optional<Witness> Execution::observe(const std::vector<Network>& networks, const Model& model,
                                          int horizon) const {
  const Script script = plain_script(networks[0]);
  const auto violation = Simulator(setup_, model, networks[0].size()).gravest(script, horizon);
  if (!violation) return {};
  return witness_of(script, *violation, model);
}

Run Execution::run(const Network& network, const Model& model, int steps,
                   std::optional<int> explained) const {
  return play(plain_script(network), model, steps, explained, false);
}

Run Execution::run(const Witness& witness, const Model& model, int steps,
                   std::optional<int> explained) const {
  const Script script = script_of(witness);
  Simulator simulator(setup_, model, witness.networks[0].size());
  if (const auto cause = overreach(simulator.protocol(), setup_.adversary, model, script))
    throw InputError(fmt::format("the schedule is not one that the adversary may choose: {}", *cause));
  return play(script, model, steps, explained, true);
}

Run Execution::play(const Script& script, const Model& model, int steps, std::optional<int> explained,
                    bool of_witness) const {
  Run outcome = Simulator(setup_, model, static_cast<int>(script.labels.size()))
                    .run(script, steps, explained, of_witness);
  const HistoryTree tree(script.network(steps), steps, model.awareness);
  for (int t = 0; t <= steps; ++t) outcome.levels.push_back(tree.level(t).size());
  return outcome;
}

}  // namespace histree::protocols
