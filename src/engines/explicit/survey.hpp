#pragma once

#include "engines/core/conclusion.hpp"
#include "engines/explicit/bad_paths.hpp"

namespace histree {

/// Adds to `met`, whose frontier is set, how late the graph's failures come, and gives a path to the most
/// severe. Where they have no last one, that is the shortest to a failure at `least_time` or later.
inline std::optional<Path> survey(const BadPaths& paths, int start_time, int least_time,
                                  std::optional<int> horizon, Exploration& met) {
  if (paths.longest() == BadPaths::none) return {};
  met.unbounded = paths.longest() == BadPaths::unbounded;
  int last = met.unbounded ? least_time : paths.longest() + start_time;
  if (met.frontier) met.frontier->late = met.unbounded || last >= met.frontier->time;
  // A run that is late to the very end would be long, and show no more than one that is late past the bound.
  if (met.frontier && met.frontier->late && !met.unbounded) last = std::min(last, horizon.value_or(last));
  return paths.shortest_path(last - start_time);
}

}  // namespace histree
