#pragma once

#include "engines/random/climb.hpp"

namespace histree {

/// The record of the haul of a hunt's first climbs, all of them finished.
std::string haul_record(const Question& question, Haul haul);

/// An empty record gives an empty haul.
Haul haul_from(const std::string& text);

}  // namespace histree
