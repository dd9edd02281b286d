#pragma once

#include "protocols/adversary.hpp"

namespace histree::protocols {

/// A configuration is recurrent if it can be reached again from every configuration that it reaches, so that
/// it lies in a bottom strongly connected component. A globally fair run that gets there returns to it
/// infinitely often. This gives the size of that component, or nothing if the configuration is not recurrent
/// or finding out would take more than `most_moves`.
///
/// It is the replay's own search, in plain code. Its one reduction is to sort agents with the same label.
std::optional<int> recurrent_class(Protocol& protocol, const Powers& powers, const Model& model,
                                   const std::vector<Label>& labels, const Configuration& configuration,
                                   double most_moves);

}  // namespace histree::protocols
