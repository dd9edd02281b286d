// A protocol's run as a table.
#pragma once

#include "render/timeline.hpp"

namespace histree {

/// What a table of about so many cells can show of n agents.
Timeline::Room table_room(int n, int cells);

/// For a terminal. Agents stand side by side if they fit, and else one below the other. Each line starts with
/// the `indent`.
std::string trace_table(const Timeline& timeline, const std::string& indent = "");

/// For a notebook, with a column for each agent.
std::string trace_html(const Timeline& timeline);

}  // namespace histree
