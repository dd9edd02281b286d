#pragma once

#include "verify/claim.hpp"

namespace histree::protocols {

/// A protocol's endless witness shows its cycle by a configuration that returns. This also writes that cycle
/// into the schedule, so that whoever goes on past the listed steps follows it. Other witnesses stay as they
/// are. Without the `claim`, which may be a script's, the cycle is the one that the witness's sentence names.
Witness with_cycle(const Claim* claim, Witness witness);

/// A protocol's witness with the trace of its run, up to its failure. Without the `claim`, or if it does not
/// replay, it keeps the trace that it has. Other witnesses stay as they are.
Witness with_trace(const Claim* claim, Witness witness);

}  // namespace histree::protocols
