#pragma once

#include <span>
#include <utility>

#include "algorithms/algorithm.hpp"
#include "support/numbering.hpp"
#include "verify/subject.hpp"

namespace histree {

/// A protocol whose states and messages are plain values. In each step every agent sends one message on all
/// its links, and then receives. The library compares states in full, so there is nothing to promise.
/// A search calls `receive` from all its threads.
template <PlainValue State, PlainValue Message>
struct MessagePassing {
  /// Each message that arrives, and how often.
  using Inbox = std::map<Message, Count>;

  Problem problem;
  bool terminating = false;
  Assumptions assumes;
  std::function<State(const Label&, const Knowledge&)> start;
  std::function<Message(const State&)> send;
  std::function<State(const State&, const Inbox&)> receive;
  std::function<Output(const State&)> output;
  /// Optional: the state in words, for `run --explain`.
  std::function<std::string(const State&)> describe;
  /// Optional: how many parts a state has. Past the bound, a search ends where states keep growing.
  std::function<Count(const State&)> size;
};

namespace detail {

/// The same, with each state and message known by a number.
struct NumberedProtocol {
  std::function<int(const Label&)> start;
  std::function<int(int)> send;
  /// Each message is listed once, in any order.
  std::function<int(int, std::span<const std::pair<int, Count>>)> receive;
  std::function<Output(int)> output;
  std::function<std::string(int)> describe;
  std::function<Count(int)> size;
  /// A script's functions are slow, run on one thread, and are tested for determinism by their caller.
  bool scripted = false;
};

/// Fills one inbox again and again, with no allocation.
template <class Message>
class ReusedInbox {
 public:
  const std::map<Message, Count>& of(std::span<const std::pair<int, Count>> letters,
                                     const Numbering<Message>& messages) {
    while (!inbox_.empty()) spare_.push_back(inbox_.extract(inbox_.begin()));
    for (const auto& [message, copies] : letters) {
      if (spare_.empty()) {
        inbox_.emplace(messages[message], copies);
        continue;
      }
      spare_.back().key() = messages[message];
      spare_.back().mapped() = copies;
      inbox_.insert(std::move(spare_.back()));
      spare_.pop_back();
    }
    return inbox_;
  }

 private:
  std::map<Message, Count> inbox_;
  std::vector<typename std::map<Message, Count>::node_type> spare_;
};

std::shared_ptr<const Subject> settling_of(std::function<NumberedProtocol(const Knowledge&)> numbered,
                                           Problem problem, bool terminating, Assumptions assumes);

}  // namespace detail

/// How long the protocol takes to settle, for a Claim.
template <class State, class Message>
std::shared_ptr<const Subject> settling_of(const MessagePassing<State, Message>& protocol) {
  const auto numbered =
      [rules = std::make_shared<MessagePassing<State, Message>>(protocol)](const Knowledge& knows) {
        const auto states = std::make_shared<Numbering<State>>();
        const auto messages = std::make_shared<Numbering<Message>>();
        return detail::NumberedProtocol{
            .start = [=](const Label& label) { return states->number(rules->start(label, knows)); },
            .send = [=](int state) { return messages->number(rules->send((*states)[state])); },
            .receive =
                [=](int state, std::span<const std::pair<int, Count>> letters) {
                  static thread_local detail::ReusedInbox<Message> inbox;
                  return states->number(rules->receive((*states)[state], inbox.of(letters, *messages)));
                },
            .output = [=](int state) { return rules->output((*states)[state]); },
            .describe = [=](int state) { return rules->describe ? rules->describe((*states)[state]) : ""; },
            .size = [=](int state) { return rules->size ? rules->size((*states)[state]) : 0; }};
      };
  return detail::settling_of(numbered, protocol.problem, protocol.terminating, protocol.assumes);
}

}  // namespace histree
