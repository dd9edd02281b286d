#include "engines/search/views/explorer.hpp"

#include <absl/container/flat_hash_set.h>
#include <fmt/core.h>

#include <sstream>

#include "engines/search/all_networks.hpp"
#include "support/threads.hpp"

namespace histree::views {
namespace {

/// Finished batches wait in memory for a slow one before them, up to this many.
constexpr std::size_t most_waiting = 20'000;

}  // namespace

Explorer::Explorer(const Algorithm& algorithm, const Question& question, Context& context, bool reduced)
    : algorithm_(algorithm),
      context_(context),
      rules_{question.model, reduced, {}, &context.budget},
      reliance_(context.checkpoint),
      patience_(question, context.settings) {
  if (!rules_.by_splits()) rules_.steps = all_steps(question.n, question.model);
  for (const std::vector<Label>& labels : all_labellings(question.n, question.model)) {
    for (Start& start : starts_of(labels)) {
      if (context.budget.spent()) return;
      State state = start.state(algorithm, question.model, reduced);
      const std::string key = key_of(state);
      if (state.settled()) reliance_.on_committed();
      if (state.settled() || add(key, std::move(state), 0) < starts_.size()) continue;
      starts_.push_back(std::move(start));
    }
  }
  all_started_ = true;
}

std::string Explorer::key_of(const State& state) const {
  Key key;
  state.write(key, algorithm_.terminating);
  return key.bytes();
}

StateId Explorer::add(const std::string& key, State state, int depth) {
  const auto [entry, added] = ids_.try_emplace(key, static_cast<StateId>(ids_.size()));
  if (!added) return entry->second;
  const auto failure = state.failure(algorithm_.terminating);
  graph_.add_state(failure.has_value(), depth > 0 ? std::optional(to_enter_.state) : std::nullopt);
  if (failure == Failure::wrong && !first_wrong_) first_wrong_ = entry->second;
  menu_of_.push_back(
      &menus_.try_emplace({state.census, state.symmetric}, state.census, state.symmetric, rules_)
           .first->second);
  for (int batch = 0; batch < std::max(1, menu_of_.back()->batches()); ++batch)
    effort_known_ += menu_of_.back()->effort(batch);
  patience_.meet(depth, key.size());
  if (state.fold->committed()) {
    reliance_.on_committed();
  } else if (state.symmetric) {
    reliance_.on_symmetric();
  }
  open_.push_back({std::move(state), depth});
  return entry->second;
}

Explorer::Task Explorer::after(Task task) const {
  return task.batch + 1 < menu_of_[task.state]->batches() ? Task{task.state, task.batch + 1}
                                                          : Task{task.state + 1, 0};
}

bool Explorer::halted() const {
  return aborted_ || open_.empty() || first_wrong_ || patience_.ends_at(open_.front().depth);
}

void Explorer::explore() {
  if (!all_started_) return;
  journal_.read([&](const std::string& record) { replay(record); });
  to_expand_ = to_enter_;
  effort_resumed_ = effort_spent_;
  on_threads(context_.settings.threads, [&](int) {
    try {
      work();
    } catch (...) {
      const std::unique_lock lock(mutex_);
      aborted_ = true;
      entered_.notify_all();
      throw;
    }
  });
  journal_.save();
}

void Explorer::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    entered_.wait(
        lock, [&] { return halted() || (to_expand_.state < ids_.size() && waiting_.size() < most_waiting); });
    if (halted()) return;
    const Task task = std::exchange(to_expand_, after(to_expand_));
    const State& state = open_[task.state - to_enter_.state].state;
    const Menu& menu = *menu_of_[task.state];
    lock.unlock();
    std::optional<Expansion> expansion = expand(state, menu, task.batch);
    lock.lock();
    aborted_ = aborted_ || !expansion;
    if (expansion) waiting_.emplace(task, std::move(*expansion));
    while (!halted() && waiting_.contains(to_enter_))
      enter(std::move(waiting_.extract(to_enter_).mapped()), true);
    entered_.notify_all();
    if (context_.progress.due()) {
      // The few states of a symmetric fold are known early. Those of another keep multiplying.
      const double fraction = (effort_spent_ - effort_resumed_) / (effort_known_ - effort_resumed_);
      context_.progress.show(
          fmt::format("depth {}, {} of the {} states so far", depth(), to_enter_.state, ids_.size()),
          menu_of_[0]->streamed() ? std::optional(fraction) : std::nullopt);
    }
  }
}

