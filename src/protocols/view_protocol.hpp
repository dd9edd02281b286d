#pragma once

#include <unordered_map>

#include "protocols/cuts.hpp"
#include "protocols/protocol.hpp"

namespace histree::protocols {

/// An agent's state: a view, and a few numbers that are called its registers.
struct Memory {
  NodeId view = root;
  std::vector<int> registers;
  bool operator==(const Memory&) const = default;
  friend Hash& operator<<(Hash& hash, const Memory& memory) {
    return hash << memory.view << memory.registers;
  }
};

/// A protocol whose agents keep a Memory, send all of it, and output what the suitable level of their view
/// says.
class ViewProtocol : public Protocol {
 public:
  ViewProtocol(const CommonKnowledge& common_knowledge, Equations equations, Strands strands = Strands::even)
      : cuts_(views_, equations, common_knowledge.knows.leaders), equations_(equations), strands_(strands) {}
  explicit ViewProtocol(const CommonKnowledge& common_knowledge, Strands strands = Strands::even)
      : ViewProtocol(common_knowledge, common_knowledge.directed ? Equations::balance : Equations::pairs,
                     strands) {}

  State initial(Label label) final;
  /// A malformed state is reset first.
  Message send(State state, Label label, OwnLinks links) final;
  State receive(State state, Label label, const Inbox& inbox, OwnLinks links) final;
  Output output(State state, Label label) override;
  std::string show_state(State state) final;
  std::string show_message(Message message) final { return show_state(message); }
  std::string describe(State state) final;
  Count nodes(State state) final;
  State implant(const CorruptedState& corrupted_state) final;

 protected:
  /// What reaches an agent in a step.
  struct Exchange {
    struct Heard {
      Memory memory;
      Count copies;
    };
    Memory own;
    std::vector<Heard> heard;
    Count outdegree;
  };

  virtual Memory update(Exchange exchange) = 0;
  /// Whether the protocol can work with this memory, whose view has the agent's label.
  virtual bool well_formed(const Memory& /*memory*/) { return true; }
  /// The view that the output is read from; the root for none.
  virtual NodeId consulted(const Memory& memory) { return memory.view; }

  /// The ordinary update: merges the views, and adds a bottom node.
  NodeId merged(const Exchange& exchange);
  /// Whether these states' views all have one suitable level, with even strands.
  bool agree(const std::vector<State>& states);
  /// The view with dummy nodes, as in section 3.5.
  NodeId with_dummies(NodeId view);
  const Memory& memory_of(State state) const { return memories_[state]; }
  Views& views() { return views_; }
  Cuts& cuts() { return cuts_; }

 private:
  Views views_;
  Cuts cuts_;
  Equations equations_;
  Strands strands_;
  Table<Memory> memories_;
  std::unordered_map<NodeId, NodeId> equalized_;
};

}  // namespace histree::protocols
