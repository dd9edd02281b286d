#pragma once

#include "algorithms/paper/election.hpp"

namespace histree {

/// Section 3.7: with ports, a non-branching level in which a leader can be elected has only nodes of
/// anonymity 1. Each agent takes the number of its own node in that level as its name.
class Naming : public FoldOf<Naming> {
 public:
  Naming(int n, ElectionRules rules) : election_(Election::terminating(n, rules)) {}

  void read(const Level& level) override;
  Output output() const override { return election_.committed() ? Output(names_[0]) : std::nullopt; }
  void write(Key& key) const override { election_.write(key << names_); }

 private:
  Election election_;
  std::vector<int> names_;  ///< for each node of the last level, once the election has picked
};

}  // namespace histree
