#include "campaign/check.hpp"

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/options.hpp"
#include "campaign/result_json.hpp"
#include "campaign/running/runner.hpp"
#include "campaign/store/output_folder.hpp"
#include "cli/common.hpp"
#include "engines/static/given_graphs.hpp"
#include "engines/static/listed_networks.hpp"
#include "render/text/table.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

/// A counterexample does not wait for the later sizes, during which the process may be killed.
void log_early(const std::string& out, const Result& result) try {
  if (const Witness* witness = result.counterexample()) log_witness(out, *witness);
} catch (const std::runtime_error&) {
  return;  // The report tries again, and tells of it.
}

/// With `print`, each row of the tables comes as soon as it is known.
std::vector<Result> run_checks(const std::vector<Job>& jobs, Runner& runner, bool print,
                               const std::optional<std::string>& out) {
  std::vector<Result> results;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    // Sampling would use up any time, so it gets an even share.
    const std::size_t parts = jobs[i].method->engine == "random" ? jobs.size() - i : 1;
    results.push_back(runner.run(jobs[i], runner.share(parts)));
    if (i == 0 && runner.refused() && !results[0].stopped.empty()) runner.rethrow();
    mark_least_sizes(results);
    const bool ends = i + 1 == jobs.size() || jobs[i + 1].question.claim != jobs[i].question.claim;
    if (print) {
      output_stream() << table_part(results, ends) << std::flush;
    } else {
      log_if_long(results[i]);
    }
    if (out) log_early(*out, results[i]);
  }
  return results;
}

/// Reads the graphs of --from into `given`, whose method the jobs use.
std::vector<Job> jobs_from_graphs(const std::string& path, const Request& request, const Runner& runner,
                                  std::optional<GivenGraphs>& given) {
  if (!request.engine.empty() && request.engine != "search")
    throw InputError("--from needs the search engine");
  for (const Question& question : plan_questions(request)) {
    if (!statics::is_about_divergence(*question.claim))
      throw InputError("--from is for claims such as norris, not for " + question.claim->name);
  }
  const Budget budget(runner.share(1));
  given.emplace(path, budget);
  std::vector<Job> jobs = plan_jobs(request, given->method, given->sizes);
  if (jobs.empty() && !budget.spent())
    throw InputError("--from " + path + ": no graph has a size that the claim and --n allow");
  if (jobs.empty()) note_stream() << "Stopped before any graph was read: " << budget.reason() << ".\n";
  return jobs;
}

ExitCode check_claims(Call& call) {
  Request request;
  std::optional<std::string> state, out, from;
  bool same_rules = false;
  call.parse(job_options(request) + limit_options(request.limits) +
             Options{state_option(state),
                     same_rules_option(same_rules),
                     out_option(out),
                     {"--from", "FILE|-",
                      "for norris and static-refinement: only these graphs, in graph6, sparse6 or digraph6",
                      into(from)}});
  request.claims = call.claims();
  if (from && (state || request.settings.shard != Shard{}))
    throw InputError(std::string("--from does not go with ") + (state ? "--state" : "--shard"));
  Runner runner(request.limits);
  std::optional<GivenGraphs> given;
  catch_interrupts();
  std::vector<Job> jobs = from ? std::vector<Job>{} : plan_jobs(request, runner.clock());
  if (out) require_writable(*out);
  if (out || state) outlive_reader();
  if (from) jobs = jobs_from_graphs(*from, request, runner, given);
  runner.audit_ahead(jobs);
  if (state) runner.state.emplace(*state, jobs, same_rules);
  const std::vector<Result> results = run_checks(jobs, runner, !call.json, out);
  deliver(call, out, results, report_json(results));
  runner.rethrow();
  return results.empty() ? ExitCode::inconclusive : exit_code_of(results);
}

const Register<Command> check_command(
    {{.name = "check",
      .summary = "Find each claim's worst case for each n, and hold it against the bound",
      .operands = "CLAIM...",
      .examples = {"histree check stabilizing-counting --n 2..7",
                   "histree check stabilizing-counting --n 4 --bound '2n-3' --out found",
                   "histree check norris --n 11 --state saved --time-limit 8h",
                   "histree check mine.py --n 2..5", "nauty-geng -c 8 | histree check norris --from -"}},
     check_claims});

}  // namespace
}  // namespace histree
