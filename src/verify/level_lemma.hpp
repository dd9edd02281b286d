#pragma once

#include "verify/monitor.hpp"

namespace histree {

/// Says what is wrong with a non-branching level of a history tree, if anything.
using LevelFlaw = std::function<std::optional<std::string>(const Snapshot&)>;

/// The statement that no non-branching level has a flaw. Search decides it for all times.
Monitored::Terms on_non_branching_levels(LevelFlaw flaw, Assumptions assumes);

}  // namespace histree
