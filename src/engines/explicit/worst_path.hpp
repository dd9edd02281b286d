#pragma once

#include "engines/core/conclusion.hpp"
#include "engines/explicit/bad_paths.hpp"

namespace histree {

/// Gives a path to the latest failure, and records in `exploration` whether failures are unbounded and
/// whether a run is late at the frontier, which must be set already. If failures are unbounded, the path is a
/// shortest one to a failure at `least_time` or later.
inline std::optional<Path> worst_path(const BadPaths& paths, int start_time, int least_time,
                                      std::optional<int> horizon, Exploration& exploration) {
  if (paths.longest() == BadPaths::none) return {};
  exploration.unbounded = paths.longest() == BadPaths::unbounded;
  int last = exploration.unbounded ? least_time : paths.longest() + start_time;
  if (exploration.frontier)
    exploration.frontier->late = exploration.unbounded || last >= exploration.frontier->time;
  // The frontier may lie far past the horizon. A run that is late at the horizon makes a shorter witness, and
  // refutes the bound just as well.
  if (exploration.frontier && exploration.frontier->late && !exploration.unbounded)
    last = std::min(last, horizon.value_or(last));
  return paths.shortest_path(last - start_time);
}

}  // namespace histree
