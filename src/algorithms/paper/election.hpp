#pragma once

#include "algorithms/fold.hpp"

namespace histree {

struct ElectionRules {
  /// The ratios come from outdegrees (section 3.3), and not from equation (2).
  bool directed = false;
  /// Which of two nodes of least anonymity is picked.
  bool (*before)(const Level& level, int v, int u) = [](const Level&, int v, int u) { return v < u; };
  /// The steps after which a non-branching level must be complete.
  int (*wait)(int n) = [](int n) { return n - 1; };
};

/// Section 3.1: picks a node of least anonymity in a non-branching level. Siblings are neighbours in the
/// order of a level, so the first such node stands for the same agents in every level until a class splits.
class Election : public FoldOf<Election> {
 public:
  /// For a view of time t: takes the first non-branching level after L_⌊t/2⌋.
  static Election stabilizing(int time, ElectionRules rules = {}) { return {rules, 0, time / 2 + 2, 0}; }
  /// Takes the first non-branching level with an anonymity of 1, and waits until it must be complete.
  static Election terminating(int n, ElectionRules rules = {}) { return {rules, n, 0, rules.wait(n)}; }

  void read(const Level& level) override;
  /// The number of the picked node within its level.
  Output output() const override { return committed() ? Output(*pick_) : std::nullopt; }
  void write(Key& key) const override { key << skip_ << pick_.value_or(-1) << wait_; }
  bool committed() const override { return pick_ && wait_ <= 0; }

  /// Passes over at most so many levels that read() would not look at, and gives their number.
  int pass_over(int levels);
  /// The picked node, if it lies in the level just read.
  std::optional<int> just_picked() const { return fresh_ ? pick_ : std::nullopt; }

 private:
  Election(ElectionRules rules, int n, int skip, int wait) : rules_(rules), n_(n), skip_(skip), wait_(wait) {}

  ElectionRules rules_;
  int n_;  ///< 0 if unknown
  int skip_;
  int wait_;
  std::optional<int> pick_;
  bool fresh_ = false;
};

}  // namespace histree
