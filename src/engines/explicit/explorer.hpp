// Explicit-state model checking, shared by the searches in the subfolders. A space (space.hpp) gives the
// initial states and the moves, and says which states are bad: those in which a run that ends there fails.
// The Explorer builds the graph of reachable states breadth first. It stops at the first wrong state, which
// is therefore an earliest violation of safety. Otherwise the longest path to a bad state gives the worst
// time, and a cycle from which a bad state can be reached makes that time unbounded (bad_paths.hpp).
//
// This is sound if the space has a path for every run, and if states with equal keys have the same future.
// Keys are compared in full, so no hash collision can hide a state.
#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <condition_variable>
#include <shared_mutex>
#include <sstream>

#include "engines/core/buffered_journal.hpp"
#include "engines/core/conclusion.hpp"
#include "engines/explicit/space.hpp"
#include "engines/explicit/worst_path.hpp"
#include "support/threads.hpp"

namespace histree {

/// Builds the graph of a space's states, breadth first. Threads expand batches of moves in any order, but
/// their results enter the graph in one fixed order, so the graph is the same for any number of threads.
template <class Space>
class Explorer {
 public:
  /// Without a `horizon`, it goes on until every reachable state is expanded.
  Explorer(Space& space, Context& context, const std::string& journal, std::optional<Horizon> horizon)
      : space_(space), context_(context), journal_(context.checkpoint, journal), horizon_(horizon) {}

  /// Explores until no state is left, a state is wrong, the budget runs out or the horizon is reached.
  void explore() {
    started_ = space_.for_each_start([&](const Key& key, State state) {
      const StateId known = graph_.size();
      return add(key, std::move(state), {}) == known;
    });
    if (!started_) return;
    if constexpr (journaled) journal_.read([&](const std::string& record) { replay(record); });
    to_expand_ = to_enter_;
    effort_in_all_ -= std::exchange(effort_spent_, 0);
    const auto abort = [&] {
      const std::unique_lock lock(mutex_);
      aborted_ = true;
      entered_.notify_all();
    };
    on_threads(
        Space::thread_safe ? context_.settings.threads : 1, [&](int) { work(); }, abort);
    journal_.save();
    lift_limits();
  }

  /// The outcome of the search, with the witness that worst_path() chooses.
  Exploration exploration(int least_time) {
    Exploration result;
    if (first_wrong_) {
      result.witness = witness(graph_.path_to(*first_wrong_));
      // The search ended early only because this run is wrong, so the replay must confirm that very failure.
      result.witness->failure = Failure::wrong;
      return result;
    }
    if (!ran_out()) result.frontier = {time(), time()};
    if (!ran_out() && !at_horizon()) result.stopped = context_.budget.reason();
    const auto horizon = horizon_ ? std::optional(horizon_->least()) : std::nullopt;
    if (const auto path = worst_path(BadPaths(graph_), Space::start_time, least_time, horizon, result))
      result.witness = witness(*path);
    return result;
  }

  Witness witness(const Path& path) {
    std::vector<Move> along;
    for (std::size_t t = 1; t < path.size(); ++t)
      along.push_back(move_of_[graph_.edge(path[t - 1], path[t])]);
    return space_.witness(path, along);
  }

  const StateGraph& graph() const { return graph_; }
  bool ran_out() const { return started_ && open_.empty(); }
  /// While some states are unexpanded, the time up to which all states have been found.
  int time() const { return started_ ? graph_.depth(to_enter_.state) + Space::start_time : -1; }
  StateId states() const { return graph_.size(); }
  std::uint64_t moves() const { return moves_; }

 private:
  using State = typename Space::State;
  using Key = typename Space::Key;
  using Move = typename Space::Move;

  /// Finished batches wait in memory for a slow one before them, up to this many.
  static constexpr std::size_t most_waiting = 20'000;
  static constexpr bool journaled = requires { &Space::follow; };

  struct Open {
    State state;
    int batches;
  };

  struct Task {
    StateId state = 0;
    int batch = 0;
    auto operator<=>(const Task&) const = default;
  };

  /// The state at the end of an edge, if it had no number when the edge was found.
  struct Unnumbered {
    std::size_t edge;
    Key key;
    State state;
  };

  struct Outcome {
    Expansion<Move> expansion;
    std::vector<Unnumbered> unnumbered;
  };

  bool at_horizon() const { return horizon_ && horizon_->ends_at(time()); }
  bool halted() const { return aborted_ || open_.empty() || first_wrong_ || at_horizon(); }
  const Open& open(Task task) const { return open_[task.state - to_enter_.state]; }
  Task after(Task task) const {
    return task.batch + 1 < open(task).batches ? Task{task.state, task.batch + 1} : Task{task.state + 1, 0};
  }

