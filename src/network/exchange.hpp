#pragma once

#include <string>
#include <vector>

#include "network/graph6.hpp"
#include "support/files.hpp"

namespace histree {

/// The format that the content shows. nauty's three can be mixed in a file, and all give graph6.
FileFormat format_of(const Text& text);

/// A file in another program's format, and a sentence for each thing that the format changed or left out.
struct Exported {
  std::string content;
  std::vector<std::string> losses;
};

/// Writes at least `steps` steps of one network or a pair. Throws InputError if a link would be lost.
Exported export_networks(std::vector<Network> networks, int steps, FileFormat format);

/// The network with these agents as its only leaders; unchanged if there are none.
Network with_leaders(Network network, const std::vector<int>& leaders);

}  // namespace histree
