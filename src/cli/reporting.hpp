#pragma once

#include <vector>

#include "campaign/result.hpp"
#include "cli/files.hpp"
#include "support/json.hpp"

// What the commands that give a report have in common.
namespace histree {

Option state_option(std::optional<std::string>& folder);
Option out_option(std::optional<std::string>& out);
/// Prints the report under --json, and stores it under --out. It is printed even if the folder fails.
void deliver(const Call& call, const std::optional<std::string>& out, const std::vector<Result>& results,
             const Json& report);

/// Tells standard error of a result that took long, for those who watch a log.
void log_if_long(const Result& result);

ExitCode exit_code_of(const std::vector<Result>& results);

/// Enters results in the ledger that --ledger names, with its table and its minimal counterexamples.
void update_ledger(const std::optional<std::string>& named, const std::vector<Result>& results, bool replace);
/// The entries that update_ledger() starts from. Fails if the folder cannot be written.
std::vector<Result> ledger_before_update(const std::optional<std::string>& named);

}  // namespace histree
