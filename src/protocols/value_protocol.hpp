// How the engines run a MessagePassing. This header is installed, but nothing in it is public.
#pragma once

#include <atomic>

#include "protocols/message_passing.hpp"
#include "protocols/protocol.hpp"
#include "protocols/view_value.hpp"

namespace histree::protocols {

/// A value as one would write it, unless it has a part that cannot be looked into.
template <class T>
std::optional<std::string> text_of_value(const T& value) {
  std::optional<std::string> list = "";
  [[maybe_unused]] const auto add = [&list](const auto& part) {
    const std::optional<std::string> text = text_of_value(part);
    list = list && text ? std::optional(*list + (list->empty() ? "" : ", ") + *text) : std::nullopt;
  };
  if constexpr (std::same_as<T, bool>) {
    return value ? "true" : "false";
  } else if constexpr (std::same_as<T, char>) {
    return std::string{'\'', value, '\''};
  } else if constexpr ((std::integral<T> || std::is_enum_v<T>)&&sizeof(T) <= sizeof(Count)) {
    return std::unsigned_integral<T> ? std::to_string(static_cast<std::uint64_t>(value))
                                     : std::to_string(static_cast<Count>(value));
  } else if constexpr (std::same_as<T, std::string>) {
    return '"' + value + '"';
  } else if constexpr (std::same_as<T, Value>) {
    return value.text;
  } else if constexpr (std::same_as<T, ViewValue>) {
    return value.text();
  } else if constexpr (requires { requires std::same_as<T, std::optional<typename T::value_type>>; }) {
    return value ? text_of_value(*value) : "none";
  } else if constexpr (histree::detail::is_tuple<T>) {
    std::apply([&](const auto&... parts) { (add(parts), ...); }, value);
    return list ? "(" + *list + ")" : list;
  } else if constexpr (std::ranges::sized_range<const T>) {
    if constexpr (std::same_as<std::ranges::range_value_t<const T>, T>) {
      return {};
    } else {
      for (const auto& part : value) add(part);
      return list ? "[" + *list + "]" : list;
    }
  } else {
    return {};
  }
}

/// Fills one inbox again and again, with no allocation.
template <class MessageValue>
class ReusedInbox {
 public:
  const std::map<MessageValue, Count>& of(const Inbox& deliveries, const Numbering<MessageValue>& messages) {
    while (!inbox_.empty()) spare_.push_back(inbox_.extract(inbox_.begin()));
    for (const auto& [message, copies] : deliveries) {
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
  std::map<MessageValue, Count> inbox_;
  std::vector<typename std::map<MessageValue, Count>::node_type> spare_;
};

/// Numbers the states and messages of a MessagePassing, and tests that its functions are deterministic.
template <class StateValue, class MessageValue>
class ValueProtocol : public Protocol {
 public:
  using Rules = MessagePassing<StateValue, MessageValue>;

  ValueProtocol(std::shared_ptr<const Rules> rules, CommonKnowledge common_knowledge)
      : rules_(std::move(rules)), common_knowledge_(std::move(common_knowledge)) {}
  ~ValueProtocol() override { inbox() = {}; }

  State initial(Label label) override { return start(label, 0); }
  int count_starts(Label label) override { return rules_->starts ? std::ssize(starts_of(label)) : 1; }
  State start(Label label, int place) override { return starts_of(label)[place]; }

  Message send(State state, Label label, OwnLinks links) override {
    return ask("send", [&] {
      const auto& send = rules_->send;
      if (send) return messages_.number(send(states_[state]));
      const std::optional<MessageValue> message =
          send.other() ? send.other()(states_[state], common_knowledge_.sender(label, links))
                       : send.template other<1>()(states_[state]);
      return message ? messages_.number(*message) : nothing;
    });
  }

  State receive(State state, Label label, const Inbox& deliveries, OwnLinks links) override {
    return ask("receive", [&] {
      const auto& receive = rules_->receive;
      const auto& heard = inbox().of(deliveries, messages_);
      return states_.number(
          receive ? receive(states_[state], heard)
                  : receive.other()(states_[state], heard, common_knowledge_.receiver(label, links)));
    });
  }

  Output output(State state, Label label) override {
    if (!rules_->output.given()) return {};
    return ask("output", [&] { return of_state(rules_->output, {label, state}); });
  }

  bool goal(std::span<const Member> agents) override {
    return ask("goal", [&] { return rules_->goal(states_of(agents)); });
  }
  bool invariant(std::span<const Member> agents) override {
    return ask("invariant", [&] { return rules_->invariant(states_of(agents)); });
  }
  Value measure(int place, Member agent) override {
    return Value(of_state(std::next(rules_->measures.begin(), place)->second, agent));
  }

  bool sends_by_links() const override {
    return !rules_->send && rules_->send.other() && common_knowledge_.tells_senders();
  }
  bool reads_outdegree() const override {
    return !rules_->receive && common_knowledge_.awareness != Awareness::none;
  }
  bool thread_safe() const override { return true; }

  std::string show_state(State state) override {
    if (rules_->describe) return rules_->describe(states_[state]);
    return text_of_value(states_[state]).value_or(Protocol::show_state(state));
  }
  std::string show_message(Message message) override {
    if (rules_->describe_message) return rules_->describe_message(messages_[message]);
    if constexpr (std::same_as<StateValue, MessageValue> && std::is_aggregate_v<StateValue>) {
      if (rules_->describe) return rules_->describe(messages_[message]);
    }
    return text_of_value(messages_[message]).value_or(Protocol::show_message(message));
  }
  Count size(State state) override { return rules_->size ? rules_->size(states_[state]) : nodes(state); }
  Count nodes([[maybe_unused]] State state) override {
    if constexpr (std::same_as<StateValue, ViewValue>) return states_[state].nodes();
    return 0;
  }

 protected:
  State number_of(const StateValue& state) { return states_.number(state); }

 private:
  static ReusedInbox<MessageValue>& inbox() {
    static thread_local ReusedInbox<MessageValue> reused;
    return reused;
  }

  /// The first questions, and a few of the later ones, are asked twice.
  template <class Question>
  std::invoke_result_t<Question> ask(const char* function, const Question& question) {
    auto answer = question();
    static thread_local unsigned asked = 0;
    const bool is_early = early_.load(std::memory_order_relaxed) > 0 && early_-- > 0;
    if ((is_early || ++asked % 64 == 0) && question() != answer) refuse_as_not_deterministic(function);
    return answer;
  }

  auto of_state(const auto& rule, Member agent) const {
    return rule ? rule(states_[agent.state])
                : rule.other()(states_[agent.state], common_knowledge_.agent(agent.label));
  }

  const std::vector<State>& starts_of(Label label) {
    std::vector<State>& known = starts_[label];
    if (known.empty()) known = ask(rules_->starts ? "starts" : "start", [&] { return listed_starts(label); });
    if (known.empty()) refuse_empty_starts(label);
    return known;
  }

  std::vector<State> listed_starts(Label label) {
    const auto& start = rules_->start;
    if (start) return {states_.number(start(label, common_knowledge_.knows))};
    if (start.other()) return {states_.number(start.other()(common_knowledge_.agent(label)))};
    const std::vector<StateValue> values = rules_->starts(common_knowledge_.agent(label));
    std::vector<State> numbers;
    numbers.reserve(values.size());
    for (const StateValue& value : values) numbers.push_back(states_.number(value));
    return numbers;
  }

  typename Rules::Agents states_of(std::span<const Member> agents) {
    typename Rules::Agents all;
    all.reserve(agents.size());
    for (const auto& [label, state] : agents)
      all.push_back({common_knowledge_.agent(label), states_[state], output(state, label)});
    return all;
  }

  std::shared_ptr<const Rules> rules_;
  CommonKnowledge common_knowledge_;
  Numbering<StateValue> states_;
  Numbering<MessageValue> messages_;
  std::map<Label, std::vector<State>> starts_;
  std::atomic<int> early_ = 200;
};

template <class StateValue, class MessageValue>
ProtocolFactory factory_of(const MessagePassing<StateValue, MessageValue>& protocol) {
  using Made = ValueProtocol<StateValue, MessageValue>;
  return [rules = std::make_shared<const typename Made::Rules>(protocol)](
             const CommonKnowledge& common_knowledge) {
    return std::make_unique<Made>(rules, common_knowledge);
  };
}

}  // namespace histree::protocols
