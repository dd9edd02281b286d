#include <algorithm>

#include "algorithms/linear/flow_matrix.hpp"
#include "algorithms/paper/fast.hpp"
#include "algorithms/paper/solving.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/ratios.hpp"

namespace histree {
namespace {

/// Section 3.3 in place of equation (2).
Output solve_by_outdegrees(const Level& level, Conclusion conclude, const Knowledge& knowledge) {
  const auto a = directed_ratios(level);
  return a ? conclude(level, *a, knowledge) : std::nullopt;
}

class FastStabilizingCounting : public FoldOf<FastStabilizingCounting, StabilizingCounting> {
 public:
  explicit FastStabilizingCounting(const Knowledge& knowledge) : FoldOf(knowledge), knowledge_(knowledge) {}

  void take(const Level& level) override {
    StabilizingCounting::take(level);
    widest_ = std::max(widest_, level.size());
  }
  Output output() const override {
    if (committed()) return StabilizingCounting::output();
    explain("no level gives an answer, so it takes the widest level");
    return Value(widest_);
  }
  void write(Key& key) const override {
    StabilizingCounting::write(key);
    if (!committed()) key << widest_;
  }

 protected:
  Output solve(const Level& level) const override {
    return knowledge_.directed ? solve_by_outdegrees(level, conclude_size, knowledge_)
                               : StabilizingCounting::solve(level);
  }

 private:
  Knowledge knowledge_;
  int widest_ = 0;
};

class FastAverageConsensus : public FoldOf<FastAverageConsensus, AverageConsensus> {
 public:
  explicit FastAverageConsensus(const Knowledge& knowledge) : directed_(knowledge.directed) {}

  void take(const Level& level) override {
    AverageConsensus::take(level);
    if (committed() || level.size() <= widest_) return;
    widest_ = level.size();
    mean_ = Value(mean_from(level, std::vector<Integer>(widest_, 1)));
  }
  Output output() const override {
    if (committed()) return AverageConsensus::output();
    explain("no level gives an answer, so it takes each node of the widest level for one agent");
    return mean_;
  }
  void write(Key& key) const override {
    AverageConsensus::write(key);
    if (!committed()) key << widest_ << mean_;
  }

 protected:
  Output solve(const Level& level) const override {
    return directed_ ? solve_by_outdegrees(level, conclude_mean, {}) : AverageConsensus::solve(level);
  }

 private:
  bool directed_;
  int widest_ = 0;
  Output mean_;
};

}  // namespace

Algorithm fast_average_consensus() {
  return {.problem = average(),
          .assumes = {.directed = Awareness::late},
          .start = fold_of<FastAverageConsensus>()};
}

Algorithm fast_stabilizing_counting() {
  Algorithm algorithm = stabilizing_counting();
  algorithm.assumes.directed = Awareness::late;
  algorithm.start = fold_of<FastStabilizingCounting>();
  return algorithm;
}

}  // namespace histree
