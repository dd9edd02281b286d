#include "verify/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "network/limits.hpp"
#include "network/restrictions.hpp"
#include "network/simulator.hpp"
#include "verify/bound.hpp"

namespace histree {
namespace {

/// Whether the model's shape allows no step at all on so many agents, which a network that lists no step
/// would hide. A built-in shape has steps on all sizes from 3 on, or on none of them.
bool has_no_step(int agents, const Model& model) {
  if (model.shape.empty() || !model.adversary.empty() || ShapeRule::of(model.shape).registered != nullptr)
    return false;
  const int n = std::min(agents, 3);
  return std::ranges::none_of(usual_steps(n, model.directed),
                              [&](const Step& step) { return repeatable(step, n, model); });
}

}  // namespace

std::optional<std::string> flaw_in(const Claim& claim, const Witness& witness) {
  const int count = claim.subject->networks();
  if (std::ssize(witness.networks) != count || std::ssize(witness.agents) != count) {
    return fmt::format("A witness of {} has {} network(s), and one agent in each.", claim.name, count);
  }
  if (witness.time < 0) return "The time is negative.";
  if (witness.networks[0].size() < claim.least_n)
    return fmt::format("The claim starts at n = {}.", claim.least_n);
  if (!witness.model.directed && witness.model.awareness != Awareness::none) {
    return "Awareness belongs to directed models.";
  }
  if (claim.model.is_static && !witness.model.is_static) return "The claim is about static networks.";
  if (const auto conflict = conflict_in(witness.model))
    return fmt::format("The model cannot be checked: {}.", *conflict);
  if (const auto objection = objection_to(claim, witness.model)) {
    return fmt::format("The claim does not apply to this model: {}.", *objection);
  }
  for (int i = 0; i < count; ++i) {
    const Network& network = witness.networks[i];
    if (witness.agents[i] < 0 || witness.agents[i] >= network.size()) {
      return fmt::format("Network {} has no agent {}.", i + 1, witness.agents[i]);
    }
    if (network.repeat > 1 && (count > 1 || !witness.schedule.empty()))
      return fmt::format("Network {} repeats more than one step, which only a schedule may say here.", i + 1);
    if (std::int64_t{network.size()} * witness.time > limits::agent_steps) {
      return fmt::format("Agents times steps is past the limit of {}.", limits::agent_steps);
    }
    if (const auto outside = departure(network, witness.model, witness.time)) {
      return fmt::format("Network {} is outside the model: {}.", i + 1, *outside);
    }
    if (network.steps.empty() && has_no_step(network.size(), witness.model))
      return fmt::format("Network {} is outside the model: no step of its size has the shape.", i + 1);
  }
  return {};
}

Replay verify(const Claim& claim, const Witness& witness) {
  if (const auto reason = flaw_in(claim, witness)) return {{}, *reason};
  if (std::ranges::count(witness.networks, !witness.model.directed, &Network::directed) > 0) {
    Witness rewritten = witness;
    for (Network& network : rewritten.networks) network = with_direction(network, witness.model.directed);
    return verify(claim, rewritten);
  }
  Replay replay = claim.subject->replay(witness);
  if (!replay.failure) return replay;
  if (witness.failure != Failure::late && replay.failure != witness.failure) {
    return {{},
            fmt::format("The witness says that the run is {}, but it is not. {}",
                        witness.failure == Failure::wrong ? "wrong" : "endless", replay.sentence)};
  }
  if (replay.failure == Failure::late && !witness.refutes.empty()) {
    const std::int64_t bound = evaluate_bound(witness.refutes, witness.networks[0].size(), witness.model);
    if (witness.time < bound) {
      return {{},
              fmt::format("Time {} is before the bound {} = {}, which the witness says it breaks.",
                          witness.time, witness.refutes, bound)};
    }
  }
  return replay;
}

}  // namespace histree
