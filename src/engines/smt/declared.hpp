#pragma once

#include "algorithms/algorithm.hpp"
#include "verify/claim.hpp"

namespace histree::smt {

/// Whether the claim is about the settling of this very algorithm. An encoding restates an algorithm, so it
/// proves nothing of a subclass or a look-alike.
bool declares(const Claim& claim, const Algorithm& ours);

}  // namespace histree::smt
