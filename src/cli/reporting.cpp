#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "campaign/series.hpp"
#include "campaign/store/journal.hpp"
#include "campaign/store/ledger.hpp"
#include "campaign/store/output_folder.hpp"
#include "campaign/store/standing.hpp"
#include "cli/common.hpp"
#include "cli/pages.hpp"
#include "render/text/table.hpp"
#include "support/files.hpp"

namespace histree {

Option state_option(std::optional<std::string>& folder) {
  return {"--state", "DIR", "save progress there, and resume from it", into(folder)};
}

Option out_option(std::optional<std::string>& out) {
  return {"--out", "DIR", "write the report and each witness there; nothing is overwritten", into(out)};
}

void deliver(const Call& call, const std::optional<std::string>& out, const std::vector<Result>& results,
             const Json& report) {
  if (call.json) output_stream() << pretty(report);
  output_stream().flush();
  if (out) {
    note_stream() << fmt::format("The report is {}, and its witnesses are beside it.\n",
                                 log_report(*out, results, report).string());
  }
}

void log_if_long(const Result& result) {
  if (result.seconds >= 2) note_stream() << result_line(result);
}

ExitCode exit_code_of(const std::vector<Result>& results) {
  if (std::ranges::count(results, Verdict::refuted, &Result::verdict) > 0) return ExitCode::refuted;
  return std::ranges::count(results, Verdict::inconclusive, &Result::verdict) > 0 ? ExitCode::inconclusive
                                                                                  : ExitCode::success;
}

std::vector<Result> ledger_before_update(const std::optional<std::string>& named) {
  require_writable(ledger_to_update(named));
  const auto folder = named && !holds_ledger(*named) ? std::nullopt : find_ledger(named);
  return folder ? load_ledger(*folder) : std::vector<Result>{};
}

void update_ledger(const std::optional<std::string>& named, const std::vector<Result>& results,
                   bool replace) {
  const std::filesystem::path folder = ledger_to_update(named);
  // Another command may have changed the ledger while this one ran, or be about to.
  FileLock turn(folder);
  turn.lock([] { return false; });
  std::vector<Result> ledger = ledger_before_update(named);
  const int entered = enter(results, replace, ledger);
  if (entered > 0 || !holds_ledger(folder)) save_ledger(folder, ledger);
  for (const Series& series : all_series(ledger)) {
    const Result* least = series.counterexample();
    if (least != nullptr && least->counterexample() != nullptr && known_claim(least->claim) != nullptr)
      log_counterexample(folder, *least->witness);
  }
  write_pages(folder, ledger);
  note_stream() << fmt::format("Entered {} result(s) in the ledger in {}, which now has {}.\n", entered,
                               folder.string(), ledger.size());
}

}  // namespace histree
