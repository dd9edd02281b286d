#pragma once

#include "protocols/adversary.hpp"

namespace histree::protocols {

/// Appends every move with these links: each choice of the initiator, of inactive agents and of delays.
void add_moves_on(const Step& links, const Powers& powers, const Model& model, int n,
                  std::vector<Move>& moves);

/// An upper estimate of the moves on all steps of the model, to refuse what is out of reach.
double count_moves(const Powers& powers, const Model& model, int n);

}  // namespace histree::protocols
