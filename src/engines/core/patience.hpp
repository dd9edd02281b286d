#pragma once

#include "engines/engine.hpp"

namespace histree {

/// How deep a search goes if the fold's states never run out, as when it never commits: to the user's
/// horizon, or else past the bound, and then for as long as the states stay few and small.
class Patience {
 public:
  /// Without a horizon it also gives up at time `farthest`.
  Patience(const Question& question, const Settings& settings, std::optional<int> farthest = {});

  /// Call for each new state.
  void meet(int time, std::size_t key_bytes);
  /// Makes the search end at the first chance.
  void give_up() { exhausted_ = true; }
  /// The user's horizon, or else the least time at which a search may give up.
  int horizon() const { return horizon_.value_or(own_horizon_); }
  /// Whether states of this time stay unexpanded.
  bool ends_at(int time) const { return horizon_ ? time >= *horizon_ : exhausted_ && time >= own_horizon_; }

  /// The time by which a run that is still late is worth no longer witness, in a search that ended at `time`.
  int longest_witness(int time) const { return horizon_ ? time : std::min(time, own_horizon_); }
  /// Completes the finding of a search that ended at `time` with states left.
  void sum_up(int time, const Budget& budget, Finding& finding) const;

 private:
  std::optional<int> horizon_;
  int own_horizon_;
  std::optional<int> farthest_;
  bool has_bound_;
  std::size_t longest_early_key_ = 0;
  std::size_t late_states_ = 0;
  bool exhausted_ = false;
};

}  // namespace histree
