#include "algorithms/algorithm.hpp"

#include "algorithms/declared.hpp"
#include "support/rational.hpp"

namespace histree {

namespace {

Value number_of_agents(const std::vector<Label>& labels) { return Value(std::ssize(labels)); }

Value mean_input(const std::vector<Label>& labels) {
  Rational sum = 0;
  for (const Label& label : labels) sum += label.input;
  return Value(sum / labels.size());
}

}  // namespace

Problem counting() { return {"Counting", declared("Counting", std::function(number_of_agents))}; }

Problem average() { return {"Average Consensus", declared("Average Consensus", std::function(mean_input))}; }

std::optional<std::string> Assumptions::objection(const Model& model) const {
  if (leaders != Leaders::any && model.leaders == 0) return "it needs a leader, and there is no leader";
  if (leaders == Leaders::unique && model.leaders > 1) {
    return "it needs a unique leader, and there are " + std::to_string(model.leaders) + " leaders";
  }
  if (!model.adversary.empty() && !any_adversary)
    return "it needs connected networks, and takes no --adversary";
  if (!model.adversary.empty() && (knows_tau || knows_diameter))
    return "its agents know tau or the diameter, and an adversary promises neither";
  if (model.directed && !directed) return "it needs undirected networks, without one-way links";
  // With ports a red edge carries the port, in place of the outdegree that early awareness sends.
  const bool other_tags = directed == Awareness::early && model.awareness == Awareness::ports;
  if (model.directed && (model.awareness < *directed || other_tags)) {
    return *directed == Awareness::ports ? "it needs output ports"
                                         : "it needs " + name_of(*directed) + " outdegree awareness";
  }
  if (!model.directed && directed == Awareness::ports) return "it needs output ports";
  if (model.disconnected) return "it needs connected networks";
  if (model.tau > 1 && !union_connected) return "it needs every step to be connected";
  if (model.varying_inputs && !varying_inputs) return "it needs inputs that do not vary";
  return {};
}

Knowledge Assumptions::knowledge(const Model& model, int n) const {
  return {.n = knows_n ? n : 0,
          .leaders = leaders == Leaders::any ? 0 : model.leaders,
          .tau = knows_tau ? model.tau : 0,
          .diameter = knows_diameter ? model.diameter_for(n) : 0,
          .directed = model.directed};
}

}  // namespace histree
