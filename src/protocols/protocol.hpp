// A protocol as the engines see it. MessagePassing is built on this header, so it is installed, but nothing
// in it is public.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "protocols/agent.hpp"

namespace histree::protocols {

/// A state or a message, by its number in the protocol's own tables. Equal ones have equal numbers.
using State = int;
using Message = int;
/// What a silent agent sends. Nobody hears it.
constexpr Message nothing = -1;

/// Equal messages that arrive in one step. Nothing tells who sent them, or when.
struct Delivery {
  Message message = 0;
  Count copies = 1;
};
using Inbox = std::vector<Delivery>;

/// What there is to know of an agent's links in a step, besides what arrives on them.
struct OwnLinks {
  Count outdegree = 0;
  bool initiator = false;
};

/// One agent of a configuration.
struct Member {
  Label label;
  State state = 0;
  auto operator<=>(const Member&) const = default;
};

/// The arguments of one call of receive().
struct Reception {
  Member agent;
  Inbox inbox;
  OwnLinks links;
};

/// A state that the adversary made up: a view, as Views::listed() gives it, and the protocol's numbers.
struct CorruptedState {
  std::vector<Node> nodes;
  std::vector<int> registers;
  bool operator==(const CorruptedState&) const = default;
};

/// What all agents are told before a run, and what they will be told of their links.
struct CommonKnowledge {
  Knowledge knows;
  bool directed = false;
  Awareness awareness = Awareness::late;  ///< which two-way links always give
  bool in_pairs = false;
  /// No agent is told this. It is for starts and invariants that depend on the model's parameters.
  Model model;

  Agent agent(Label label) const { return {label.leader, label.input, knows}; }
  Agent sender(Label label, OwnLinks links) const { return in_step(label, links, Awareness::early); }
  Agent receiver(Label label, OwnLinks links) const { return in_step(label, links, Awareness::late); }
  bool tells_senders() const { return awareness >= Awareness::early || in_pairs; }

 private:
  Agent in_step(Label label, OwnLinks links, Awareness needed) const {
    return {label.leader, label.input, knows,
            awareness >= needed ? std::optional(links.outdegree) : std::nullopt, links.initiator};
  }
};

/// Which of its optional functions a protocol has, and so what is asked of it.
struct Specification {
  bool outputs = true;  ///< the outputs are held against the answer to a problem
  bool goal = false;
  bool invariant = false;
  bool starts = false;
  std::vector<std::string> measures;
};

/// The program of every agent. In a step, each active agent sends one message on all its links, and then
/// receives. Each function depends on its arguments alone, and not on the order of the inbox.
class Protocol {
 public:
  virtual ~Protocol() = default;

  virtual State initial(Label label) = 0;
  virtual Message send(State state, Label label, OwnLinks links) = 0;
  virtual State receive(State state, Label label, const Inbox& inbox, OwnLinks links) = 0;
  virtual Output output(State state, Label label) = 0;

  // The parts of a Specification.

  /// The states that an agent may start in. The first is initial().
  virtual int count_starts(Label /*label*/) { return 1; }
  virtual State start(Label label, int /*place*/) { return initial(label); }
  virtual bool goal(std::span<const Member> /*agents*/) { return true; }
  virtual bool invariant(std::span<const Member> /*agents*/) { return true; }
  virtual Value measure(int /*place*/, Member /*agent*/) { return Value(0); }

  // The rest serves the checker, and no agent.

  /// What receive() gets in place of a state that the adversary has erased.
  virtual State erased(Label label) { return initial(label); }
  /// Whether send() depends on the agent's links.
  virtual bool sends_by_links() const { return false; }
  /// Whether receive() depends on the outdegree.
  virtual bool reads_outdegree() const { return true; }
  /// Whether many threads may call receive() at once, while nothing else is called.
  virtual bool thread_safe() const { return false; }
  /// Appends what receive() gives for each. A script makes many calls at once faster than one by one.
  virtual void receive_all(std::span<const Reception> receptions, std::vector<State>& next) {
    for (const auto& [agent, inbox, links] : receptions)
      next.push_back(receive(agent.state, agent.label, inbox, links));
  }
  /// A state and a message as a trace shows them.
  virtual std::string show_state(State state) { return "#" + std::to_string(state); }
  virtual std::string show_message(Message message) { return "#" + std::to_string(message); }
  /// The state in words, for `run --explain`.
  virtual std::string describe(State state) { return "its state is " + show_state(state); }
  /// The number of history-tree nodes that the state holds.
  virtual Count nodes(State /*state*/) { return 0; }
  /// For a protocol without a horizon of its own: what it costs to handle the state, if that is known.
  virtual Count size(State /*state*/) { return 0; }
  /// The length of the message, if it is encoded.
  virtual Count bits(Message /*message*/) { return 0; }
  /// A promise that no output changes once the agents have these states. Only the complete search ends a
  /// run here, and its result says so.
  virtual bool committed(const std::vector<State>& /*states*/) { return false; }

  /// The registers that can go with a view of this height in a well-formed state.
  virtual std::vector<std::vector<int>> registers(int /*height*/) { return {{}}; }
  /// The state that a corrupted state spells, well-formed or not. Only corruption needs it.
  virtual State implant(const CorruptedState& corrupted_state);
};

using ProtocolFactory = std::function<std::unique_ptr<Protocol>(const CommonKnowledge&)>;

[[noreturn]] void refuse_as_not_deterministic(const char* function);
[[noreturn]] void refuse_empty_starts(Label label);

}  // namespace histree::protocols
