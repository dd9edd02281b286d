#pragma once

#include <cstdint>
#include <vector>

#include "algorithms/fold.hpp"
#include "network/model.hpp"

namespace histree::networks {

constexpr int most_agents = 8;

/// What the last steps leave to the next ones, under a model's τ and its promised diameter.
class ConnectivityWindow {
 public:
  /// Bit 8p + q is set if p reaches q. Every agent reaches itself.
  using Reach = std::uint64_t;

  static Reach reach_of(const Step& step, int n, bool directed);

  /// Adds a step. False if it ends a window of steps that breaks a promise.
  bool add(Reach step, int n, const Model& model);
  /// Writes the state as it would be if agent order[i] were called i.
  void write(Key& key, const std::vector<int>& order) const;

 private:
  // For each window that is still open, the oldest first:
  std::vector<Reach> by_paths_;     ///< who reaches whom in the sum of its steps
  std::vector<Reach> by_journeys_;  ///< who has informed whom, at one link a step
};

}  // namespace histree::networks
