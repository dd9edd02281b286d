#pragma once

#include "engines/random/climb.hpp"

namespace histree {

/// The record of the sample of a hunt's first climbs, all of them finished.
std::string sample_record(const Question& question, Sample sample);

/// An empty record gives an empty sample.
Sample sample_from(const std::string& text);

}  // namespace histree
