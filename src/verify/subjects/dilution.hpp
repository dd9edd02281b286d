#pragma once

#include "verify/subjects/indistinguishability.hpp"

namespace histree {

/// The best possible time among the τ-union-connected networks that have links only at multiples of τ
/// (section 3.4).
class DilutedIndistinguishability : public Indistinguishability {
 public:
  using Indistinguishability::Indistinguishability;

  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                 int horizon) const override;
};

/// The witness with τ − 1 empty steps before each step, and as many at the end.
Witness diluted(Witness witness, int tau);

}  // namespace histree
