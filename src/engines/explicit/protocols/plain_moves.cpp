// Makes each move by advance(). That is needed where a move also changes the messages in transit or the
// round, and where a message depends on the step in which it is sent.
#include <absl/container/flat_hash_map.h>

#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/moves.hpp"

namespace histree::protocols {
namespace {

/// Caches the results of a protocol's receive() until forget() is called.
class MemoizedProtocol : public Protocol {
 public:
  explicit MemoizedProtocol(Protocol& protocol) : protocol_(protocol) {}

  void forget() { answers_.clear(); }

  State receive(State state, Label label, const Inbox& inbox, OwnLinks links) override {
    call_ = {state, label.leader ? 1 : 0, label.input, links.outdegree, links.initiator ? 1 : 0};
    for (const Delivery& delivery : inbox) call_.insert(call_.end(), {delivery.message, delivery.copies});
    if (const auto known = answers_.find(call_); known != answers_.end()) return known->second;
    const State next = protocol_.receive(state, label, inbox, links);
    return answers_[call_] = next;
  }
  State initial(Label label) override { return protocol_.initial(label); }
  State erased(Label label) override { return protocol_.erased(label); }
  Message send(State state, Label label, OwnLinks links) override {
    return protocol_.send(state, label, links);
  }
  Output output(State state, Label label) override { return protocol_.output(state, label); }

 private:
  Protocol& protocol_;
  std::vector<Count> call_;
  absl::flat_hash_map<std::vector<Count>, State> answers_;
};

class PlainMoves : public Moves {
 public:
  PlainMoves(Agents& agents, const Powers& powers, const Model& model, int n, const Budget& budget)
      : agents_(agents),
        protocol_(agents.protocol()),
        powers_(powers),
        n_(n),
        directed_(model.directed),
        choices_(powers, model, n),
        budget_(&budget) {
    memories_.add({});
  }

  void expand(Packed from, Expanding& work) override {
    work.successors.clear();
    for_each(from, work.successors, [](const Move&, const std::vector<int>&) { return true; });
  }

  std::optional<Transition> transition(Packed from, Packed to) override {
    std::optional<Transition> found;
    std::vector<Word> successor;
    for_each(from, successor, [&](const Move& move, const std::vector<int>& order) {
      if (std::ranges::equal(successor, to)) found = {move, order};
      successor.clear();
      return !found;
    });
    return found;
  }

  std::size_t memories() const override { return memories_.size() + choices_.windows(); }
  int rounds(Packed configuration) const override { return memory_of(configuration).rest.rounds; }
  void ignore_budget() override { budget_ = nullptr; }

 private:
  /// All of a configuration but the agents' states.
  struct Remembered {
    int window = 0;
    Configuration rest;
    bool operator==(const Remembered&) const = default;
    friend Hash& operator<<(Hash& hash, const Remembered& memory) {
      for (const Link& link : memory.rest.round) hash << link.from << link.to;
      return hash << memory.window << memory.rest;
    }
  };

  const Remembered& memory_of(Packed configuration) const {
    return memories_[static_cast<int>(configuration[n_])];
  }

  /// Appends each successor to `list` and then visits its move, until `visit` says false.
  template <class Visit>
  void for_each(Packed from, std::vector<Word>& list, const Visit& visit) {
    auto [window, now] = memory_of(from);
    Script script{.directed = directed_};
    for (const Word agent : from.first(n_)) {
      now.states.push_back(agents_[agent].state);
      script.labels.push_back(agents_[agent].label);
    }
    protocol_.forget();
    std::vector<Word> agents(n_);
    const auto [first, end] = choices_.candidates(window);
    for (int i = first; i < end; ++i) {
      const int next_window = choices_.after(window, now.delayed, i);
      if (next_window < 0) continue;
      if (budget_ != nullptr && budget_->spent()) throw BudgetSpent();
      Configuration next = advance(protocol_, powers_, script, now, choices_.moves()[i]);
      for (int p = 0; p < n_; ++p) agents[p] = agents_.add_next(from[p], next.states[p]);
      const auto [order, renamed_window] = choices_.put_in_order(agents_, agents, next_window);
      append_packed(agents, order, memories_.add({renamed_window, rest_of(std::move(next), order)}), list);
      if (!visit(choices_.moves()[i], order)) return;
    }
  }

  /// Without the states, and with agent order[i] called i.
  static Configuration rest_of(Configuration now, const std::vector<int>& order) {
    const auto name = [&](int agent) {
      return static_cast<int>(std::ranges::find(order, agent) - order.begin());
    };
    now.states = {};
    for (DelayedMessage& pending : now.transit) {
      pending.from = name(pending.from);
      pending.to = name(pending.to);
    }
    for (Link& link : now.round) link = {name(link.from), name(link.to)};
    std::ranges::sort(now.transit);
    std::ranges::sort(now.round);
    return now;
  }

  Agents& agents_;
  MemoizedProtocol protocol_;
  Powers powers_;
  int n_;
  bool directed_;
  Choices choices_;
  const Budget* budget_;
  Table<Remembered> memories_;
};

}  // namespace

std::unique_ptr<Moves> plain_moves(Agents& agents, const Powers& powers, const Model& model, int n,
                                   const Budget& budget) {
  return std::make_unique<PlainMoves>(agents, powers, model, n, budget);
}

}  // namespace histree::protocols
