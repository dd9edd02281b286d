#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

struct PortRules {
  /// The child of a node of anonymity 1 has anonymity 1. The paper names only red paths from the leader.
  bool along_black_edges = true;
};

/// Section 3.7: ports tell apart all who hear an agent that is alone in its class. A level of such nodes
/// whose messages are all accounted for holds every agent.
Algorithm port_counting(PortRules rules = {});

class PortCounting : public FoldOf<PortCounting> {
 public:
  explicit PortCounting(PortRules rules) : rules_(rules) {}

  void read(const Level& level) override;
  Output output() const override { return answer_; }
  void write(Key& key) const override { key << answer_ << alone_; }
  bool committed() const override { return answer_.has_value(); }
  bool symmetric() const override { return committed(); }

 protected:
  std::vector<int> alone_ = {0};  ///< 1 for each node of the last level that is known to have anonymity 1
  Output answer_;

 private:
  static bool all_messages_seen(const Level& level);

  PortRules rules_;
};

}  // namespace histree
