#pragma once

#include "engines/static/classes.hpp"
#include "network/model.hpp"

namespace histree::statics {

/// Two agents whose views first differ at `time`.
struct Parting {
  int time = 0;
  std::array<SmallNetwork, 2> networks;
  std::array<int, 2> agents{};
};

/// The agent that parts last from p, among all agents of the model's networks of the same size whose
/// eccentricity is at most p's; nothing if that happens before the time `least` ≥ n. The answer is the same
/// for every `least` that gives one. The rivals are built from p's view, and no list of graphs is needed.
std::optional<Parting> latest_rival(const SmallNetwork& network, const Classes& classes, int p, int least,
                                    const Model& model);

}  // namespace histree::statics
