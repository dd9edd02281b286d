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

/// The search gives up on covering all times after this many visits past the horizon. The upper levels and
/// each task are counted separately.
constexpr std::uint64_t most_visits_past_horizon = 100'000;

/// Expands the upper levels breadth first, and then searches the subtrees below that frontier as independent
/// tasks.
class Search {
 public:
  Search(const Question& question, Context& context, const LazyOptions& options)
      : context_(context),
        options_(options),
        horizon_(question, context.settings),
        tree_{question.subject<Settling>()->algorithm(), question, horizon_.least(),
              MoveGroups(question.n,
                         {.model = question.model, .budget = &context.budget, .relayed = options.relayed})},
        greatest_depth_(context.settings.horizon.value_or(4 * tree_.horizon + 64)) {}

  Finding run() {
    const std::size_t tasks = options_.tasks;
    while (!frontier_.empty() && frontier_.size() < tasks && time_ < greatest_depth_ &&
           upper_.visits_past_horizon <= most_visits_past_horizon && tree_.first_wrong > time_ &&
           add_level(64 * tasks)) {
    }
    Summary lower{.truncated = !frontier_.empty()};
    if (frontier_.size() >= tasks && time_ < greatest_depth_ && tree_.first_wrong > time_)
      lower = search_below();
    Summary all = upper_;
    // Every shard visits the upper levels, and only the first counts them.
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

  /// Moves the frontier one level down. Returns false if it ends early, because the new frontier has reached
  /// `most` paths or the budget is spent.
  bool add_level(std::size_t most) {
    const Walk::Pause pause = [&](const Task&) { return goes_on(); };
    std::vector<ChoicePath> next;
    for (auto path = frontier_.begin(); path != frontier_.end(); ++path) {
      if (next.size() >= most) {
        next.insert(next.end(), path, frontier_.end());
        frontier_ = std::move(next);
        return false;
      }
      Task task;
      if (goes_on()) walk_.run(*path, time_ + 1, task, pause, &next);
      task.summary.truncated = false;
      upper_.add(task.summary);
      if (context_.progress.due())
        context_.progress.show(fmt::format("depth {}, {} visits", time_ + 1, upper_.visits));
      stopped_ = !task.done;
      if (stopped_) return false;
    }
    frontier_ = std::move(next);
    ++time_;
    return true;
  }

  /// First makes a deep pass, which covers all times if every branch ends. If that pass grows too deep, a
  /// second pass stops at the horizon.
  Summary search_below() {
    int last = greatest_depth_;
    Summary summary = search_tasks(last);
    if (deep_pass_failed_) {
      last = std::max(time_, tree_.horizon);
      deep_pass_failed_ = false;
      from_deep_pass_ = summary.first_from_horizon;
      tree_.first_wrong = std::numeric_limits<int>::max();
      summary = last > time_ ? search_tasks(last) : Summary{.truncated = true};
    }
    if (!stopped_) time_ = last;
    return summary;
  }

  /// Searches this shard's subtrees of the frontier up to time `last`, on all threads.
  Summary search_tasks(int last) {
    BufferedJournal journal(context_.checkpoint,
                            fmt::format("{}-{}", options_.relayed ? "relayed" : "lazy", last));
    std::map<std::size_t, Task> saved = read_tasks(journal);
    const int shard = context_.settings.shard.index;
    const int shards = context_.settings.shard.count;
    const auto is_too_deep = [&](const Summary& summary) {
      return last > tree_.horizon &&
             (summary.truncated || summary.visits_past_horizon > most_visits_past_horizon);
    };
    std::mutex mutex;
    std::size_t next = shard;
    Summary all;
    const auto work = [&] {
      Walk walk(tree_);
      std::unique_lock lock(mutex);
      while (next < frontier_.size() && !deep_pass_failed_ && goes_on()) {
        const std::size_t number = std::exchange(next, next + shards);
        Task task = saved.contains(number) ? saved[number] : Task{};
        const auto save = [&] {
          journal.write(fmt::format("{} {}", number, to_text(task)));
          journal.mark();
        };
        Clock::time_point due = Clock::now() + std::chrono::seconds(2);
        const Walk::Pause pause = [&](const Task&) {
          if (is_too_deep(task.summary)) deep_pass_failed_ = true;
          if (goes_on() && !deep_pass_failed_ && Clock::now() < due) return true;
          due = Clock::now() + std::chrono::seconds(2);
          const std::lock_guard guard(mutex);
          save();
          show_progress(number, all.visits + task.summary.visits);
          return !stopped_ && !deep_pass_failed_;
        };
        if (!task.done) {
          lock.unlock();
          walk.run(frontier_[number], last, task, pause);
          lock.lock();
          if (task.done && journal.kept()) save();
        }
        if (is_too_deep(task.summary)) deep_pass_failed_ = true;
        if (!task.done && !deep_pass_failed_) stopped_ = true;
        all.add(task.summary);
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
        const std::optional<BadView>& view = tasks[number].summary.most_severe;
        if (view && view->failure == Failure::wrong) tree_.record_wrong(view->time);
      }
    });
    return tasks;
  }

  /// Subtrees differ too much in size for an estimate of the time left.
  void show_progress(std::size_t task, std::uint64_t visits) {
    if (context_.progress.due())
      context_.progress.show(fmt::format("subtree {} of {}, {} visits", task + 1, frontier_.size(), visits));
  }

  Finding conclude(const Summary& all) {
    const bool wrong = all.most_severe && all.most_severe->failure == Failure::wrong;
    Exploration met{.stopped = stopped_ ? context_.budget.reason() : "",
                    .depth_first = true,
                    .unbounded = !wrong && all.unbounded};
    // The abandoned deep pass may have found a failure past the horizon, where the second pass did not look.
    const bool only_in_deep_pass = !wrong && !all.first_from_horizon && from_deep_pass_;
    const bool late = only_in_deep_pass || (all.most_severe && all.most_severe->time >= time_);
    if (stopped_ || all.truncated || only_in_deep_pass) met.frontier = {time_, time_, late};
    // If failures go on past the search, there is no last one to show, so the witness is the first from the
    // horizon on.
    const bool shorter = !wrong && all.first_from_horizon && ((met.frontier && late) || all.unbounded);
    Finding finding;
    if (const std::optional<BadView>& view = only_in_deep_pass ? from_deep_pass_
                                             : shorter         ? all.first_from_horizon
                                                               : all.most_severe) {
      met.witness = walk_.witness(*view);
      finding.rank = fmt::format("{:08x}{:08x}", view->time, fmt::join(view->path, ""));
      if (!met.witness) return {.note = "stopped: " + context_.budget.reason()};
    }
    // A wrong output prunes the search from a moment that depends on the threads, so the count would not be
    // reproducible.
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
  SearchTree tree_;
  int greatest_depth_;
  Walk walk_{tree_};
  /// All views up to time_ have been visited. Every other view extends one of these paths, which are in
  /// lexicographic order.
  std::vector<ChoicePath> frontier_ = {ChoicePath()};
  int time_ = -1;
  Summary upper_;
  /// The first bad view from the horizon on that the deep pass found, if that pass was abandoned.
  std::optional<BadView> from_deep_pass_;
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> deep_pass_failed_ = false;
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
