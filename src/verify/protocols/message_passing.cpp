#include "verify/message_passing.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "verify/protocols/execution.hpp"

namespace histree {
namespace protocols {
namespace {

/// Asks a user's protocol each question once, and remembers the answer.
class OwnProtocol : public Protocol {
 public:
  explicit OwnProtocol(detail::NumberedProtocol rules) : rules_(std::move(rules)) {}

  State initial(Label label) override {
    return states_.add(ask("start", [&] { return rules_.start(label); }));
  }

  Message send(State state, Label /*label*/) override {
    if (const auto known = sent_.find(state); known != sent_.end()) return known->second;
    return sent_[state] = messages_.add(ask("send", [&] { return rules_.send(states_[state]); }));
  }

  State receive(State state, Label /*label*/, const Inbox& inbox, Count /*outdegree*/) override {
    Delivery delivery{state, {}};
    for (const Letter& letter : inbox) delivery.second.emplace_back(messages_[letter.message], letter.copies);
    std::ranges::sort(delivery.second);
    if (const auto known = received_.find(delivery); known != received_.end()) return known->second;
    const int next = ask("receive", [&] { return rules_.receive(states_[state], delivery.second); });
    if (received_.size() == most_remembered) received_.clear();
    return received_[delivery] = states_.add(next);
  }

  Output output(State state) override {
    if (const auto known = outputs_.find(state); known != outputs_.end()) return known->second;
    return outputs_[state] = ask("output", [&] { return rules_.output(states_[state]); });
  }

  std::string describe(State state) override {
    const std::string text = rules_.describe(states_[state]);
    return text.empty() ? fmt::format("it is in state #{}", state) : "its state is " + text;
  }
  Count nodes(State /*state*/) override { return 0; }
  Count size(State state) override {
    if (const auto known = sizes_.find(state); known != sizes_.end()) return known->second;
    return sizes_[state] = rules_.size(states_[state]);
  }

 private:
  using Delivery = std::pair<State, std::vector<std::pair<int, Count>>>;
  static constexpr std::size_t most_remembered = 1'000'000;

  /// The first questions, and a few of the later ones, are asked twice.
  template <class Question>
  std::invoke_result_t<Question> ask(const char* function, const Question& question) {
    auto answer = question();
    if ((++asked_ > 200 && asked_ % 64 != 0) || question() == answer) return answer;
    throw InputError(fmt::format(
        "the protocol's {}() is not deterministic: it gave two answers to the same arguments. Let it "
        "depend on them alone, and not on chance, the time or a variable outside it.",
        function));
  }

  detail::NumberedProtocol rules_;
  // The journal of a search follows the growth of such tables.
  Table<int> states_;
  Table<int> messages_;
  absl::flat_hash_map<State, Message> sent_;
  absl::flat_hash_map<Delivery, State> received_;
  absl::flat_hash_map<State, Output> outputs_;
  absl::flat_hash_map<State, Count> sizes_;
  std::uint64_t asked_ = 0;
};

}  // namespace
}  // namespace protocols

std::shared_ptr<const Subject> detail::settling_of(std::function<NumberedProtocol(const Knowledge&)> numbered,
                                                   Problem problem, bool terminating, Assumptions assumes) {
  const auto start = [numbered = std::move(numbered)](const protocols::Briefing& briefing) {
    return std::make_unique<protocols::OwnProtocol>(numbered(briefing.knows));
  };
  return std::make_shared<protocols::Execution>(protocols::Setup{
      .protocol = start, .assumes = assumes, .terminating = terminating, .problem = std::move(problem)});
}

}  // namespace histree
