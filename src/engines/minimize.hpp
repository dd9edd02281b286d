#pragma once

#include <vector>

#include "network/model.hpp"
#include "verify/claim.hpp"

namespace histree {

/// A witness of the same failure with no needless step, link, multiplicity or change of input, in a canonical
/// labelling. A late or endless one keeps its time; a wrong one may move to an earlier time. Its `minimality`
/// says what was shown. `witness` must be valid. Witnesses that differ only in names give equal results.
Witness minimize(const Claim& claim, Witness witness);

/// The same network with the links of each step in a fixed order. Ports keep their numbers.
Network with_sorted_links(Network network, Awareness awareness);

/// Renames the agents, in `marked` too, so that networks which differ only in names and in the order of
/// their links become equal. Leaders come first.
Network canonical(const Network& network, Awareness awareness, std::vector<int>& marked);

}  // namespace histree
