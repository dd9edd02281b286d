#include "campaign/store/merge.hpp"

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/options.hpp"
#include "campaign/result_json.hpp"
#include "campaign/series.hpp"
#include "campaign/store/output_folder.hpp"
#include "cli/common.hpp"
#include "render/text/table.hpp"
#include "support/budget.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

ExitCode merge_reports(Call& call) {
  std::optional<std::string> out;
  bool same_rules = false;
  call.parse({out_option(out), same_rules_option(same_rules)});
  if (call.operands.empty())
    throw InputError("merge takes the reports of all shards, as 'check --shard I/K --json' prints them");
  int empty = 0;
  const std::vector<Reported> shards = load_reports(call.operands, &empty, same_rules);
  const std::vector<Result> results = merge(shards, empty, same_rules);
  if (out) require_writable(*out);
  if (out) outlive_reader();
  for (std::size_t i = 1; i <= results.size() && !call.json; ++i)
    output_stream() << table_part({results.data(), i},
                                  i == results.size() || !same_series(results[i - 1], results[i]));
  deliver(call, out, results, report_json(results));
  return exit_code_of(results);
}

const Register<Command> merge_command(
    {{.name = "merge",
      .summary = "Join the reports of shards",
      .operands = "FILE...",
      .examples = {"histree check norris --n 10 --shard 0/2 --state saved --json > part-0.json",
                   "histree check norris --n 10 --shard 1/2 --state saved --json > part-1.json",
                   "histree merge part-*.json"}},
     merge_reports});

}  // namespace
}  // namespace histree
