#include "verify/verify.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/command.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

ExitCode verify_files(Call& call) {
  call.parse();
  if (call.operands.empty()) throw InputError("verify takes one or more files of witnesses or reports");
  Json verdicts = Json::array();
  std::string text;
  bool all_valid = true;
  for (const std::string& file : call.operands) {
    const std::vector<Witness> witnesses = load_witnesses(file);
    if (witnesses.empty()) text += file + ": no witness to replay\n";
    for (const Witness& witness : witnesses) {
      const Replay replay = at_place(file, [&] { return verify(find_claim(witness.claim), witness); });
      const bool valid = replay.failure.has_value();
      all_valid = all_valid && valid;
      verdicts.push_back(
          {{"file", file}, {"claim", witness.claim}, {"valid", valid}, {"reason", replay.sentence}});
      text += fmt::format("{}: {} witness of {}. {}\n", file, valid ? "valid" : "INVALID", witness.claim,
                          replay.sentence);
      // Of many witnesses, a line each is enough.
      if (valid && !call.json && call.operands.size() == 1 && witnesses.size() == 1)
        text += witness_table(protocols::with_trace(&find_claim(witness.claim), witness));
    }
  }
  output_stream() << (call.json
                          ? pretty(
                                {{"format", "histree-verification"}, {"version", 1}, {"witnesses", verdicts}})
                          : for_terminal(text));
  return all_valid ? ExitCode::success : ExitCode::refuted;
}

const Register<Command> verify_command(
    {{.name = "verify",
      .summary = "Replay witnesses, with no search code",
      .operands = "FILE...",
      .examples = {"histree verify counterexamples/*.json",
                   "histree check norris --n 9 --json | histree verify -"}},
     verify_files});

}  // namespace
}  // namespace histree
