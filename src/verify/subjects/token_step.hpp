#pragma once

#include "protocols/answers/token_counting.hpp"
#include "verify/lemma.hpp"

namespace histree {

/// The step lemma of token counting, where the agents' inputs are their tokens before the first step. Sort
/// them as x₁ ≥ x₂ ≥ …, let S(j) be the sum of the first j, and let r = min(n, m). In a step of any phase
/// that n agents reach,
///   1. no agent's tokens become negative;
///   2. S(r) does not grow, and it stays the same if n < m;
///   3. for j < r, S(j) falls by at least ⌊(x_j − x_{j+1}) / m⌋.
/// Only the first step is looked at, since the tokens before it are arbitrary.
class TokenStep : public Lemma {
 public:
  explicit TokenStep(std::shared_ptr<const protocols::tokens::Rules> rules);

  const protocols::tokens::Rules& rules() const { return *rules_; }
  /// The values of m, up to the first that exceeds n.
  static std::vector<Count> phases(int n);

  std::optional<std::string> objection(const Model& model) const override;

 private:
  std::shared_ptr<const protocols::tokens::Rules> rules_;
};

}  // namespace histree
