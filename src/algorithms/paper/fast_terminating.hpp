#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/linear/subspace.hpp"

namespace histree {

/// The fold of fast_terminating_counting().
class FastTerminatingCounting : public FoldOf<FastTerminatingCounting> {
 public:
  explicit FastTerminatingCounting(const Knowledge& knowledge) : leaders_(knowledge.leaders) {}

  void read(const Level& level) override;
  Output output() const override { return answer_; }
  void write(Key& key) const override;
  bool committed() const override { return weights_.basis().empty(); }
  bool symmetric() const override { return committed(); }

 protected:
  int allowed_ = -1;  ///< the greatest total to accept: k, after reading Lk

 private:
  static constexpr Count long_weight = Count{1} << 60;

  void give_up(const char* reason);
  std::optional<Rational> fixed_total(const Level& level) const;

  int leaders_;
  /// The solutions of the equations so far, up to a factor, on the last level read. They fix the rest.
  Subspace weights_{{Subspace::Vector{1}}};
  Output answer_;
};

}  // namespace histree
