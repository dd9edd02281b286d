#include "verify/protocols/execution.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/narrator.hpp"
#include "history/history_tree.hpp"
#include "support/error.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree::protocols {
namespace {

std::string step_in_words(const Script& script, int t, int agent) {
  const Move move = script.move(t);
  if (std::ranges::count(move.inactive, agent) > 0) return "it was inactive";
  Count sent = 0;
  Count received = 0;
  for (const Link& arc : arcs(move.links, script.directed)) {
    if (arc.from == agent) sent += arc.multiplicity;
    if (arc.to == agent) received += arc.multiplicity;
  }
  return fmt::format("it sent {} message(s) and received {}", sent, received);
}

}  // namespace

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
  if (n > most_agents) return {{}, fmt::format("Protocols are replayed on at most {} agents.", most_agents)};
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
  Script script{.labels = network.labels, .directed = network.directed};
  for (const Step& links : network.steps) {
    script.moves.push_back(
        {links, setup_.adversary.activation ? isolated(links, network.size()) : std::vector<int>()});
  }
  return script;
}

std::optional<Witness> Execution::observe(const std::vector<Network>& networks, const Model& model,
                                          int horizon) const {
  const Script script = plain_script(networks[0]);
  const auto violation =
      Simulator(setup_, model, networks[0].size()).gravest(script, std::min(horizon, setup_.most_steps));
  if (!violation) return {};
  return witness_of(script, *violation, model);
}

Run Execution::run(const Network& network, const Model& model, int steps,
                   std::optional<int> explained) const {
  if (network.size() > most_agents || steps > setup_.most_steps) {
    throw InputError(
        fmt::format("{} agents and {} steps are past this protocol's limit of {} agents and {} steps",
                    network.size(), steps, most_agents, setup_.most_steps));
  }
  const Script script = plain_script(network);
  Simulator simulator(setup_, model, network.size());
  Protocol& protocol = simulator.protocol();
  const HistoryTree tree(network, steps, model.awareness);
  Run outcome{.answer = simulator.answer(network.labels), .settled = 0};
  Configuration now = first_configuration(protocol, script);
  Narrator narrator;
  for (int t = 0; t <= steps; ++t) {
    if (t > 0) now = advance(protocol, setup_.adversary, script, now, script.move(t));
    outcome.levels.push_back(tree.level(t).size());
    std::vector<Output>& outputs = outcome.outputs.emplace_back();
    for (int p = 0; p < network.size(); ++p) {
      if (const auto excess = simulator.excess(now.states[p], network.labels[p])) {
        throw InputError(fmt::format("the run leaves the model ({}): at time {}, agent {} {}",
                                     histree::describe(model), t, p, *excess));
      }
      if (outputs.emplace_back(protocol.output(now.states[p])) != outcome.answer) outcome.settled = t + 1;
    }
    if (!explained) continue;
    std::vector<std::string> notes;
    if (t > 0) notes.push_back(step_in_words(script, t, *explained));
    notes.push_back(protocol.describe(now.states[*explained]));
    const Output& output = outputs[*explained];
    notes.push_back(output ? "it outputs " + output->text : "it has no output");
    outcome.explanation.push_back(narrator.close(std::move(notes)));
  }
  if (outcome.settled > steps) outcome.settled.reset();
  return outcome;
}

}  // namespace histree::protocols
