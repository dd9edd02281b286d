#pragma once

#include <vector>

#include "campaign/result.hpp"
#include "cli/command.hpp"
#include "render/exhibit.hpp"
#include "support/json.hpp"

// What several commands have in common: the files that they read and write, and their reports.
namespace histree {

Option ledger_option(std::optional<std::string>& folder);
Option leader_option(std::vector<int>& leaders);
Options layout_options(EdgeLayout& layout);
Options selection_options(Selection& selection);
/// What the one operand names.
Exhibit load_exhibit(const Call& call, const Selection& selection);

/// Where a command writes: the file of -o, or standard output, in the format of --to or of the extension.
struct Destination {
  std::optional<std::string> output, to;

  /// One of `formats`, which are extensions without the dot. Refuses a destination that cannot serve.
  std::string format(const Call& call, const std::vector<std::string>& formats) const;
  /// Writes the content, and says what the user should know of it: on standard error, or with --json
  /// in a histree-output document.
  void write(const std::string& content, const std::vector<std::string>& notes, bool json) const;
};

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
