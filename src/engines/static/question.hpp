#pragma once

#include "engines/engine.hpp"
#include "verify/indistinguishability.hpp"

namespace histree::statics {

inline bool has_rivals(const Claim& claim, Rivals rivals) {
  const auto* indistinguishability = subject_of<Indistinguishability>(claim);
  return indistinguishability != nullptr && indistinguishability->rivals() == rivals;
}

/// Whether the claim asks when the classes of one network stop splitting.
inline bool is_refinement(const Claim& claim) { return has_rivals(claim, Rivals::same_network); }

/// Whether the claim asks when views part, in one static network or in two.
inline bool is_about_parting(const Claim& claim) {
  return is_refinement(claim) || has_rivals(claim, Rivals::same_size);
}

}  // namespace histree::statics
