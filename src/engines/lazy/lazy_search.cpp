#include "engines/lazy/lazy_search.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "engines/core/buffered_journal.hpp"
#include "engines/explicit/liveness/liveness.hpp"
#include "engines/explicit/views/view_search.hpp"
#include "engines/lazy/walk.hpp"
#include "support/threads.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace lazy {
namespace {

/// Past the horizon, the views get this many visits to run out, in the upper levels and again in each task.
constexpr std::uint64_t most_late_visits = 100'000;

class Search {
 public:
  Search(const Question& question, Context& context, const LazyOptions& options)
      : context_(context),
        options_(options),
        horizon_(question, context.settings),
        tree_{question.subject<Settling>()->algorithm(), question, horizon_.least(),
              Shapes(question.n,
                     {.model = question.model, .budget = &context.budget, .relayed = options.relayed})},
        farthest_(context.settings.horizon.value_or(4 * tree_.horizon + 64)) {}

  Finding run() {
    const std::size_t tasks = options_.tasks;
    while (!frontier_.empty() && frontier_.size() < tasks && time_ < farthest_ &&
           upper_.late_visits <= most_late_visits && tree_.first_wrong > time_ && add_level(64 * tasks)) {
    }
    Tally lower{.cut = !frontier_.empty()};
    if (frontier_.size() >= tasks && time_ < farthest_ && tree_.first_wrong > time_) lower = search_below();
    Tally all = upper_;
    if (context_.settings.shard.index > 0) all.visits = 0;
    all.add(lower);
    return conclude(all);
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool goes_on() {
    if (context_.budget.spent()) stopped_ = true;
    return !stopped_;
  }

  /// Moves the frontier one level down, or as much of it as gives `most` trails.
  bool add_level(std::size_t most) {
    const Walk::Pause pause = [&](const Task&) { return goes_on(); };
    std::vector<Trail> next;
    for (auto trail = frontier_.begin(); trail != frontier_.end(); ++trail) {
      if (next.size() >= most) {
        next.insert(next.end(), trail, frontier_.end());
        frontier_ = std::move(next);
        return false;
      }
      Task task;
      if (goes_on()) walk_.run(*trail, time_ + 1, task, pause, &next);
      task.tally.cut = false;
      upper_.add(task.tally);
      if (context_.progress.due())
        context_.progress.show(fmt::format("depth {}, {} visits", time_ + 1, upper_.visits));
      stopped_ = !task.done;
      if (stopped_) return false;
    }
    frontier_ = std::move(next);
    ++time_;
    return true;
  }

  /// Tries for all times first. If the views do not run out, the horizon has to do.
  Tally search_below() {
    int last = farthest_;
    Tally tally = search_tasks(last);
    if (endless_) {
      last = std::max(time_, tree_.horizon);
      endless_ = false;
      past_horizon_ = tally.overdue;
      tree_.first_wrong = std::numeric_limits<int>::max();
      tally = last > time_ ? search_tasks(last) : Tally{.cut = true};
    }
    if (!stopped_) time_ = last;
    return tally;
  }

  /// Searches below this shard's trails of the frontier, on all threads.
  Tally search_tasks(int last) {
    BufferedJournal journal(context_.checkpoint,
                            fmt::format("{}-{}", options_.relayed ? "relayed" : "lazy", last));
    std::map<std::size_t, Task> saved = read_tasks(journal);
    const int shard = context_.settings.shard.index;
    const int shards = context_.settings.shard.count;
    const auto is_endless = [&](const Tally& tally) {
      return last > tree_.horizon && (tally.cut || tally.late_visits > most_late_visits);
    };
    std::mutex mutex;
    std::size_t next = shard;
    Tally all;
    const auto work = [&] {
      Walk walk(tree_);
      std::unique_lock lock(mutex);
      while (next < frontier_.size() && !endless_ && goes_on()) {
        const std::size_t number = std::exchange(next, next + shards);
        Task task = saved.contains(number) ? saved[number] : Task{};
        const auto save = [&] {
          journal.write(fmt::format("{} {}", number, to_text(task)));
          journal.mark();
        };
        Clock::time_point due = Clock::now() + std::chrono::seconds(2);
        const Walk::Pause pause = [&](const Task&) {
          if (is_endless(task.tally)) endless_ = true;
          if (goes_on() && !endless_ && Clock::now() < due) return true;
          due = Clock::now() + std::chrono::seconds(2);
          const std::lock_guard guard(mutex);
          save();
          show_progress(number, all.visits + task.tally.visits);
          return !stopped_ && !endless_;
        };
        if (!task.done) {
          lock.unlock();
          walk.run(frontier_[number], last, task, pause);
          lock.lock();
          if (task.done && journal.kept()) save();
        }
        if (is_endless(task.tally)) endless_ = true;
        if (!task.done && !endless_) stopped_ = true;
        all.add(task.tally);
        show_progress(number, all.visits);
      }
    };
    on_threads(context_.settings.threads, [&](int) {
      try {
        work();
      } catch (...) {
        stopped_ = true;
        throw;
      }
    });
    journal.save();
    return all;
  }

  std::map<std::size_t, Task> read_tasks(const BufferedJournal& journal) {
    std::map<std::size_t, Task> tasks;
    journal.read([&](const std::string& record) {
      std::istringstream text(record);
      for (std::size_t number = 0; text >> number;) {
        if (number >= frontier_.size() || !(text >> tasks[number])) refuse_journal();
        const std::optional<BadView>& view = tasks[number].tally.most_severe;
        if (view && view->failure == Failure::wrong) tree_.meet_wrong(view->time);
      }
    });
    return tasks;
  }

  /// Subtrees differ too much in size for an estimate of the time left.
  void show_progress(std::size_t task, std::uint64_t visits) {
    if (context_.progress.due())
      context_.progress.show(fmt::format("subtree {} of {}, {} visits", task + 1, frontier_.size(), visits));
  }

  Finding conclude(const Tally& all) {
    const bool wrong = all.most_severe && all.most_severe->failure == Failure::wrong;
    Exploration met{.stopped = stopped_ ? context_.budget.reason() : "",
                    .depth_first = true,
                    .unbounded = !wrong && all.unbounded};
    // The try for all times may have met a failure that the search up to the horizon did not.
    const bool by_luck = !wrong && !all.overdue && past_horizon_;
    const bool late = by_luck || (all.most_severe && all.most_severe->time >= time_);
    if (stopped_ || all.cut || by_luck) met.frontier = {time_, time_, late};
    const bool shorter = !wrong && all.overdue && ((met.frontier && late) || all.unbounded);
    Finding finding;
    if (const std::optional<BadView>& view = by_luck   ? past_horizon_
                                             : shorter ? all.overdue
                                                       : all.most_severe) {
      met.witness = walk_.witness(*view);
      finding.rank = fmt::format("{:08x}{:08x}", view->time, fmt::join(view->trail, ""));
      if (!met.witness) return {.note = "stopped: " + context_.budget.reason()};
    }
    // After a wrong output the search narrows, at a moment that depends on the threads.
    if (!wrong && !all.visits_vary) finding.explored = {{"visits", all.visits}};
    if (makes_promises(*tree_.algorithm.fold(tree_.question.model, tree_.question.n)))
      finding.trusted = {"write", "committed"};
    decide_liveness(tree_.question, context_, met);
    conclude_search(tree_.question, horizon_, std::move(met), finding);
    return finding;
  }

  Context& context_;
  LazyOptions options_;
  Horizon horizon_;
  Tree tree_;
  int farthest_;
  Walk walk_{tree_};
  /// All views up to time_ were met. Those not yet met continue these trails, which are in order.
  std::vector<Trail> frontier_ = {Trail()};
  int time_ = -1;
  Tally upper_;
  /// A bad view from a try for all times that was given up.
  std::optional<BadView> past_horizon_;
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> endless_ = false;
};

std::optional<std::string> objection(const Question& question) {
  if (auto reason = objection_to_views(question)) return reason;
  if (question.subject<Settling>()->algorithm().fold(question.model, question.n)->keeps_levels()) return {};
  return "the fold keeps no levels";
}

const Register<Method> lazy_search_method({
    .engine = "search",
    .name = "lazy",
    .shards = true,
    .serves =
        [](const Claim& claim) { return dynamic_cast<const Settling*>(claim.subject.get()) != nullptr; },
    .objection = objection,
    .solve = [](const Question& question, Context& context) { return search_lazily(question, context); },
    .trusts = true,
    .honours = {.shape = true},
});

}  // namespace
}  // namespace lazy

Finding search_lazily(const Question& question, Context& context, const LazyOptions& options) {
  return lazy::Search(question, context, options).run();
}

}  // namespace histree
