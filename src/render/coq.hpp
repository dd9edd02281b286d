#pragma once

#include "network/exchange.hpp"
#include "render/exhibit.hpp"

namespace histree {

/// A synchronous pair witness as a theorem in the terms of bounds/proofs/Statements.v. The witness is not
/// replayed: Coq is the judge. Throws InputError for any other exhibit, or one too large for Coq.
Exported coq_theorem(const Exhibit& exhibit);

}  // namespace histree
