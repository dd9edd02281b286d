#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The worst case of any algorithm over all networks, by a search over its views that chooses a link only
/// when the algorithm reads it. The upper levels are searched by every shard, until they divide the rest into
/// at least `tasks` parts.
Finding search_lazily(const Question& question, Context& context, std::size_t tasks = 4000);

}  // namespace histree
