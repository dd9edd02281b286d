// The replay of a lasso for an algorithm on views: it shows that a failure recurs forever. It compares the
// monitor's states by their keys, and so relies on write() to give all that the future depends on.
#pragma once

#include "verify/subjects/monitor.hpp"

namespace histree {

/// `replay` is what the witness shows at its own time. If that is a late failure which the witness calls
/// endless, and it can be shown to recur forever, the result is endless. Otherwise the result is `replay`.
/// `monitor` must have read nothing yet.
Replay with_recurrence(Replay replay, const Witness& witness, Monitor& monitor);

}  // namespace histree
