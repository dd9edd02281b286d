#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/halting.hpp"
#include "algorithms/paper/guesses.hpp"

namespace histree {

/// Section 3.2: guess and count until the counted nodes cut the view, then wait n′ steps for a missing
/// branch to show.
class TerminatingCounting : public FoldOf<TerminatingCounting, HaltingFold> {
 public:
  explicit TerminatingCounting(GuessRules rules = {}) : guesses_(rules) {}

  /// The Z3 engine reads these, and restates the rest.
  const GuessRules& rules() const { return guesses_.rules(); }
  Count wait_for(Count estimate) const { return steps_to_confirm(estimate); }

  Output output() const override;
  void write(Key& key) const override;
  bool symmetric() const override { return estimate_.has_value(); }
  bool keeps_levels() const override { return !estimate_ && !stuck_; }

 protected:
  void take(const Level& level) override;
  virtual Count steps_to_confirm(Count estimate) const { return estimate; }

 private:
  Guesses guesses_;
  std::optional<Count> estimate_;
  Count wait_ = 0;
  bool stuck_ = false;
};

Algorithm terminating_counting();

}  // namespace histree
