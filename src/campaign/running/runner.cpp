#include "campaign/running/runner.hpp"

#include <algorithm>
#include <limits>

#include "campaign/auditing.hpp"
#include "campaign/build.hpp"
#include "campaign/check.hpp"
#include "campaign/credibility.hpp"
#include "network/all_networks.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

std::optional<double> checked_seconds(const Limits& given) {
  if (given.seconds && !(*given.seconds > 0 && *given.seconds < 1e9))
    throw InputError("--time-limit: expected a positive time");
  require_range(given.bytes, "--memory-limit in bytes", 1, std::int64_t{1} << 60);
  return given.seconds;
}

void require_replay(const Result& saved, bool vouched) {
  const auto flaw = flaw_in(saved);
  if (!flaw) return;
  if (!vouched && is_built_in(find_claim(saved.claim)))
    throw InternalFault("a saved result does not replay: " + *flaw);
  throw InputError(
      question_text(saved) +
      ": the saved result does not replay, so the rules are not the same. Name another folder. " + *flaw);
}

}  // namespace

Runner::Runner(const Limits& given)
    : clock_(checked_seconds(given), std::numeric_limits<std::uint64_t>::max()),
      bytes_(Budget({}, given.bytes).bytes()) {}

std::optional<double> Runner::share(std::size_t parts) const {
  const auto left = clock_.seconds_left();
  return left ? std::optional(*left / static_cast<double>(parts)) : std::nullopt;
}

void Runner::audit_ahead(std::vector<Job>& jobs) const {
  for (auto job = jobs.begin(); job != jobs.end(); ++job) {
    if (!wants_audit(*job) || (job + 1 != jobs.end() && job[1].question.claim == job->question.claim))
      continue;
    audit_first(*job, clock_);
    job->audited_ahead = true;
  }
}

void Runner::resume(const Job& job, const Budget& budget, Result& result) {
  JobState saved(*state, job);
  const bool vouched = saved.record_vouching();
  // How far such sampling gets depends on the time, and an export is made only by doing the work.
  const bool timed = result.sampled() && !job.settings.cases && clock_.seconds_left();
  if (auto before = saved.saved_result(); before && !timed && job.settings.export_folder.empty()) {
    require_replay(*before, vouched);
    if (wants_audit(job) && !before->audited && !job.audited_ahead) audit_first(job, budget);
    result = std::move(*before);
    result.audited = result.audited || (wants_audit(job) && !result.trusted.empty() && !budget.spent());
    // The shard now counts as one of this build, so that it merges with the others.
    if (vouched && result.shard) result.build = not_done(job, "", "").build;
  } else {
    result = check(job, budget, &saved);
    // A solver that gave up may do better next time.
    const bool settled = result.complete || result.sampled() || result.verdict == Verdict::refuted;
    const bool hurried = result.witness && budget.overdue(0.5);  // so the witness may be less minimal
    if (settled && result.stopped.empty() && !timed && !hurried) saved.save_result(result);
  }
  if (vouched) result.trusted.push_back(vouched_rules);
}

Result Runner::run(const Job& job, std::optional<double> seconds) {
  // Shards and saved work are known by the steps that their shape accepts, which can take long to list.
  const auto list_shape = [&] {
    shape_fingerprint(job.question.n + job.question.model.rivals, job.question.model);
  };
  if (!refused_ && (state || job.settings.shard.count > 1) && !within(clock_, 1, list_shape))
    return not_done(job, clock_.reason(), "not started: " + clock_.reason());
  Result result = not_done(job, "failure", "not started after a failure");
  if (refused_) return result;
  result.note = "failed";
  const auto left = clock_.seconds_left();
  // Each job has its own budget, so that one that needs too much memory does not stop the next.
  const Budget budget(left && seconds ? std::min(left, seconds) : left, bytes_);
  try {
    if (state) {
      resume(as_begun(*state, job), budget, result);
    } else {
      result = check(job, budget);
    }
  } catch (const std::exception& error) {
    refused_ = dynamic_cast<const InputError*>(&error) != nullptr ||
               dynamic_cast<const std::filesystem::filesystem_error*>(&error) != nullptr;
    if (!failure_) failure_ = std::current_exception();
  }
  return_freed_memory();
  return result;
}

void Runner::rethrow() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace histree
