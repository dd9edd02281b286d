#include "cli/command.hpp"

#include <algorithm>
#include <set>

#include "support/error.hpp"
#include "support/host.hpp"

namespace histree {

bool is_script(const std::string& word) { return word.ends_with(".py"); }

void Call::parse(Options options) {
  for (const Option& option : options) declared[long_name(option)] = option.value.empty();
  options.push_back({"--json", "", "print one JSON document and nothing else", into(json)});
  for (const std::string& operand : parse_options(usage, options, words)) {
    if (is_script(operand)) {
      load_script(operand);
    } else {
      operands.push_back(operand);
    }
  }
}

void Call::load_script(const std::string& path) {
  // The ledger must not come to hold a script's results.
  const std::set<std::string> takers = {"check", "convert", "draw",   "list",
                                        "merge", "run",     "submit", "verify"};
  if (!takers.contains(usage.name)) throw InputError(path + ": " + usage.name + " takes no Python script");
  if (!host().load_script) {
    throw InputError(path + ": this program has no Python in it. Run 'pip install .' in histree's folder, " +
                     "and then 'python3 -m histree " + usage.name + "' with the same arguments.");
  }
  for (const std::string& name : host().load_script(path)) script_claims.push_back(name);
  scripts.push_back(path);
}

std::vector<std::string> Call::claims() const {
  std::vector<std::string> names = operands;
  if (std::ranges::find_first_of(operands, script_claims) == operands.end())
    names.insert(names.begin(), script_claims.begin(), script_claims.end());
  if (names.empty() && !scripts.empty())
    throw InputError(scripts[0] + " defines no ViewAlgorithm, Fold, Protocol or Limit");
  return names;
}

std::map<std::string, bool> Command::options() const {
  Call call{usage, {"--help"}};
  try {
    run(call);
  } catch (const HelpWanted&) {
    return call.declared;
  }
  throw InternalFault(usage.name + " does not parse its options");
}

}  // namespace histree
