// Runs one climb after another (climb.hpp), each from fresh samples. Threads take whole climbs, and their
// results are added in order, so the finding does not depend on which thread ran which.
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <limits>
#include <map>
#include <mutex>
#include <nlohmann/json.hpp>

#include "engines/core/buffered_journal.hpp"
#include "engines/core/scripts.hpp"
#include "engines/random/climb.hpp"
#include "support/threads.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

constexpr std::uint64_t no_last_case = std::numeric_limits<std::uint64_t>::max();

/// The length of the climb that follows case `before`. Short ones come first, as easy failures need no more.
std::uint64_t climb_length(std::uint64_t before) {
  return std::clamp<std::uint64_t>(before / 4, 100, 20'000);
}

/// A second or two of work for the paper's Counting algorithms.
std::uint64_t default_cases(int n, int horizon) {
  return std::clamp<std::uint64_t>(25'000'000 / (std::uint64_t{1} * n * (n + 10) * (horizon + 1)), 20,
                                   10'000);
}

/// The checkpoint of the first climbs, all of which are finished. Stored files call the most severe failure
/// "gravest".
std::string sample_record(const Question& question, Sample sample) {
  Json record = {
      {"gravest_case", sample.most_severe_case}, {"sampled", sample.sampled}, {"varied", sample.varied}};
  if (sample.most_severe) {
    sample.most_severe->claim = question.claim->name;
    record["gravest"] = to_json(*sample.most_severe);
  }
  return record.dump();
}

Sample sample_from(const std::string& text) {
  if (text.empty()) return {};
  const Field record = Field::parse({"the saved hunt", text});
  const auto count = [&](const std::string& name) { return record[name].json().get<std::uint64_t>(); };
  Sample sample{
      .most_severe_case = count("gravest_case"), .sampled = count("sampled"), .varied = count("varied")};
  if (const auto most_severe = record.find("gravest")) sample.most_severe = witness_from_json(*most_severe);
  return sample;
}

class RandomSearch {
 public:
  RandomSearch(const Question& question, Context& context)
      : question_(question), context_(context), climber_(question, context.settings) {
    if (context.settings.cases) {
      last_case_ = *context.settings.cases;
    } else if (!context.budget.seconds_left()) {
      last_case_ = default_cases(question.n, climber_.horizon());
      default_budget_.emplace(default_sampling_seconds);
    }
    sample_ = sample_from(journal_.last());
    handed_out_ = sample_.cases();
  }

  Finding run() {
    if (!climber_.has_cases()) return {.note = "no size of rival is possible"};
    const auto work = [&](int /*thread*/) {
      while (climb_once()) continue;
    };
    on_threads(context_.settings.threads, work, [&] { last_case_ = 0; });
    for (auto& [before, sample] : waiting_) {
      if (!climber_.refutes(sample_.most_severe)) sample_.add(std::move(sample));
    }
    return finding();
  }

 private:
  bool out_of_time() const {
    return context_.budget.spent() || (default_budget_ && default_budget_->spent());
  }

  bool climb_once() {
    std::unique_lock lock(mutex_);
    const std::uint64_t before = handed_out_;
    if (before >= last_case_ || out_of_time()) return false;
    const std::uint64_t length = climb_length(before);
    handed_out_ += length;
    lock.unlock();
    Sample sample = climber_.climb(before, length, context_.budget, [&](std::uint64_t number) {
      if (context_.progress.due()) show_progress();
      return number <= last_case_ && !out_of_time() && ++tried_ > 0;
    });
    lock.lock();
    if (climber_.refutes(sample.most_severe))
      last_case_ = std::min(last_case_.load(), before + sample.cases());
    waiting_.emplace(before, std::move(sample));
    add_finished_climbs();
    return true;
  }

  void add_finished_climbs() {
    for (auto next = waiting_.begin(); next != waiting_.end(); next = waiting_.erase(next)) {
      auto& [before, sample] = *next;
      if (before != sample_.cases() || sample.cases() < climb_length(before) ||
          climber_.refutes(sample.most_severe))
        break;
      sample_.add(std::move(sample));
    }
    journal_.mark();
    if (out_of_time()) journal_.save();
  }

  void show_progress() {
    const std::scoped_lock lock(mutex_);
    const std::uint64_t last = last_case_;
    const std::uint64_t done = std::max<std::uint64_t>(tried_, sample_.cases());
    context_.progress.show(fmt::format("seed {}, {} cases, worst so far {}", context_.settings.seed, done,
                                       sample_.most_severe ? sample_.most_severe->time + 1 : 0),
                           last == no_last_case ? std::nullopt : std::optional(1.0 * done / last));
  }

  Finding finding() const {
    Finding found{
        .witness = sample_.most_severe,
        .coverage = {.networks = Coverage::Networks::sample,
                     .count = sample_.cases(),
                     .up_to_time = climber_.horizon()},
        .explored = {{"cases", sample_.cases()}, {"sampled", sample_.sampled}, {"varied", sample_.varied}}};
    if (climber_.steps() < climber_.horizon() && !question_.model.is_static) {
      found.coverage.terms.push_back(fmt::format("static from step {} on", climber_.steps()));
    }
    found.note =
        why_sampling_ended(climber_.refutes(found.witness), context_.budget, sample_.cases() < last_case_);
    if (question_.bound && climber_.horizon() < *question_.bound)
      found.note += "; the horizon lies before the bound";
    if (!found.witness) return found;

    Witness& witness = *found.witness;
    found.note += fmt::format("; the witness comes from case {}", sample_.most_severe_case);
    found.unbounded = witness.failure == Failure::endless;
    if (witness.failure != Failure::late) {
      witness = climber_.shrunk(witness, context_.budget);
    } else if (witness.time == climber_.horizon()) {
      found.note += ", which has not settled by the horizon";
    }
    return found;
  }

  const Question& question_;
  Context& context_;
  Climber climber_;
  std::optional<Budget> default_budget_;
  std::atomic<std::uint64_t> last_case_ = no_last_case;
  std::atomic<std::uint64_t> tried_ = 0;

  std::mutex mutex_;
  std::uint64_t handed_out_ = 0;
  Sample sample_;  ///< of the first climbs, as far as they are whole and refute nothing
  std::map<std::uint64_t, Sample> waiting_;  ///< of the others, by the number of cases before them
  /// Each record repeats a whole witness, so they come less often than in a search.
  BufferedJournal journal_{context_.checkpoint, "climbs",
                           [this] { return sample_record(question_, sample_); }, std::chrono::seconds(5)};
};

const Register<Method> random_search_method({
    .engine = "random",
    .name = "climb",
    .serves = [](const Claim& claim) { return !protocols::is_protocol(claim); },
    .solve = [](const Question& question, Context& context) { return RandomSearch(question, context).run(); },
    .honours = Honours::all(),
});

}  // namespace
}  // namespace histree
