#pragma once

#include "engines/engine.hpp"
#include "verify/subjects/indistinguishability.hpp"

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

/// Gives false to end the visit.
using Visit = std::function<bool(const Network&)>;
/// Visits static networks of one size, always in the same order, and gives whether all were visited.
using NetworkList = std::function<bool(const Visit&)>;

/// The latest parting of two agents in the listed networks: in one of them or in two, as the claim asks.
/// It holds few networks at a time, and passes over the list several times. The coverage is left empty.
/// `length` is for the progress line, and may be too large.
Finding search_list(const NetworkList& list, double length, const Question& question, Context& context);

}  // namespace histree::statics
