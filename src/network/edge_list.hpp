// Temporal edge lists: one link a row, with the time at which it is there.
#pragma once

#include <optional>
#include <string>

#include "network/network.hpp"
#include "support/files.hpp"

namespace histree {

/// What the user says of an edge list, as typed.
struct EdgeLayout {
  std::optional<std::string> columns;  ///< such as "t,u,v"
  std::optional<std::string> bin;      ///< the time that one step takes
  bool directed = false;
};

bool resembles_edge_list(const Text& text);

/// Says on standard error what it numbered, joined or left out.
Network parse_edge_list(const Text& text, const EdgeLayout& layout);

}  // namespace histree
