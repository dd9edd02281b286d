#include "verify/protocols/execution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "history/history_tree.hpp"
#include "support/error.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/protocols/tracing.hpp"

namespace histree::protocols {

std::optional<std::string> Execution::objection(const Model& model) const {
  if (!setup_.flaw.empty()) return setup_.flaw;
  if (auto objection = setup_.assumes.objection(model)) return objection;
  if (model.awareness == Awareness::ports)
    return "a protocol sends one message on all its links, and so has no use for output ports";
  if (model.varying_inputs) return "the inputs of a protocol's agents do not vary";
  const Powers powers = setup_.adversary.in(model);
  if (powers.pairs && powers.delays)
    return "agents that meet in pairs hear each other at once, with no delay";
  if (model.fair && (model.tau > 1 || model.interval > 1 || model.diameter || model.is_static)) {
    return "fairness needs an adversary that is free in each step, so --fair does not go with --tau, "
           "--interval, --diameter or --static";
  }
  if (model.fair && powers.delays)
    return "--fair does not go with delays, since a fair adversary would have to use them all up";
  if (!setup_.adversary.corruption) return {};
  if (model.distinct_inputs)
    return "its false initial views need a number of input values, and not --inputs distinct";
  if (model.parameters.at("degree") < 1 || model.parameters.at("degree") > most_agents) {
    return fmt::format("degree must be from 1 to {}", most_agents);
  }
  if (model.parameters.at("h") + model.parameters.at("spread") > most_forged_height) {
    return fmt::format("h + spread is past the limit of {}", most_forged_height);
  }
  return {};
}

std::optional<RunViolation> Execution::violation_in(const Witness& witness, std::string& sentence) const {
  const auto none = [&](std::string reason) {
    sentence = std::move(reason);
    return std::nullopt;
  };
  if (setup_.connected_steps_only && witness.model.tau > 1 && !witness.refutes.empty())
    return none("The claim is about networks that are connected at every step.");
  Script script;
  try {
    script = script_of(witness);
  } catch (const InputError& error) {
    return none(fmt::format("The schedule is malformed: {}.", error.what()));
  }
  Simulator simulator(setup_, witness.model, witness.networks[0].size());
  if (const auto cause = overreach(simulator.protocol(), simulator.powers(), witness.model, script))
    return none(fmt::format("The schedule is not one that the adversary may choose: {}.", *cause));
  const auto violation = simulator.failure_at(script, witness.agents[0], witness.time, sentence);
  if (!violation) return {};
  const int steps = std::max(violation->step, witness.model.is_static ? 1 : 0);
  if (const auto outside = departure(script.network(steps), witness.model, 0))
    return none(fmt::format("The run is outside the model: {}.", *outside));
  return violation;
}

Replay Execution::replay(const Witness& witness) const {
  Replay replay;
  if (const auto violation = violation_in(witness, replay.sentence)) replay.failure = violation->failure;
  return replay;
}

Script Execution::plain_script(const Network& network, const Powers& powers) {
  Script script{.labels = network.labels, .directed = network.directed, .repeat = network.repeat};
  for (const Step& links : network.steps) {
    Move& move = script.moves.emplace_back(Move{links});
    if (powers.pairs && !links.empty()) move.initiator = links[0].from;
    if (powers.activation && !powers.pairs) move.inactive = isolated(links, network.size());
  }
  return script;
}

std::optional<Witness> Execution::observe(const std::vector<Network>& networks, const Model& model,
                                          int horizon) const {
  const Script script = plain_script(networks[0], setup_.adversary.in(model));
  const auto violation = Simulator(setup_, model, networks[0].size()).most_severe(script, horizon);
  if (!violation) return {};
  return witness_of(script, *violation, model);
}

Run Execution::run(const Network& network, const Model& model, int steps,
                   std::optional<int> explained) const {
  return play(plain_script(network, setup_.adversary.in(model)), model, steps, explained, false);
}

Run Execution::run(const Witness& witness, const Model& model, int steps,
                   std::optional<int> explained) const {
  const Script script = script_of(witness);
  Simulator simulator(setup_, model, witness.networks[0].size());
  if (const auto cause = overreach(simulator.protocol(), simulator.powers(), model, script))
    throw InputError(fmt::format("the schedule is not one that the adversary may choose: {}", *cause));
  Run outcome = play(script, model, steps, explained, true);
  std::string sentence;
  const int agent = witness.agents.at(0);
  const auto violation =
      witness.time <= steps ? simulator.failure_at(script, agent, witness.time, sentence) : std::nullopt;
  if (violation && outcome.trace) mark(*violation, *outcome.trace);
  return outcome;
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
