// Random testing of protocols. A case is a script, which fixes all the adversary's choices: the network, the
// initial states, who is inactive and which messages are delayed. sampling.cpp runs one script after another
// and keeps the most severe failure. Some scripts are short cycles, so that a configuration can return and
// show a lasso. Sampling can refute a claim, by a witness that is replayed, and can never prove one.
#pragma once

#include <cstdint>

#include "protocols/adversary.hpp"

namespace histree::protocols {

/// A script within the adversary's powers for a run of `steps` steps. It depends on its arguments alone.
Script random_script(Protocol& protocol, const Powers& powers, const Model& model, int n, int steps,
                     std::uint64_t seed, std::uint64_t number);

}  // namespace histree::protocols
