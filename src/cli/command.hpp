#pragma once

#include <functional>

#include "support/arguments.hpp"
#include "support/registry.hpp"

namespace histree {

enum class ExitCode { success = 0, refuted = 1, bad_input = 2, inconclusive = 3, internal_fault = 4 };

/// A command's words. The command binds its options to variables of its own, and calls parse() first of all.
struct Call {
  Usage usage;
  std::vector<std::string> words;
  std::vector<std::string> operands;
  bool json = false;

  void parse(Options options = {}) {
    options.push_back({"--json", "", "print one JSON document and nothing else", into(json)});
    operands = parse_options(usage, options, words);
  }
};

/// A subcommand of histree. Add one with Register<Command>.
struct Command {
  Usage usage;
  std::function<ExitCode(Call&)> run;
};

}  // namespace histree
