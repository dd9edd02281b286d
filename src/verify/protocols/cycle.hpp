#pragma once

#include "verify/claim.hpp"

namespace histree::protocols {

/// A protocol's endless witness is a lasso: a configuration returns. This writes the lasso's cycle into the
/// schedule, so that a run which goes past the listed steps follows it. Other witnesses stay as they are.
/// `claim` may be null, as when a Python script defined it, and the cycle is then read from the witness's
/// sentence.
Witness with_cycle(const Claim* claim, Witness witness);

/// A protocol's witness with the trace of its run, up to its failure. Without the `claim`, or if it does not
/// replay, it keeps the trace that it has. Other witnesses stay as they are.
Witness with_trace(const Claim* claim, Witness witness);

}  // namespace histree::protocols
