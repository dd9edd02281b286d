// The replay of witnesses, on which every counterexample rests. verify() checks that a witness's networks lie
// in its model, and then has the claim's Subject run them in plain code. It uses no engine, so a fault in a
// search cannot produce a false counterexample. It says nothing about whether a search was complete.
#pragma once

#include "verify/claim.hpp"

namespace histree {

/// Checks a witness from scratch: its shape, its model, the failure at its time, and the bound that it is
/// said to break. The witness is valid exactly if the result has a failure.
Replay verify(const Claim& claim, const Witness& witness);

/// Why the witness cannot even be replayed, if so: it does not fit the claim, or lies outside its model.
std::optional<std::string> flaw_in(const Claim& claim, const Witness& witness);

}  // namespace histree
