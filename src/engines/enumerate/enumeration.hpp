// Bounded exhaustive testing: the claim's own code runs on every network of the model up to a horizon, as
// NumberedNetworks lists them. No states are merged and no branch is pruned, so the result relies only on
// that list being complete. This makes it the oracle against which the other searches are tested.
//
// A result covers the times up to the horizon. It extends to all times only for a built-in lemma that
// promises stays_settled(), and only if no run still fails at the horizon.
#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The most severe failure up to `horizon`, over all networks of the model.
Finding enumerate_networks(const Question& question, Context& context, int horizon);

}  // namespace histree
