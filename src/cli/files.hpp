#pragma once

#include "cli/command.hpp"
#include "render/exhibit.hpp"

// The options that say what a command reads and where it writes.
namespace histree {

Option ledger_option(std::optional<std::string>& folder);
Option leader_option(std::vector<int>& leaders);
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

}  // namespace histree
