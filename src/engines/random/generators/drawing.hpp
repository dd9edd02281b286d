// The plain functions behind the generators. Equal dice give equal results.
#pragma once

#include <vector>

#include "engines/random/generators/dice.hpp"
#include "network/model.hpp"

namespace histree::generators {

/// A network of the model, as stretches of steps in one style each.
Network draw_network(Dice dice, int n, const Model& model, int steps);

/// Draws steps `first` to `last` anew, in one style. The network may then need mending.
void draw_stretch(Dice dice, Network& network, const Model& model, int first, int last);

/// Makes one change to networks of the model, within the model.
void vary(Dice dice, std::vector<Network>& networks, const Model& model, int reach);

/// Removes the loops and the multiplicity that the model forbids. Ports keep their order.
void fit_to_graphs(Step& step, const Model& model);

/// Adds the links that connectivity and the diameter demand for all times, each as late as possible.
void mend(Network& network, const Model& model);

}  // namespace histree::generators
