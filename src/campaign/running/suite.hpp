#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "campaign/running/runner.hpp"

namespace histree {

/// The jobs of one claim under one line of a suite, by size. Each is taken to cost more than the one before.
using Ladder = std::vector<Job>;

/// The ladders of the suite "quick" or "nightly", or of a suite file, for the claims `only`, or for all if it
/// is empty. Each line starts from `settings`. A job that two lines name comes once.
std::vector<Ladder> plan_suite(const std::string& name, const std::set<std::string>& only,
                               const Settings& settings);

/// Runs the ladders, always the job that looks cheapest next, and gives the results in the ladders' order.
/// The ledger's times help to guess. `done` is told of each job that has run.
std::vector<Result> climb(const std::vector<Ladder>& ladders, const std::vector<Result>& ledger,
                          Runner& runner, const std::function<void(const Result&)>& done);

}  // namespace histree
