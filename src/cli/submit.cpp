#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/build.hpp"
#include "campaign/options.hpp"
#include "campaign/running/runner.hpp"
#include "campaign/store/output_folder.hpp"
#include "campaign/store/slurm.hpp"
#include "cli/command.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

/// The options of `check` that go to each shard as they are.
Options forwarded_options(Request& request, std::vector<std::string>& words) {
  Options options = all_but(job_options(request), {"--shard", "--threads"}) + limit_options(request.limits);
  for (Option& option : options) {
    option.read = [option, &words](const std::string& text) {
      option.read(text);
      words.push_back(option.value.empty() ? option.name : option.name + "=" + text);
    };
  }
  return options;
}

/// Finds every mistake here that a task would find after hours in the queue.
void rehearse(const Submission& submission, const Request& request, bool dry_run) {
  const std::vector<Job> jobs = plan_jobs(request);
  Runner runner(request.limits);
  for (const Job& job : jobs) {
    if (job.method->shards || submission.shards == 1) continue;
    note_stream() << fmt::format("{} at n = {} is not divided: shard 0 will do it all.\n",
                                 job.question.claim->name, job.question.n);
  }
  for (const Job& job : jobs) {
    const Claim& claim = *job.question.claim;
    // What cannot be fingerprinted differs even from itself.
    const std::string doubts = changes_since(build_of(claim), claim);
    if (doubts.empty() || submission.same_rules) continue;
    throw InputError(
        fmt::format("the shards of {} could not be shown to have the same rules: {}. To vouch "
                    "that they will, add --same-rules.",
                    claim.name, doubts));
  }
  if (const auto most = largest_array(); most && submission.shards > *most) {
    throw InputError(
        fmt::format("--shards {}: this cluster's MaxArraySize allows {} at most", submission.shards, *most));
  }
  if (dry_run) return;
  require_writable(submission.folder / "shards");
  runner.state.emplace(submission.state, jobs, submission.same_rules);
}

ExitCode submit_check(Call& call) {
  Request request;
  Submission submission;
  std::optional<int> shards, threads;
  bool dry_run = false;
  call.parse(
      Options{{"--shards", "K", "the number of tasks in the array", into(shards)},
              {"--out", "DIR", "for the state, the logs and the reports; all nodes must see it",
               into(submission.folder)},
              {"--threads", "K", "the processors of each task", into(threads)},
              {"--sbatch", "'OPTIONS'", "more options for sbatch, such as '--partition=long --time=8:00:00'",
               into(submission.sbatch, split_words)},
              same_rules_option(submission.same_rules),
              {"--dry-run", "", "print the sbatch commands instead of running them", into(dry_run)}} +
      forwarded_options(request, submission.check));
  if (!shards || submission.folder.empty())
    throw InputError("submit needs --shards K and --out DIR, a folder that all nodes share");
  require_range(shards, "--shards", 1, 100'000);
  request.claims = call.claims();
  request.settings.shard.count = submission.shards = *shards;
  if (threads) request.settings.threads = submission.threads = *threads;
  submission.check.insert(submission.check.begin(), call.operands.begin(), call.operands.end());
  for (const std::string& script : call.scripts)
    submission.scripts.push_back(std::filesystem::absolute(script));
  submission.folder = std::filesystem::absolute(submission.folder);
  submission.state = submission.folder / "state";
  rehearse(submission, request, dry_run);
  Json json = {{"format", "histree-submission"}, {"version", 1}, {"folder", submission.folder.string()}};
  std::string text;
  if (dry_run) {
    json["script"] = text = fmt::format("array=$(\n{}\n) &&\n{}\n", submission.array_command(),
                                        submission.merge_command("\"${array%;*}\""));
  } else {
    const std::string array = submit_job(submission.array_command());
    std::string merge;
    try {
      merge = submit_job(submission.merge_command(array));
    } catch (const InputError& error) {
      throw InputError(fmt::format(
          "the shards are job {}, but for their merge {}. When they end, run: histree merge {}/shards/*.json",
          array, error.what(), shell_word(submission.folder)));
    }
    json["array_job"] = array;
    json["merge_job"] = merge;
    text = fmt::format(
        "Submitted {} shards as job {}, and their merge as job {}.\nThe result will be in {}. To resume "
        "unfinished shards, submit the same again.\n",
        submission.shards, array, merge, (submission.folder / "merge.log").string());
  }
  output_stream() << (call.json ? pretty(json) : text);
  return ExitCode::success;
}

const Register<Command> submit_command(
    {{.name = "submit",
      .summary = "Run a check as a Slurm job array of shards, with a job that merges them",
      .operands = "CLAIM...",
      .examples = {"histree submit norris --n 11 --shards 64 --out norris-11 --sbatch '--time=2:00:00'"}},
     submit_check});

}  // namespace
}  // namespace histree