std::optional<Explorer::Expansion> Explorer::expand(const State& state, const Menu& menu, int batch) const {
  Expansion expansion;
  absl::flat_hash_set<std::string> reached;
  State next;
  Key key;
  if (menu.batches() == 0) return expansion;
  menu.for_each(batch, [&](const Move& move) {
    // A fold that does not read the red edges of one move does the same for all that differ in nothing else.
    bool looked = true;
    if (menu.streamed() && expansion.moves == 0) {
      Move watched = move;
      watched.level.watch(&(looked = false));
      next.follow(state, watched, rules_.reduced);
    } else {
      next.follow(state, move, rules_.reduced);
    }
    const std::uint64_t index = expansion.moves++;
    if (next.settled()) {
      reliance_.on_committed();
    } else {
      key.clear();
      next.write(key, algorithm_.terminating);
      if (reached.insert(key.bytes()).second)
        expansion.arrivals.push_back({index, {}, key.bytes(), next.copy()});
    }
    return looked && (index % 64 != 0 || !context_.budget.spent());
  });
  if (context_.budget.spent()) return {};
  const std::shared_lock lock(mutex_);
  for (Arrival& arrival : expansion.arrivals) {
    if (const auto known = ids_.find(arrival.key); known != ids_.end())
      arrival = {arrival.move, known->second};
  }
  return expansion;
}

void Explorer::enter(Expansion expansion, bool saving) {
  moves_ += expansion.moves;
  effort_spent_ += menu_of_[to_enter_.state]->effort(to_enter_.batch);
  if (saving && journal_.kept())
    journal_.write(fmt::format("{} {} ", expansion.moves, expansion.arrivals.size()));
  for (Arrival& arrival : expansion.arrivals) {
    const StateId to =
        arrival.known ? *arrival.known : add(arrival.key, std::move(arrival.state), open_.front().depth + 1);
    graph_.add_edge(to_enter_.state, to);
    move_of_.emplace_back(to_enter_.batch, arrival.move);
    if (saving && journal_.kept()) journal_.write(fmt::format("{} {} ", to, arrival.move));
  }
  if (saving) journal_.mark();
  to_enter_ = after(to_enter_);
  if (to_enter_.batch == 0) open_.pop_front();
}

// The journal lists, batch by batch, the number of moves and then each edge. A fold cannot be stored, but the
// first edge into a state makes it again.
void Explorer::replay(const std::string& record) {
  std::istringstream numbers(record);
  Expansion expansion;
  for (std::size_t edges = 0; !halted() && numbers >> expansion.moves >> edges;) {
    expansion.arrivals.clear();
    const Menu& menu = *menu_of_[to_enter_.state];
    // A spent budget would cut the listing of a menu short.
    if (edges > 0 && !menu.streamed()) menu.for_each(0, [](const Move&) { return false; });
    if (context_.budget.spent()) {
      aborted_ = true;
      return;
    }
    std::size_t states = ids_.size();
    for (StateId to = 0; expansion.arrivals.size() < edges;) {
      Arrival& arrival = expansion.arrivals.emplace_back();
      if (!(numbers >> to >> arrival.move) || to > states) refuse_journal();
      if (to < states) {
        arrival.known = to;
        continue;
      }
      ++states;
      arrival.state.follow(open_.front().state, menu.move(to_enter_.batch, arrival.move), rules_.reduced);
      arrival.key = key_of(arrival.state);
    }
    enter(std::exchange(expansion, {}), false);
    if (ids_.size() != states) refuse_journal();
  }
}

Witness Explorer::witness(const Path& path) const {
  std::vector<Move> moves;
  for (std::size_t t = 1; t < path.size(); ++t) {
    const auto [batch, index] = move_of_[graph_.edge(path[t - 1], path[t])];
    moves.push_back(menu_of_[path[t - 1]]->move(batch, index));
  }
  return witness_of(starts_[path[0]], moves, algorithm_, rules_.model, rules_.reduced);
}

}  // namespace histree::views
