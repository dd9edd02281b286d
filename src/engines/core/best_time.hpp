// Shared by the methods that find the best possible time of any algorithm. They search for a network and a
// rival, which is a network with another answer, in which two agents share a view for as long as possible.
#pragma once

#include "engines/engine.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {

/// Whether the claim asks for the best time of any algorithm.
bool asks_for_best_time(const Claim& claim);

/// The sizes that a rival may have, without those for which the model has no network.
std::vector<int> rivals_in_model(const Indistinguishability& subject, int n, const Model& model);

/// Visits each pair of a labelling of n agents and one of a rival's m agents that have different answers, up
/// to renaming. If `visit` returns false, it stops and returns false.
bool for_each_labelling_pair(
    const Question& question, int m,
    const std::function<bool(const std::vector<Label>&, const std::vector<Label>&)>& visit);
/// An objection if there are too many such pairs to list.
std::optional<std::string> objection_to_labelling_pairs(const Question& question);

}  // namespace histree
