#pragma once

#include <functional>
#include <map>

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
  std::vector<std::string> scripts;
  std::vector<std::string> script_claims;
  /// The long options that parse() was given, and whether each is a flag.
  std::map<std::string, bool> declared;

  /// Loads the scripts among the operands, and leaves the others in `operands`.
  void parse(Options options = {});
  void load_script(const std::string& path);
  /// The operands as claims. Unless they name one of the scripts' claims, all of those come first.
  std::vector<std::string> claims() const;
};

bool is_script(const std::string& word);

/// A subcommand of histree. Add one with Register<Command>.
struct Command {
  Usage usage;
  std::function<ExitCode(Call&)> run;

  /// Its long options, and whether each is a flag. This does none of its work.
  std::map<std::string, bool> options() const;
};

}  // namespace histree
