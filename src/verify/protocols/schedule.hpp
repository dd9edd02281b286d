// Scripts as witnesses: the links go in the network, and all other choices in the schedule.
#pragma once

#include <array>

#include "verify/protocols/protocol_simulator.hpp"
#include "verify/protocols/run_pair.hpp"

namespace histree::protocols {

constexpr int most_forged_height = 100;

/// Throws InputError if the schedule is malformed or does not fit the network.
Script script_of(const Witness& witness);

/// It lists no step after the violation.
Witness witness_of(Script script, const RunViolation& violation, const Model& model);

/// The two runs of a witness with two networks. Throws as script_of() does.
std::array<PairedRun, 2> paired_runs_of(const Witness& witness);

/// A witness about agent 0 of each run, still without its claim and model.
Witness witness_of(const std::array<PairedRun, 2>& runs, Failure failure);

}  // namespace histree::protocols
