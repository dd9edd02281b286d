// Liveness for algorithms on views. A search of views follows one view to its end, so a cycle there shows
// only that failures come late. Whether one run fails again and again is a question about many of its views.
#pragma once

#include "engines/core/conclusion.hpp"

namespace histree {

/// For a search of an algorithm that met failures past every bound: puts an endless run in place of the late
/// witness, or shows that there is none, or leaves it undecided.
void decide_liveness(const Question& question, Context& context, Exploration& met);

}  // namespace histree
