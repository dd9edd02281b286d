// Checks of a user's own problem and promises.
#pragma once

#include "campaign/request.hpp"
#include "campaign/result.hpp"

namespace histree {

/// Throws InputError if the model has too few input values for the algorithm's problem: a constant would
/// solve it, and with more values none would.
void refuse_trivial_problem(const Question& question);

/// Whether the job's method relies on promises that are to be tested.
bool wants_audit(const Job& job);

// Both throw InputError for a broken promise.

/// A fixed amount of work, a fraction of a second for most folds, before the search.
void audit_first(const Job& job, const Budget& budget);
/// After a search of so many seconds, a tenth as long again on other networks, or more after a short one.
/// Then it hunts for a run that is worse than the result allows.
void audit_further(const Job& job, const Result& result, const Budget& budget, double search_seconds);

}  // namespace histree
