#pragma once

#include "algorithms/algorithm.hpp"
#include "verify/claim.hpp"

namespace histree::smt {

/// Whether the claim is about the settling of exactly this algorithm. An encoding restates an algorithm, so
/// it proves nothing about a subclass or a wrapper.
bool declares(const Claim& claim, const Algorithm& ours);

}  // namespace histree::smt
