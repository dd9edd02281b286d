#pragma once

#include "campaign/request.hpp"
#include "verify/witness.hpp"

namespace histree {

/// Why the network cannot go on past its listed steps in the model, if so. A log of contacts simply ends.
std::optional<std::string> why_it_ends(const Network& network, const Model& model);
/// Whether the model needs connectivity, and even all the steps together leave the agents disconnected.
bool never_connects(const Network& network, const Model& model);

/// The claim's model, with all that the adversary may do in the model in which a witness was `found`.
Model with_adversary_of(const Model& found, const Claim& claim);

/// The model in which the claim's algorithm runs on this network for so many steps. It starts from `model`,
/// and takes the least τ that fits. Throws an InputError that says where the network leaves the model.
Model model_of_run(const Claim& claim, Model model, const Network& network, ModelChanges changes, int steps);

}  // namespace histree
