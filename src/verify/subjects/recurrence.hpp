// When a failure of an algorithm on views comes back forever.
#pragma once

#include "verify/subjects/monitor.hpp"

namespace histree {

/// The replay of a witness, given what its own time shows. If the witness says that it is endless, and the
/// late failure is shown to come back forever, so does the result. `monitor` has read nothing yet.
Replay with_recurrence(Replay replay, const Witness& witness, Monitor& monitor);

}  // namespace histree
