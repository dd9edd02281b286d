#include "verify/subjects/dilution.hpp"

#include <fmt/format.h>

namespace histree {
namespace {

std::optional<int> step_with_early_links(const std::vector<Network>& networks, int tau, int time) {
  for (int t = 1; t <= time; ++t) {
    for (const Network& network : networks) {
      if (t % tau != 0 && !network.step(t).empty()) return t;
    }
  }
  return {};
}

}  // namespace

std::optional<std::string> DilutedIndistinguishability::objection(const Model& model) const {
  // Without a leader, a view can be shared forever. A witness shows that by repeating its last step, which a
  // diluted network cannot do.
  if (model.leaders == 0) return "it needs a leader, and there is no leader";
  if (!model.adversary.empty()) return "it takes no --adversary";
  return Indistinguishability::objection(model);
}

Replay DilutedIndistinguishability::replay(const Witness& witness) const {
  if (const auto t = step_with_early_links(witness.networks, witness.model.tau, witness.time))
    return {{}, fmt::format("Step {} has links, and is no multiple of tau.", *t)};
  return Indistinguishability::replay(witness);
}

std::optional<Witness> DilutedIndistinguishability::observe(const std::vector<Network>& networks,
                                                            const Model& model, int horizon) const {
  const auto early = step_with_early_links(networks, model.tau, horizon);
  return Indistinguishability::observe(networks, model, early ? *early - 1 : horizon);
}

Witness diluted(Witness witness, int tau) {
  witness.model.tau = tau;
  witness.time = tau * (witness.time + 1) - 1;
  for (Network& network : witness.networks) {
    std::vector<Step> steps(witness.time);
    for (int t = tau; t <= witness.time; t += tau) steps[t - 1] = network.step(t / tau);
    network.steps = std::move(steps);
  }
  return witness;
}

}  // namespace histree
