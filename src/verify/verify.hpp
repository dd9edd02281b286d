#pragma once

#include "verify/claim.hpp"

namespace histree {

/// Checks a witness from scratch: its shape, its model, the failure at its time, and the bound that it is
/// said to break. The witness is valid exactly if the result has a failure.
Replay verify(const Claim& claim, const Witness& witness);

/// Why the witness cannot even be replayed, if so: it does not fit the claim, or lies outside its model.
std::optional<std::string> flaw_in(const Claim& claim, const Witness& witness);

}  // namespace histree
