#pragma once

#include <string_view>
#include <vector>

#include "network/model.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"
#include "verify/claim.hpp"

namespace histree {

/// A witness that refutes nothing is not worth more work than most searches take.
enum class Effort { brief, full };

constexpr std::string_view no_needless_step = "no single step can be dropped";

/// A witness of the same failure with no needless step, link, multiplicity or change of input, in a canonical
/// labelling. A wrong one, or a protocol's endless one, may move to an earlier time. Its `minimality`
/// says what was shown. `witness` must be valid. Witnesses that differ only in names give equal results.
/// A second after the budget is spent it gives what it has.
Witness minimize(const Claim& claim, Witness witness, const Budget& budget = Budget(),
                 Progress* progress = nullptr, Effort effort = Effort::full);

/// The same network with the links of each step in a fixed order. Ports keep their numbers.
Network with_sorted_links(Network network, Awareness awareness);

/// Renames the agents, in `marked` too, so that networks which differ only in names and in the order of
/// their links become equal. Leaders come first.
Network canonical(const Network& network, Awareness awareness, std::vector<int>& marked);

}  // namespace histree
