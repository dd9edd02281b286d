#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The worst case of one algorithm over all networks and all times, by a search over its possible views.
/// Without `reduced`, it tries every step on named agents, and uses no symmetry: for tests and benchmarks.
Finding search_views(const Question& question, Context& context, bool reduced = true);

/// Why the views of the question's networks cannot be made level by level, if so.
std::optional<std::string> objection_to_views(const Question& question);

}  // namespace histree
