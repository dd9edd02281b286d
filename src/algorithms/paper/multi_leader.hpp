#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/paper/approximation.hpp"

namespace histree {

/// Section 3.2, for ℓ known leaders; the rules are a reconstruction. The view is cut into intervals, and each
/// gives an estimate of n on the assumption that one leader node does not split in it. With b leader nodes in
/// sight, leaders can have split unseen at most ℓ − b times, so one of ℓ − b + 1 estimates is sound.
Algorithm multi_leader_counting();

class MultiLeaderCounting : public FoldOf<MultiLeaderCounting> {
 public:
  explicit MultiLeaderCounting(const Knowledge& knowledge) : leaders_(knowledge.leaders) {}

  void read(const Level& level) override;
  Output output() const override { return committed() && estimate_ > 0 ? Output(estimate_) : std::nullopt; }
  bool committed() const override { return wait_ == 0; }
  bool symmetric() const override { return wait_.has_value(); }
  /// Runs that begin an interval alike go on alike.
  bool keeps_levels() const override { return !wait_ && (!interval_ || interval_->keeps_levels()); }

  void write(Key& key) const override;

 protected:
  virtual Integer steps_to_confirm(const Integer& estimate) const { return estimate; }

 private:
  static std::vector<int> leader_nodes(const Level& level);
  std::optional<int> only_child_of_leader(const Level& level) const;
  void begin_interval(const Level& level);
  bool interval_has_ended();
  void begin_waiting();
  void give_up(const char* reason);

  int leaders_;
  int leader_ = -1;  ///< the node of the last level on which the interval's assumption rests
  int scale_ = 1;
  std::optional<Approximation> interval_;
  int estimates_ = 0;
  Integer estimate_;
  std::optional<Integer> wait_;
};

}  // namespace histree
