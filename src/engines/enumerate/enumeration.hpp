#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The most severe failure up to `horizon`, by running every network. It is the plainest search there is, and
/// the one that the others are tested against.
Finding enumerate_networks(const Question& question, Context& context, int horizon);

}  // namespace histree
