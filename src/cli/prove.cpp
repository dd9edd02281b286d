#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/credibility.hpp"
#include "campaign/options.hpp"
#include "cli/common.hpp"
#include "engines/smt/potential.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

ExitCode prove_potential(Call& call) {
  Request request;
  call.parse(Options{{"--export", "DIR", "write the solver's queries there as SMT-LIB",
                      into(request.settings.export_folder)}} +
             all_but(limit_options(request.limits), {"--memory-limit"}));
  catch_interrupts();
  const Budget budget(request.limits.seconds);
  Progress progress("prove");
  Context context{{.export_folder = request.settings.export_folder}, budget, progress};
  smt::Solver solver(context, "potential", "A step of the potential argument for fast-terminating-counting");
  const std::string scope =
      "Each step is checked for all real values, and so for networks of any size. "
      "How the steps join into a proof is not machine-checked.";

  Json document = {{"format", "histree-proof"}, {"version", 1}, {"scope", scope}, {"steps", Json::array()}};
  std::string text;
  std::vector<Result> results;
  for (const smt::ProofStep& step : smt::potential_argument()) {
    Verdict verdict = Verdict::holds;
    std::optional<std::string> note;
    try {
      note = smt::flaw_in(step, solver);
      if (note) verdict = Verdict::refuted;
    } catch (const smt::Undecided& stop) {
      note = fmt::format("stopped: {}", stop.what());
      verdict = Verdict::inconclusive;
    }
    results.push_back({.verdict = verdict});
    document["steps"].push_back({{"name", step.name},
                                 {"statement", step.statement},
                                 {"premises", step.premises},
                                 {"conclusion", step.conclusion},
                                 {"verdict", name_of(verdict)}});
    if (note) document["steps"].back()["note"] = *note;
    text += fmt::format("{:<12} {:<6} {}{}\n", step.name, name_of(verdict), step.statement,
                        note ? " (" + *note + ")" : "");
  }
  output_stream() << (call.json ? pretty(document) : text + "\n" + scope + "\n");
  return exit_code_of(results);
}

const Register<Command> prove_command(
    {{.name = "prove",
      .summary = "Have Z3 prove, for all sizes, the arithmetic behind fast-terminating-counting",
      .examples = {"histree prove", "histree prove --export queries"}},
     prove_potential});

}  // namespace
}  // namespace histree
