#pragma once

#include "protocols/adversary.hpp"

namespace histree::protocols {

/// A configuration is recurrent if every configuration that can follow leads back to it. A globally fair run
/// that reaches it then returns to it forever. Gives the number of those that can follow if it is so, and
/// nothing if it is not, or if finding out would take more than `most_moves`.
///
/// This is the replay's own search, in plain code. Its one reduction is to sort agents with the same label.
std::optional<int> recurrent_class(Protocol& protocol, const Powers& powers, const Model& model,
                                   const std::vector<Label>& labels, const Configuration& configuration,
                                   double most_moves);

}  // namespace histree::protocols
