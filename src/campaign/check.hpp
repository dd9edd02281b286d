#pragma once

#include <vector>

#include "campaign/request.hpp"
#include "campaign/result.hpp"

namespace histree {

/// Runs a job, and concludes from its finding. Progress goes to standard error.
Result check(const Job& job, const Budget& budget, Checkpoint* checkpoint = nullptr);

/// Replays and minimizes a finding's witness, and holds it against the bound. Throws
/// InternalFault if the witness does not replay.
Result conclude(const Job& job, Finding finding, const Budget& budget = Budget(),
                Progress* progress = nullptr);

/// The result of a job that did nothing, for this reason.
Result not_done(const Job& job, const std::string& reason, const std::string& note);

/// The verdict that a result's witness, bound and completeness give.
Verdict verdict_of(const Result& result);

/// Records in each claim's first counterexample that n is least, if all smaller sizes checked hold.
void mark_least_sizes(std::vector<Result>& results);

}  // namespace histree
