#pragma once

#include <optional>
#include <string>
#include <vector>

#include "network/edge_list.hpp"
#include "verify/witness.hpp"

namespace histree {

/// What `draw` and `convert` work on: a network, or a witness with its one or two networks.
struct Exhibit {
  std::vector<Network> networks;
  std::optional<Witness> witness;
};

/// An endless run gets its cycle. Throws InputError if the witness names an agent or a time that cannot be
/// shown.
Exhibit exhibit_of(const Witness& witness);

/// One of the networks, with the cycle that a schedule gives it.
Network network_alone(const Exhibit& exhibit, int index);

/// What to take from a file. Witnesses and networks are counted from 1.
struct Selection {
  std::optional<int> witness, network;
  std::vector<int> leaders;
  EdgeLayout layout;
};

/// Reads a network in any format, a witness, a report, or a family.
Exhibit load_exhibit(const std::string& file, const Selection& selection);

}  // namespace histree
