#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/linear/flow_matrix.hpp"

namespace histree {

using RatioFinder = std::optional<Ratios> (*)(const Level&);
/// The answer that follows from a level's ratios and from what agents know, if any.
using Conclusion = Output (*)(const Level&, const Ratios&, const Knowledge&);

Output conclude_size(const Level& level, const Ratios& a, const Knowledge& knowledge);
Output conclude_mean(const Level& level, const Ratios& a, const Knowledge& knowledge);

/// The technique of section 2.3: the first level with ratios and a conclusion decides. The root is a level.
FoldFactory first_solvable_level(RatioFinder find, Conclusion conclude);

/// A sentence for `run --explain`.
std::string ratios_note(const Ratios& a);

void write_number(Key& key, const Integer& number);

}  // namespace histree
