#pragma once

#include <absl/container/flat_hash_map.h>

#include <condition_variable>
#include <deque>
#include <map>
#include <shared_mutex>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/explicit/state_graph.hpp"
#include "engines/search/patience.hpp"
#include "engines/search/reliance.hpp"
#include "engines/search/views/menu.hpp"
#include "engines/search/views/states.hpp"

namespace histree::views {

/// Builds the graph of all states, breadth first. Threads expand batches of moves in any order, but their
/// results enter the graph in one fixed order, so the graph is the same for any number of threads.
class Explorer {
 public:
  Explorer(const Algorithm& algorithm, const Question& question, Context& context, bool reduced);

  /// Explores until no state is left, a view has a wrong output, or budget or patience runs out.
  void explore();

  const StateGraph& graph() const { return graph_; }
  bool complete() const { return open_.empty() && all_started_; }
  /// The depth down to which every state was expanded.
  int depth() const { return !all_started_ ? -1 : open_.empty() ? 0 : open_.front().depth; }
  const Patience& patience() const { return patience_; }
  const Reliance& reliance() const { return reliance_; }
  std::optional<StateId> first_wrong() const { return first_wrong_; }
  std::uint64_t moves() const { return moves_; }
  Witness witness(const Path& path) const;

 private:
  /// A state that is not yet expanded.
  struct Open {
    State state;
    int depth;
  };

  struct Task {
    StateId state = 0;
    int batch = 0;
    auto operator<=>(const Task&) const = default;
  };

  /// A move to a state, given by its number if it had one by then.
  struct Arrival {
    std::uint64_t move;
    std::optional<StateId> known;
    std::string key;
    State state;
  };

  struct Expansion {
    std::vector<Arrival> arrivals;
    std::uint64_t moves = 0;
  };

  void work();
  std::optional<Expansion> expand(const State& state, const Menu& menu, int batch) const;
  void enter(Expansion expansion, bool saving);
  StateId add(const std::string& key, State state, int depth);
  void replay(const std::string& record);
  bool halted() const;
  Task after(Task task) const;
  std::string key_of(const State& state) const;

  const Algorithm& algorithm_;
  Context& context_;
  Rules rules_;
  mutable Reliance reliance_;

  mutable std::shared_mutex mutex_;  ///< guards all that follows
  std::condition_variable_any entered_;
  std::map<std::pair<Census, bool>, Menu> menus_;
  absl::flat_hash_map<std::string, StateId> ids_;
  StateGraph graph_;
  std::vector<std::pair<int, std::uint64_t>> move_of_;  ///< each edge's batch, and its index there
  std::vector<Start> starts_;
  std::vector<const Menu*> menu_of_;
  std::deque<Open> open_;  ///< from state to_enter_.state on
  Task to_expand_;
  Task to_enter_;
  std::map<Task, Expansion> waiting_;
  std::optional<StateId> first_wrong_;
  std::uint64_t moves_ = 0;
  double effort_known_ = 0;
  double effort_spent_ = 0;
  double effort_resumed_ = 0;
  Patience patience_;
  bool all_started_ = false;
  bool aborted_ = false;
  BufferedJournal journal_{context_.checkpoint, "views"};
};

}  // namespace histree::views
