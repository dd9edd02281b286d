// The searches of static networks ask how late two agents can *diverge*, that is, first have different views.
// In a static network the classes of equal views are those of colour refinement. Let s be the last time at
// which a class of a network splits. Two agents of that network diverge by time s or never. If agents of two
// networks diverge, they do so by time s + 1 + the diameter, taken in one of the two; simple_graphs.cpp has
// the proof.
//
// Both searches are branch and bound over all networks in their scope. They are sound because they skip a
// pair only if this bound shows that it cannot beat the latest divergence found, and because they compare
// views exactly.
// - simple_graphs.cpp takes the simple graphs from nauty's geng, and relies on it to list each one up to
//   isomorphism. It constructs the second network from an agent's view (rivals.hpp).
// - search_list() below takes any list of networks. It puts those with a high bound into one history tree,
//   and traces every listed network through that tree.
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

/// Whether the claim asks when views diverge, in one static network or in two.
inline bool is_about_divergence(const Claim& claim) {
  return is_refinement(claim) || has_rivals(claim, Rivals::same_size);
}

/// Returns false to stop the iteration.
using Visit = std::function<bool(const Network&)>;
/// Visits static networks of one size, always in the same order, and gives whether all were visited.
using NetworkList = std::function<bool(const Visit&)>;

/// The latest divergence of two agents in the listed networks: in one of them or in two, as the claim asks.
/// It keeps few networks in memory, and passes over the list several times. The caller fills in the coverage.
/// `length` is only for the progress line, and may be an overestimate.
Finding search_list(const NetworkList& list, double length, const Question& question, Context& context);

}  // namespace histree::statics