  StateId add(const Key& key, State state, std::optional<StateId> parent) {
    const auto [entry, added] = ids_.try_emplace(key, graph_.size());
    const StateId id = entry->second;
    if (!added) return id;
    const StateFacts facts = space_.admit(state, key);
    graph_.add_state(facts.failure.has_value(), parent);
    if (facts.failure == Failure::wrong && !first_wrong_) first_wrong_ = id;
    if (horizon_) horizon_->count_state(graph_.depth(id) + Space::start_time, facts.key_bytes);
    for (int batch = 0; batch < facts.batches; ++batch) effort_in_all_ += space_.effort(state, batch);
    open_.push_back({std::move(state), facts.batches});
    return id;
  }

  void work() {
    std::unique_lock lock(mutex_);
    while (true) {
      entered_.wait(lock, [&] {
        return halted() || (to_expand_.state < graph_.size() && waiting_.size() < most_waiting);
      });
      if (halted()) return;
      const Task task = std::exchange(to_expand_, after(to_expand_));
      const Open& next = open(task);
      lock.unlock();
      std::optional<Outcome> outcome = next.batches > 0 ? expand(next.state, task.batch) : Outcome();
      lock.lock();
      aborted_ = aborted_ || !outcome;
      if (outcome) waiting_.emplace(task, std::move(*outcome));
      while (!halted() && waiting_.contains(to_enter_))
        enter(std::move(waiting_.extract(to_enter_).mapped()));
      entered_.notify_all();
      if (open_.empty() || !context_.progress.due()) continue;
      context_.progress.show(
          fmt::format("depth {}, {} of the {} states so far", graph_.depth(to_enter_.state), to_enter_.state,
                      graph_.size()),
          space_.predictable() ? std::optional(effort_spent_ / effort_in_all_) : std::nullopt);
    }
  }

  std::optional<Outcome> expand(const State& state, int batch) {
    Outcome outcome;
    auto& edges = outcome.expansion.edges;
    const auto look_up = [&](std::size_t edge, const Key& key) {
      const auto known = ids_.find(key);
      if (known != ids_.end()) edges[edge].first = known->second;
      return known != ids_.end();
    };
    absl::flat_hash_set<Key> reached;
    const auto moves = space_.expand(state, batch, [&](const Move& move, const Key& key) -> State* {
      if (!reached.insert(key).second) return nullptr;
      edges.emplace_back(0, move);
      // Threads look up all their states at the end, to take the lock only once.
      if (!Space::thread_safe && look_up(edges.size() - 1, key)) return nullptr;
      return &outcome.unnumbered.emplace_back(Unnumbered{edges.size() - 1, key}).state;
    });
    if (!moves) return {};
    outcome.expansion.moves = *moves;
    const std::shared_lock lock(mutex_);
    std::erase_if(outcome.unnumbered, [&](const Unnumbered& end) { return look_up(end.edge, end.key); });
    return outcome;
  }

  void enter(Outcome outcome) {
    for (auto& [edge, key, state] : outcome.unnumbered)
      outcome.expansion.edges[edge].first = add(key, std::move(state), to_enter_.state);
    if constexpr (journaled) {
      if (journal_.kept() && open_.front().batches > 0) space_.write(journal_, outcome.expansion);
    }
    journal_.mark();
    add_edges(outcome.expansion);
  }

  void replay(const std::string& record) {
    std::istringstream text(record);
    while (!halted()) {
      if (open_.front().batches == 0) {
        add_edges({});
        continue;
      }
      const std::optional<Expansion<Move>> expansion = space_.read(text, to_enter_.batch);
      if (!expansion) return;
      aborted_ = !space_.list_moves(open_.front().state);
      if (aborted_) return;
      for (const auto& [to, move] : expansion->edges) {
        if (to == graph_.size()) {
          auto [key, state] = space_.follow(open_.front().state, move);
          add(key, std::move(state), to_enter_.state);
        }
        if (to >= graph_.size()) refuse_journal();
      }
      add_edges(*expansion);
    }
  }

  void add_edges(const Expansion<Move>& expansion) {
    for (const auto& [to, move] : expansion.edges) {
      graph_.add_edge(to_enter_.state, to);
      move_of_.push_back(move);
    }
    moves_ += expansion.moves;
    effort_spent_ += space_.effort(open_.front().state, to_enter_.batch);
    to_enter_ = after(to_enter_);
    if (to_enter_.batch == 0) open_.pop_front();
  }

  Space& space_;
  Context& context_;

  std::shared_mutex mutex_;  ///< guards all that follows
  std::condition_variable_any entered_;
  BufferedJournal journal_;
  std::optional<Horizon> horizon_;
  absl::flat_hash_map<Key, StateId> ids_;
  StateGraph graph_;
  std::vector<Move> move_of_;  ///< for each edge
  std::deque<Open> open_;      ///< the states not yet expanded, from to_enter_.state on
  Task to_expand_;
  Task to_enter_;
  std::map<Task, Outcome> waiting_;
  std::optional<StateId> first_wrong_;
  std::uint64_t moves_ = 0;
  double effort_in_all_ = 0;  ///< of the known states, less what earlier runs did
  double effort_spent_ = 0;
  bool started_ = false;
  bool aborted_ = false;
};

}  // namespace histree
