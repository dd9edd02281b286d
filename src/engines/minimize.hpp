#pragma once

#include <string_view>
#include <vector>

#include "network/model.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"
#include "verify/claim.hpp"

namespace histree {

/// How much work to spend. A witness that refutes nothing gets a brief effort, so that minimizing it does not
/// take longer than the search did.
enum class Effort { brief, full };

constexpr std::string_view no_needless_step = "no single step can be dropped";

/// Gives a witness of the same failure with no needless step, link, multiplicity or change of input, in a
/// canonical labelling, so that witnesses which differ only in names give equal results. A wrong failure, or
/// a protocol's endless one, may move to an earlier time. The result's `minimality` lists what was shown.
/// `witness` must be valid. One second after the budget is spent, it returns the smallest witness so far.
Witness minimize(const Claim& claim, Witness witness, const Budget& budget = Budget(),
                 Progress* progress = nullptr, Effort effort = Effort::full);

/// The same network with the links of each step in a fixed order. Ports keep their numbers.
Network with_sorted_links(Network network, Awareness awareness);

/// Renames the agents, in `marked` too, so that networks which differ only in names and in the order of
/// their links become equal. Leaders come first.
Network canonical(const Network& network, Awareness awareness, std::vector<int>& marked);

}  // namespace histree
