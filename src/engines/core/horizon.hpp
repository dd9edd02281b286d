#pragma once

#include "engines/engine.hpp"

namespace histree {

/// The depth at which a search stops if it keeps finding new states. That is the user's horizon, or else the
/// claim's own. With neither, the search goes past the bound, and then continues for as long as the new
/// states stay few and small, in the hope of reaching them all.
class Horizon {
 public:
  /// `of_claim` is the horizon that a claim sets itself, if it does.
  Horizon(const Question& question, const Settings& settings, std::optional<std::int64_t> of_claim = {});

  /// Call for each new state.
  void count_state(int time, std::size_t key_bytes);
  /// Whether states of this time stay unexpanded.
  bool ends_at(int time) const { return time >= last_ || (time >= least() && (fixed_ || exhausted_)); }

  /// The time that the search reaches at least, unless a resource limit stops it.
  int least() const { return fixed_.value_or(usual_); }
  /// What least() would be if the user had named no horizon.
  int usual() const { return usual_; }
  bool set_by_claim() const { return set_by_claim_; }
  bool fixed() const { return fixed_.has_value(); }

 private:
  int last_;  ///< no witness could show a later failure
  int usual_;
  bool set_by_claim_;
  std::optional<int> fixed_;
  std::size_t longest_early_key_ = 0;
  std::size_t late_states_ = 0;
  bool exhausted_ = false;
};

/// The last time that a witness on n agents can show.
int last_witness_time(int n);

}  // namespace histree
