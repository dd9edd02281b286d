#include <fmt/format.h>

#include <algorithm>

#include "campaign/check.hpp"
#include "campaign/running/suite.hpp"

namespace histree {
namespace {

/// A guess of how much more one more agent costs.
constexpr double growth_per_agent = 8;

/// How far a ladder has come.
struct Ascent {
  const Ladder* jobs = nullptr;
  std::vector<Result> results;  ///< one for each job
  std::size_t next = 0;
  double guess = 0;  ///< of the seconds that the next job takes
  bool retry = false;

  bool open() const { return next < results.size(); }
};

double guess_seconds(const Ascent& ascent, const std::vector<Result>& ledger) {
  const Result& next = ascent.results[ascent.next];
  const auto entry = std::ranges::find_if(
      ledger, [&](const Result& other) { return same_question(other, next) && other.engine == next.engine; });
  if (entry != ledger.end()) return entry->seconds;
  return ascent.next == 0 ? 0 : growth_per_agent * ascent.results[ascent.next - 1].seconds;
}

/// A job gets its ladder's even share of the time left, or twice its guessed cost. A first try never gets
/// more than half while other ladders wait, so a size that is too hard cannot starve them.
std::optional<double> slice_for(const Ascent& ascent, const std::vector<Ascent>& all, const Runner& runner) {
  const auto open = std::ranges::count_if(all, &Ascent::open);
  const auto even = runner.share(open);
  if (!even) return {};
  const Job& job = (*ascent.jobs)[ascent.next];
  if (job.method->engine == "random" && !job.settings.cases) {
    std::size_t waiting = 0;
    for (const Ascent& other : all) waiting += other.results.size() - other.next;
    return runner.share(waiting);
  }
  if (ascent.retry) return std::max(*even, ascent.guess);
  return std::max(*even, std::min(2 * ascent.guess, runner.share(2).value_or(0)));
}

}  // namespace

std::vector<Result> climb(const std::vector<Ladder>& ladders, const std::vector<Result>& ledger,
                          Runner& runner, const std::function<void(const Result&)>& done) {
  std::vector<Ascent> all;
  std::size_t total = 0;
  for (const Ladder& ladder : ladders) {
    Ascent& ascent = all.emplace_back(Ascent{&ladder});
    for (const Job& job : ladder)
      ascent.results.push_back(
          not_done(job, "not reached", "not started: the suite did not reach this size"));
    ascent.guess = guess_seconds(ascent, ledger);
    total += ladder.size();
  }
  Progress progress("suite");
  std::size_t finished = 0;
  while (!runner.over() && std::ranges::any_of(all, &Ascent::open)) {
    if (progress.due()) progress.show(fmt::format("{} of {} checks done", finished, total));
    Ascent& ascent = *std::ranges::min_element(
        all, {}, [](const Ascent& other) { return std::pair(!other.open(), other.guess); });
    const auto slice = slice_for(ascent, all, runner);
    Result result = runner.run((*ascent.jobs)[ascent.next], slice);
    const std::string stopped = result.stopped;
    done(result);
    // A second try may be cut shorter than the first, whose witness must not be lost.
    Result& kept = ascent.results[ascent.next];
    if (stopped.empty() || !ascent.retry || !exceeds(kept, result)) kept = std::move(result);
    ascent.retry = stopped == "time limit";
    if (ascent.retry) {
      ascent.guess = 2 * slice.value_or(0);
    } else if (!stopped.empty()) {
      ascent.next = ascent.results.size();
    } else {
      ++finished;
      ++ascent.next;
      if (ascent.open()) ascent.guess = guess_seconds(ascent, ledger);
    }
  }
  std::vector<Result> results;
  for (const Ascent& ascent : all)
    results.insert(results.end(), ascent.results.begin(), ascent.results.end());
  mark_least_sizes(results);
  return results;
}

}  // namespace histree
