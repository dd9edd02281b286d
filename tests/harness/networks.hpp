#pragma once

#include <random>
#include <string>
#include <vector>

#include "campaign/result.hpp"
#include "history/view.hpp"

namespace histree::testing {

/// A network of the model with every step connected: a random tree or cycle, and a few more links.
Network sample_network(std::mt19937& random, int n, int steps, const Model& model);

/// The views of all networks up to this time, each once, by plain enumeration.
std::vector<View> all_views(const Model& model, int n, int time);

/// The results of a `check` line such as "norris --n 3..5", run in this process.
std::vector<Result> check_line(const std::string& line);

}  // namespace histree::testing
