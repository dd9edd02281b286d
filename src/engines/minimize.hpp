#pragma once

#include <vector>

#include "network/model.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"
#include "verify/claim.hpp"

namespace histree {

/// A witness of the same failure with no needless step, link, multiplicity or change of input, in a canonical
/// labelling. A late or endless one keeps its time; a wrong one may move to an earlier time. Its `minimality`
/// says what was shown. `witness` must be valid. Witnesses that differ only in names give equal results.
/// A second after the budget is spent it gives what it has.
Witness minimize(const Claim& claim, Witness witness, const Budget& budget = Budget(),
                 Progress* progress = nullptr);

/// The same network with the links of each step in a fixed order. Ports keep their numbers.
Network with_sorted_links(Network network, Awareness awareness);

/// Renames the agents, in `marked` too, so that networks which differ only in names and in the order of
/// their links become equal. Leaders come first.
Network canonical(const Network& network, Awareness awareness, std::vector<int>& marked);

}  // namespace histree
