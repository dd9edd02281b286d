#pragma once

#include "engines/static/classes.hpp"
#include "network/model.hpp"

namespace histree::statics {

/// Two agents whose views first differ at `time`.
struct Divergence {
  int time = 0;
  std::array<SmallNetwork, 2> networks;
  std::array<int, 2> agents{};
};

/// The agent that diverges last from p, among all agents of the model's networks of the same size whose
/// eccentricity is at most p's. Returns nothing if that happens before the time `least`, which must be at
/// least n. Every `least` that gives an answer gives the same one. The rival networks are constructed from
/// p's view, so no list of graphs is needed.
std::optional<Divergence> latest_rival(const SmallNetwork& network, const Classes& classes, int p, int least,
                                       const Model& model);

}  // namespace histree::statics
