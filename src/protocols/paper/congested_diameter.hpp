#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/paper/congested_protocol.hpp"
#include "protocols/paper/virtual_tree.hpp"

namespace histree::protocols {

struct Flooder {
  TreeId tree = 0;
  int steps_left = 0;  ///< in this phase; 0 when identifiers are to be exchanged
  Proposal least;
  bool halted = false;
  Output answer;

  bool operator==(const Flooder&) const = default;
  friend Hash& operator<<(Hash& hash, const Flooder& agent) {
    return hash << agent.tree << agent.steps_left << agent.least.kind << agent.least.x << agent.least.y;
  }
};

class KnownDiameter : public CongestedProtocol<Flooder> {
 public:
  explicit KnownDiameter(const CommonKnowledge& common_knowledge)
      : phase_(std::max(1, common_knowledge.knows.diameter)), leaders_(common_knowledge.knows.leaders) {}

 protected:
  Flooder first_state(Label label) override { return {.tree = first_tree(label)}; }

  std::vector<Count> words(const Flooder& agent) override;
  Flooder update(Flooder agent, Label label, const std::vector<Heard>& heard) override;
  std::string text(const Flooder& agent) override;

  int phase_;  ///< its length in steps

 private:
  Flooder next_phase(Flooder agent) const;
  Output size_if_non_branching(const std::vector<NodeId>& level);

  int leaders_;
};

}  // namespace histree::protocols
