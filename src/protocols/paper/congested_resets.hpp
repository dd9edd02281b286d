#pragma once

#include <map>

#include "protocols/paper/catalog.hpp"
#include "protocols/paper/congested_protocol.hpp"
#include "protocols/paper/virtual_tree.hpp"

namespace histree::protocols {

/// A message is its sender's stage, the attempt, and what that stage floods. In the last stage, it is the
/// stage, the answer and the steps left.
enum Stage { proposing, acknowledging, exchanging, waiting, out, finished };

struct Participant {
  Stage stage = exchanging;
  Count attempt = 0;
  Count steps_left = 0;  ///< in this stage
  TreeId tree = 0;
  std::optional<Proposal> flooded;
  Output answer;

  bool operator==(const Participant&) const = default;
  friend Hash& operator<<(Hash& hash, const Participant& agent) {
    const Proposal sent = agent.flooded.value_or(Proposal{});
    return hash << agent.stage << agent.attempt << agent.steps_left << agent.tree << sent.kind << sent.x
                << sent.y;
  }
};

class Resets : public CongestedProtocol<Participant> {
 public:
  Resets(const CommonKnowledge& common_knowledge, Algorithm counting)
      : knows_(common_knowledge.knows), counting_(std::move(counting)) {}

 protected:
  Participant first_state(Label label) override { return {.tree = first_tree(label)}; }

  std::vector<Count> words(const Participant& agent) override;
  Participant update(Participant agent, Label label, const std::vector<Heard>& all) override;
  std::string text(const Participant& agent) override;

 private:
  static Count diameter(Count attempt) { return Count{1} << std::min<Count>(attempt, 60); }
  static Participant drop_out(const Participant& agent) { return {.stage = out, .attempt = agent.attempt}; }
  static Participant finish(Count n, Count steps_left);
  Participant wait(Participant agent, Label label, const std::vector<Heard>& heard);
  Participant take_part(Participant agent, Label label, const std::vector<Heard>& heard);
  Participant propose(Participant agent) const;
  Participant obey(Participant agent, Label label);
  Count count(NodeId view);

  Knowledge knows_;
  Algorithm counting_;
  std::map<NodeId, Count> counts_;
};

}  // namespace histree::protocols
