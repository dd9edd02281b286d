#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/check.hpp"
#include "campaign/credibility.hpp"
#include "campaign/store/journal.hpp"
#include "campaign/store/ledger.hpp"
#include "campaign/store/merge.hpp"
#include "campaign/store/standing.hpp"
#include "cli/common.hpp"
#include "cli/pages.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

std::vector<Result> results_to_record(const std::vector<std::string>& files) {
  std::vector<Result> results;
  for (const Reported& reported : load_reports(files)) {
    const Result& result = reported.result;
    const std::string what = reported.file + ": " + question_text(result);
    if (result.shard) throw InputError(what + " is one shard; join the shards with 'histree merge' first");
    if (!about_whole_model(result)) {
      throw InputError(
          fmt::format("{} was found by '{}', which is none of this program's methods for a whole model", what,
                      result.method));
    }
    if (result.revision != find_claim(result.claim).revision) {
      note_stream() << "Left out: " << for_terminal(what)
                    << " is about other rules than the claim has now. Check it again.\n";
      continue;
    }
    results.push_back(result);
  }
  if (const auto found = disagreements(results); !found.empty())
    throw InputError("the reports contradict each other: " + found[0]);
  return results;
}

void refresh_pages(const std::filesystem::path& folder) {
  if (!holds_ledger(folder)) throw InputError(folder.string() + ": no ledger.json in this folder");
  FileLock turn(folder);
  turn.lock([] { return false; });
  write_pages(folder, load_ledger(folder));
}

ExitCode record_reports(Call& call) {
  std::optional<std::string> named;
  bool replace = false;
  bool refresh = false;
  call.parse({ledger_option(named),
              {"--replace", "", "drop the entries that these results contradict", into(replace)},
              {"--refresh", "", "enter nothing, and write ledger.md and the index of counterexamples anew",
               into(refresh)}});
  if (refresh) {
    if (replace || call.json || !call.operands.empty())
      throw InputError("--refresh takes no report, and no option but --ledger");
    refresh_pages(ledger_to_update(named));
    return ExitCode::success;
  }
  if (call.operands.empty()) throw InputError("record takes one or more reports of check, suite or merge");
  const std::vector<Result> results = results_to_record(call.operands);
  const Comparison comparison = compare(results, ledger_before_update(named));
  update_ledger(named, results, replace);
  std::vector<std::vector<std::string>> rows = {{"claim", "n", "engine", "worst", "verdict", "ledger"}};
  for (std::size_t i = 0; i < results.size(); ++i) {
    const Result& result = results[i];
    rows.push_back({result.claim, std::to_string(result.n), result.engine, worst_cell(result),
                    verdict_text(result), name_of(comparison.standings[i])});
  }
  output_stream() << (call.json ? pretty(compared_report(results, comparison)) : for_terminal(aligned(rows)));
  for (const std::string& sentence : comparison.regressions) {
    note_stream() << (replace ? "Replaced: " : "Not entered without --replace: ") << for_terminal(sentence)
                  << '\n';
  }
  if (!replace && !comparison.regressions.empty()) return ExitCode::refuted;
  return comparison.count(Standing::unfinished) > 0 ? ExitCode::inconclusive : ExitCode::success;
}

const Register<Command> record_command(
    {{.name = "record",
      .summary = "Replay the witnesses of finished reports, and enter their results in the ledger",
      .operands = "FILE...",
      .examples = {"histree merge part-*.json --json | histree record -", "histree record night/report.json",
                   "histree record --refresh"}},
     record_reports});

}  // namespace
}  // namespace histree
