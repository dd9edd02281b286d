#pragma once

#include "engines/core/buffered_journal.hpp"
#include "engines/core/scripts.hpp"
#include "engines/explicit/protocols/configurations.hpp"
#include "engines/explicit/protocols/judge.hpp"
#include "engines/explicit/protocols/moves.hpp"

namespace histree::protocols {

/// The graph of a protocol's configurations, built breadth first. Threads compute the successors of a batch
/// of configurations, but change no table. One thread then enters these in order, so the graph is the same
/// for any number of threads.
class StateSpace {
 public:
  StateSpace(const Question& question, Context& context, Simulator& simulator, const Horizon& horizon,
             Steps steps);

  /// Explores until no configuration is left, one is wrong or stuck, the horizon is reached or the budget is
  /// spent.
  void explore();

  const StateGraph& graph() const { return graph_; }
  bool ran_out() const { return next_ == graph_.size(); }
  /// While some configurations are unexpanded, the number of steps up to which all have been found.
  int depth() const { return graph_.depth(next_); }
  bool stopped() const { return stopped_; }
  std::optional<StateId> first_wrong() const { return first_wrong_; }
  /// The bad configuration that ended the search, as it is committed or has a move back to itself.
  std::optional<StateId> stuck() const { return stuck_; }
  /// Whether the search pruned a configuration because of Protocol::committed().
  bool trusted() const { return trusted_; }
  bool committed(StateId v) const { return committed_[v]; }
  int rounds(StateId v) { return moves().rounds(table_[v]); }
  std::map<std::string, std::uint64_t> measures() const;

  /// The adversary's choices along a path, and then any others until there are `least_steps`.
  Script script_along(const Path& path, int least_steps = 0);
  /// The adversary's choices along a lasso, whose last `period` edges are its cycle. Under symmetry
  /// reduction, one turn of the cycle may permute the agents, so it is repeated until the very same
  /// configuration returns.
  Script script_around(const Path& lasso, int period);

 private:
  /// What a thread has found out about one configuration.
  struct Precomputed {
    bool expanded = false;
    std::vector<State> received;
    std::vector<StateId> successors;  ///< with PackedTable::absent for those that are new
    std::vector<Word> absent;         ///< these, packed
  };
  class Tracer;

  bool halted() const;
  Moves& moves();
  void add_starts();
  StateId add(Packed configuration, std::optional<StateId> parent, std::uint32_t answer);
  void precompute(StateId end);
  void look_up(const std::vector<Word>& successors, Precomputed& found) const;
  void expand_next(Precomputed& found);
  void enter(Precomputed& found);
  void resume();
  void read_edges(Precomputed& saved);

  const Question& question_;
  Context& context_;
  Protocol& protocol_;
  const Powers& powers_;
  Horizon horizon_;
  Agents agents_;
  Judge judge_;
  bool ends_if_stuck_;
  Steps steps_;
  std::unique_ptr<Moves> on_sets_, listed_;
  double listable_steps_;  ///< their number, or infinity
  BufferedJournal journal_;

  PackedTable table_;
  StateGraph graph_;
  std::vector<std::uint32_t> answers_;  ///< for each configuration, as the judge numbers them
  std::vector<bool> committed_;
  std::vector<StateId> last_tail_;    ///< for each configuration, the last one with an edge to it
  std::vector<int> script_of_start_;  ///< its place in for_each_start()
  StateId next_ = 0;                  ///< the first that is not expanded
  std::uint64_t moves_tried_ = 0;

  Expanding work_;
  std::vector<Precomputed> batch_;
  std::vector<State> states_;
  std::optional<StateId> first_wrong_, stuck_;
  bool trusted_ = false;
  bool stopped_ = false;
};

}  // namespace histree::protocols
