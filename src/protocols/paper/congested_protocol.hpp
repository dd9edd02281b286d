#pragma once

#include <algorithm>

#include "protocols/bits.hpp"
#include "protocols/paper/virtual_tree.hpp"
#include "protocols/value_protocol.hpp"
#include "protocols/views.hpp"

namespace histree::protocols {

/// A state has only the number of its virtual tree, since the state changes in every step and the tree once
/// in a phase. Number 0 is the empty tree.
using TreeId = int;

/// A terminating protocol whose messages are lists of numbers, which are sent as strings of bits. `Agent` is
/// the type of a state. It needs the members `tree` and `answer`, equality and a hash.
template <class Agent>
class CongestedProtocol : public Protocol {
 public:
  CongestedProtocol() { trees_.add({}); }

  State initial(Label label) final { return agents_.add(first_state(label)); }
  Message send(State state, Label /*label*/, OwnLinks /*links*/) final {
    sent_.resize(agents_.size(), -1);
    if (sent_[state] < 0) sent_[state] = messages_.add(encode(words(agents_[state])));
    return sent_[state];
  }
  State receive(State state, Label label, const Inbox& inbox, OwnLinks /*links*/) final {
    std::vector<Heard> heard;
    heard.reserve(inbox.size());
    for (const Delivery& delivery : inbox)
      heard.push_back({decode(messages_[delivery.message]), delivery.copies});
    return agents_.add(update(agents_[state], label, heard));
  }
  Output output(State state, Label /*label*/) final { return agents_[state].answer; }

  std::string show_state(State state) final { return text(agents_[state]); }
  std::string show_message(Message message) final {
    return text_of_value(decode(messages_[message])).value_or("");
  }
  std::string describe(State state) final {
    return text(agents_[state]) + "; it sends " + messages_[send(state, {}, {})];
  }
  Count nodes(State state) final { return tree_of(agents_[state]).nodes(); }
  Count bits(Message message) final { return std::ssize(messages_[message]); }
  /// An agent that has its answer and sends nothing has halted.
  bool committed(const std::vector<State>& states) final {
    return std::ranges::all_of(
        states, [&](State state) { return output(state, {}) && bits(send(state, {}, {})) == 0; });
  }

 protected:
  struct Heard {
    std::vector<Count> words;
    Count copies;
  };

  virtual Agent first_state(Label label) = 0;
  virtual std::vector<Count> words(const Agent& agent) = 0;
  virtual Agent update(Agent agent, Label label, const std::vector<Heard>& heard) = 0;
  virtual std::string text(const Agent& agent) = 0;

  Views& views() { return views_; }
  const VirtualTree& tree_of(const Agent& agent) const { return trees_[agent.tree]; }
  TreeId first_tree(Label label) { return trees_.add({views_, label.leader}); }

  // These do to the agent's tree what the members of VirtualTree do.
  void open(Agent& agent, std::vector<std::pair<Count, Count>> identifiers) {
    VirtualTree tree = tree_of(agent);
    tree.open(std::move(identifiers));
    agent.tree = trees_.add(std::move(tree));
  }
  bool apply(Agent& agent, const Proposal& winner) {
    VirtualTree tree = tree_of(agent);
    if (!tree.apply(views_, winner)) return false;
    agent.tree = trees_.add(std::move(tree));
    return true;
  }

 private:
  Views views_;
  Table<VirtualTree> trees_;
  Table<Agent> agents_;
  Table<std::string, std::hash<std::string>> messages_;
  std::vector<Message> sent_;
};

}  // namespace histree::protocols
