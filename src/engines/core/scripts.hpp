// What the search and the random engine share for protocols. A script holds all the adversary's choices in a
// run (protocols/adversary.hpp).
#pragma once

#include "engines/core/horizon.hpp"
#include "verify/protocols/execution.hpp"

namespace histree::protocols {

bool is_protocol(const Claim& claim);
const Setup& setup_of(const Question& question);

/// Throws InputError if the task is trivial, or if the claim says nothing about this model. It throws rather
/// than objects, because an objection would only pass the question to another method.
void refuse_idle_question(const Question& question);
/// Whose rules are checked, for which task and against which adversary, for the scope of a result.
std::string describe_runs(const Question& question);

/// How many steps to look at.
Horizon horizon_for(const Question& question, const Settings& settings);

/// A witness of the violation, with a script from which no inactivity, delay, corrupted state or repetition
/// can be dropped. A wrong or endless run also loses steps. The script must show the violation.
Witness shrunk_witness(const Question& question, Script script, RunViolation violation, Context& context);

}  // namespace histree::protocols
