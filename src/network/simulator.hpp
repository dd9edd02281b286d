// The files of Giovanni Viglietta's simulator, github.com/viglietta/Dynamic-Networks.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "network/network.hpp"
#include "support/files.hpp"

namespace histree {

/// Whether the line is `entity (…)`, `round K` or `inter (…)`, or a mistyped one of them.
bool resembles_simulator_line(std::string_view line);

Network parse_simulator(Text text);

/// For each agent of the networks side by side, its number in the file. The simulator moves leaders to the
/// front before it reads the links, so they have to be there already.
std::vector<int> simulator_numbers(const std::vector<Network>& networks);

/// The networks side by side. An agent's input is written as it is, so it must be 0 exactly for a leader.
std::string simulator_text(const std::vector<Network>& networks, int steps);

/// The undirected network that sends the same messages, unless some link is one-way.
std::optional<Network> as_undirected(Network network);

/// The network that sends the same messages, with the direction of its model. What agents know of their
/// outdegrees depends on it. To lose its direction, a network must have no one-way link.
inline Network with_direction(Network network, bool directed) {
  if (!directed) return as_undirected(std::move(network)).value();
  for (Step& step : network.steps) step = arcs(step, network.directed);
  network.directed = true;
  return network;
}

}  // namespace histree
