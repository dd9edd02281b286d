#pragma once

#include <string>

#include "network/edge_list.hpp"
#include "network/model.hpp"
#include "network/network.hpp"
#include "support/json.hpp"

namespace histree {

/// Reads a network in any format that we know, which it tells by the content.
Network parse_network(const Text& text, const EdgeLayout& layout = {});

/// The network that a command-line operand names: a file, "-" for standard input, or a family.
Network load_network(const std::string& operand, const EdgeLayout& layout = {});

Network network_from_json(const Field& field);
Json to_json(const Network& network);

/// The fields that are present replace those of `defaults`.
Model model_from_json(const Field& field, Model defaults);
Json to_json(const Model& model);

}  // namespace histree
