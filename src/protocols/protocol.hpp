#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "algorithms/algorithm.hpp"

namespace histree::protocols {

/// A state or a message, by its number in the protocol's own tables. Equal ones have equal numbers.
using State = int;
using Message = int;

/// Equal messages that arrive in one step. Nothing tells who sent them, or when.
struct Letter {
  Message message = 0;
  Count copies = 1;
};
using Inbox = std::vector<Letter>;

/// A state that the adversary made up: a view, as Views::listed() gives it, and the protocol's numbers.
struct CorruptedState {
  std::vector<Node> nodes;
  std::vector<int> registers;
  bool operator==(const CorruptedState&) const = default;
};

/// What all agents are told before a run.
struct Briefing {
  Knowledge knows;
  bool directed = false;
};

/// The program of every agent. In a step, each active agent sends one message on all its links, and then
/// receives. Each function depends on its arguments alone, and not on the order of the inbox.
class Protocol {
 public:
  virtual ~Protocol() = default;

  virtual State initial(Label label) = 0;
  virtual Message send(State state, Label label) = 0;
  /// `outdegree` is the number of messages that the agent has just sent.
  virtual State receive(State state, Label label, const Inbox& inbox, Count outdegree) = 0;
  virtual Output output(State state) = 0;

  // The rest serves the checker, and no agent.

  /// Whether receive() depends on the outdegree.
  virtual bool reads_outdegree() const { return true; }
  /// Whether many threads may call receive() at once, while nothing else is called.
  virtual bool thread_safe() const { return false; }
  /// The state in words, for `run --explain`.
  virtual std::string describe(State state) = 0;
  /// The number of history-tree nodes that the state holds.
  virtual Count nodes(State state) = 0;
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

using ProtocolFactory = std::function<std::unique_ptr<Protocol>(const Briefing&)>;

}  // namespace histree::protocols
