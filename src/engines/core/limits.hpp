// What the methods for limits share.
#pragma once

#include "engines/engine.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {

/// Whether the claim asks for the best time of any algorithm.
bool is_limit(const Claim& claim);

/// The subject's sizes of rivals, less those on which the model has no network.
std::vector<int> rivals_in_model(const Indistinguishability& subject, int n, const Model& model);

/// Visits the labels of n agents and of a rival's m that have different answers, up to renaming. Ends when
/// `visit` says false, and then so does it.
bool for_each_rivalry(const Question& question, int m,
                      const std::function<bool(const std::vector<Label>&, const std::vector<Label>&)>& visit);
/// Set if those are too many.
std::optional<std::string> objection_to_rivalries(const Question& question);

}  // namespace histree
