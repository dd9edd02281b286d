#pragma once

#include <map>
#include <tuple>

#include "protocols/agent.hpp"
#include "support/numbering.hpp"

namespace histree {

namespace protocols {

/// An agent at one time of a run, as a goal or an invariant sees it.
template <class State>
struct AgentState : Agent {
  State state;
  Output output;
};

/// A std::function of the first signature, which can also hold a function of one of the others.
template <class Usual, class... Others>
class Rule : public std::function<Usual> {
  template <class Function, class Signature>
  static constexpr bool fits = std::is_constructible_v<std::function<Signature>, Function>;

 public:
  Rule() = default;
  template <class Function>
  requires(!std::same_as<Function, Rule> && fits<Function, Usual>) Rule(Function callable)
      : std::function<Usual>(std::move(callable)) {}
  template <class Function>
  requires(!std::same_as<Function, Rule> && !fits<Function, Usual> && (fits<Function, Others> || ...))
      Rule(const Function& callable) {
    (take<Others>(callable), ...);
  }

  /// Empty unless the function has the signature of this place among the others.
  template <std::size_t Place = 0>
  const auto& other() const {
    return std::get<Place>(others_);
  }
  bool given() const { return *this || (std::get<std::function<Others>>(others_) || ...); }

 private:
  template <class Signature, class Function>
  void take(const Function& callable) {
    if constexpr (fits<Function, Signature>) std::get<std::function<Signature>>(others_) = callable;
  }

  std::tuple<std::function<Others>...> others_;
};

}  // namespace protocols

/// A protocol whose states and messages are plain values. In each step every active agent sends one message
/// on all its links, and then receives. The library compares states in full, so there is nothing to promise.
/// A search calls `receive` from all its threads.
template <PlainValue State, PlainValue Message>
struct MessagePassing {
  /// Each message that arrives, and how often.
  using Inbox = std::map<Message, Count>;
  using Agent = protocols::Agent;
  using Agents = std::vector<protocols::AgentState<State>>;

  /// What every agent is to output. Leave it out if there is a goal, or nothing but an invariant.
  Problem problem;
  bool terminating = false;
  Assumptions assumes;
  protocols::Rule<State(const Label&, const Knowledge&), State(const Agent&)> start;
  /// An agent that returns an empty std::optional<Message> stays silent.
  protocols::Rule<Message(const State&), std::optional<Message>(const State&, const Agent&),
                  std::optional<Message>(const State&)>
      send;
  /// Under Model::memoryless, the state is the one that the agent starts in, or the first of its `starts`.
  protocols::Rule<State(const State&, const Inbox&), State(const State&, const Inbox&, const Agent&)> receive;
  protocols::Rule<Output(const State&), Output(const State&, const Agent&)> output;
  /// Optional: the state in words, for traces and `run --explain`. Numbers, strings, tuples, containers and
  /// views show by themselves.
  std::function<std::string(const State&)> describe;
  /// Optional: how many parts a state has. Past the bound, a search ends where states keep growing.
  std::function<Count(const State&)> size;

  /// In place of `start`: the states that an agent may start in. The adversary picks any for each agent.
  std::function<std::vector<State>(const Agent&)> starts;
  /// In place of `problem`: what is true from the settling time on. The order of the agents must not matter.
  std::function<bool(const Agents&)> goal;
  /// What is true at all times. The order of the agents must not matter.
  std::function<bool(const Agents&)> invariant;
  /// A result has the greatest value of each.
  std::map<std::string, protocols::Rule<Count(const State&), Count(const State&, const Agent&)>> measures;
  /// Optional: as `describe`, for a message.
  std::function<std::string(const Message&)> describe_message;
};

}  // namespace histree
