#pragma once

#include <random>

#include "network/network.hpp"

namespace histree::testing {

/// A log like those of badges in a hospital ward. Agents join during the first 80% of the steps and work in
/// shifts, and each step has up to three contacts, which last a few steps. Agent 0 leads, and inputs are 0
/// or 1.
Network contact_log(std::mt19937& random, int n, int steps);

}  // namespace histree::testing
