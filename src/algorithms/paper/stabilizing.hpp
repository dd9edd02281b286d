#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/halting.hpp"

namespace histree {

/// Section 2.3: the first level that yields an answer decides.
class FirstLevel : public HaltingFold {
 public:
  Output output() const override { return answer_; }
  void write(Key& key) const override { key << answer_ << at_root_; }
  bool symmetric() const override { return true; }

 protected:
  void take(const Level& level) override;
  /// The answer that follows from the edges into this level, if any. It must not depend on the order of
  /// nodes.
  virtual Output solve(const Level& level) const = 0;
  /// Whether the level being read is L0, which hangs from the root.
  bool at_root() const { return at_root_; }

 private:
  Output answer_;
  bool at_root_ = true;
};

class StabilizingCounting : public FoldOf<StabilizingCounting, FirstLevel> {
 public:
  explicit StabilizingCounting(const Knowledge& knowledge) : leaders_(knowledge.leaders) {}

 protected:
  Output solve(const Level& level) const override;

 private:
  int leaders_;
};

/// The root counts as a level, so a view that shows only one input gives that input.
class AverageConsensus : public FoldOf<AverageConsensus, FirstLevel> {
 protected:
  Output solve(const Level& level) const override;
};

Algorithm stabilizing_counting();
Algorithm average_consensus();

}  // namespace histree
