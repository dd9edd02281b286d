#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/explicit/state_graph.hpp"
#include "engines/search/networks/situations.hpp"
#include "engines/search/patience.hpp"
#include "engines/search/reliance.hpp"

namespace histree::networks {

/// Builds, breadth first, the graph of all pairs of a situation and a referee's state. A path from a start
/// reads L0 first, so it has one edge more than its view has steps.
class Walker {
 public:
  Walker(const Question& question, Sight sight, Context& context);

  /// Call before walk().
  void add_start(const std::vector<Label>& labels, std::unique_ptr<Referee> referee);
  /// Goes on until no state is new, a ruling is `wrong`, or the budget is spent. With `patience`, also until
  /// that runs out.
  void walk(Patience* patience);

  const StateGraph& graph() const { return graph_; }
  bool exhausted() const { return waiting_.empty(); }
  std::optional<StateId> first_wrong() const { return first_wrong_; }
  /// The time up to which every view was met.
  int depth() const { return waiting_.empty() ? 0 : waiting_.front().time; }
  const Reliance& reliance() const { return reliance_; }
  std::size_t situations() const { return situations_.size(); }
  std::optional<std::uint64_t> compared() const { return compared_; }
  Witness witness(const Path& path);

 private:
  struct State {
    SituationId situation;
    int time;  ///< of the shortest view that reaches it
    std::shared_ptr<const Referee> referee;
  };

  bool expand(const State& state);
  void repeat(const State& state, std::istream& record);
  /// Leaves in scratch_ the referee after the snapshot. Returns whether it looked at red edges or outdegrees.
  bool read(const State& state, Snapshot& snapshot);
  /// The state of scratch_ in this situation, which is added if it is new.
  StateId state_of(SituationId situation, int time);
  void resume();

  Context& context_;
  Situations situations_;
  Reliance reliance_;
  Patience* patience_ = nullptr;
  std::vector<std::vector<Label>> start_labels_;
  StateGraph graph_;
  std::deque<State> waiting_;  ///< the states that have no edges yet, in order
  std::optional<StateId> first_wrong_;
  std::optional<std::uint64_t> compared_;
  absl::flat_hash_map<std::string, std::uint32_t> referee_ids_;
  absl::flat_hash_map<std::pair<std::uint32_t, SituationId>, StateId> state_ids_;
  std::vector<std::size_t>
      entered_from_;  ///< for each state, one more than the last state with an edge to it
  std::vector<Situations::Choice> choice_of_;  ///< for each edge
  StateId expanded_ = 0;
  BufferedJournal journal_{context_.checkpoint, "edges"};

  std::unique_ptr<Referee> scratch_;
  std::shared_ptr<const Referee> scratch_copy_;
  std::optional<std::uint32_t> scratch_id_;
  Key key_;
};

}  // namespace histree::networks
