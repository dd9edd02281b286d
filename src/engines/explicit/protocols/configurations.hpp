#pragma once

#include "engines/engine.hpp"

namespace histree::protocols {

/// How a search goes through the adversary's steps.
enum class Steps {
  listed,
  in_sets,
  measured,  ///< in sets where that is possible, until listing proves cheaper
};

/// The search of a protocol. Steps can be in sets only if fits_sets_of_steps().
Finding search_configurations(const Question& question, Context& context, Steps steps);

}  // namespace histree::protocols
