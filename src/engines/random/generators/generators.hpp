// RapidCheck generators of networks, for the random engine and the property tests. Uniformly random graphs
// tell all agents apart within a few steps, which is the easy case. So these generators favour paths and
// nearly symmetric steps, which split few classes. A network that falls outside the model is repaired rather
// than rejected, so all that they give, shrinks included, lies in the model at all times. They ignore
// RapidCheck's size.
#pragma once

#include <rapidcheck/Gen.h>
#include <rapidcheck/Random.h>

#include <vector>

#include "network/model.hpp"

namespace histree::generators {

/// Networks of n agents that list `steps` steps, or one if the model is static. They lean to hard cases.
rc::Gen<Network> networks(int n, const Model& model, int steps);

/// One network of each size, all drawn by the same choices, so that their agents tend to share views.
rc::Gen<std::vector<Network>> look_alikes(const std::vector<int>& sizes, const Model& model, int steps);

/// These networks with one change, which starts within the first `reach` steps.
rc::Gen<std::vector<Network>> variations(const std::vector<Network>& originals, const Model& model,
                                         int reach);

/// These networks, which shrink by losing steps, links, multiplicity and inputs.
rc::Shrinkable<std::vector<Network>> shrinking(std::vector<Network> originals, const Model& model);

}  // namespace histree::generators
