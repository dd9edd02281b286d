#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The search whose states keep the agents apart, for a Settling or a Monitored claim. It covers what the
/// search over views cannot express: promises about several steps, varying inputs, and rulings that need the
/// true tree.
Finding search_networks(const Question& question, Context& context);

/// Why the steps of the question's networks cannot be listed, if so.
std::optional<std::string> objection_to_networks(const Question& question);

}  // namespace histree
