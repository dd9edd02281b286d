#include "verify/message_passing.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/error.hpp"
#include "verify/protocols/execution.hpp"

namespace histree {
namespace protocols {
namespace {

/// A user's protocol. It remembers what is asked about one state, and for a script also what is received.
class OwnProtocol : public Protocol {
 public:
  explicit OwnProtocol(detail::NumberedProtocol rules) : rules_(std::move(rules)) {}

  State initial(Label label) override {
    return ask("start", [&] { return rules_.start(label); });
  }

  Message send(State state, Label /*label*/) override {
    if (const auto known = sent_.find(state); known != sent_.end()) return known->second;
    return sent_[state] = ask("send", [&] { return rules_.send(state); });
  }

  State receive(State state, Label /*label*/, const Inbox& inbox, Count /*outdegree*/) override {
    static thread_local std::vector<std::pair<int, Count>> letters;
    letters.clear();
    for (const Letter& letter : inbox) letters.emplace_back(letter.message, letter.copies);
    if (!rules_.scripted) return ask("receive", [&] { return rules_.receive(state, letters); });
    std::ranges::sort(letters);
    const std::optional<Delivery> delivery = packed(state, letters);
    if (const auto known = delivery ? received_.find(*delivery) : received_.end(); known != received_.end())
      return known->second;
    const int next = rules_.receive(state, letters);
    if (received_.size() == most_remembered) received_.clear();
    if (delivery) received_.emplace(*delivery, next);
    return next;
  }

  bool reads_outdegree() const override { return false; }
  bool thread_safe() const override { return !rules_.scripted; }

  Output output(State state) override {
    if (const auto known = outputs_.find(state); known != outputs_.end()) return known->second;
    return outputs_[state] = ask("output", [&] { return rules_.output(state); });
  }

  std::string describe(State state) override {
    const std::string text = rules_.describe(state);
    return text.empty() ? fmt::format("it is in state #{}", state) : "its state is " + text;
  }
  Count nodes(State /*state*/) override { return 0; }
  Count size(State state) override { return rules_.size(state); }

 private:
  /// A state and up to three messages, each with its number of copies in the lowest four bits.
  using Delivery = std::array<std::uint32_t, 4>;
  static constexpr std::size_t most_remembered = 1'800'000;

  /// Nothing for a large inbox, which seldom comes again.
  static std::optional<Delivery> packed(State state, const std::vector<std::pair<int, Count>>& letters) {
    Delivery delivery = {static_cast<std::uint32_t>(state)};
    if (letters.size() >= delivery.size()) return {};
    for (std::size_t i = 0; const auto& [message, copies] : letters) {
      if (message >= 1 << 28 || copies >= 16) return {};
      delivery[++i] = static_cast<std::uint32_t>(message) << 4 | copies;
    }
    return delivery;
  }

  /// The first questions, and a few of the later ones, are asked twice.
  template <class Question>
  std::invoke_result_t<Question> ask(const char* function, const Question& question) {
    auto answer = question();
    static thread_local unsigned asked = 0;
    const bool is_early = early_.load(std::memory_order_relaxed) > 0 && early_-- > 0;
    if (rules_.scripted || (!is_early && ++asked % 64 != 0) || question() == answer) return answer;
    throw InputError(fmt::format(
        "the protocol's {}() is not deterministic: it gave two answers to the same arguments. Let it "
        "depend on them alone, and not on chance, the time or a variable outside it.",
        function));
  }

  detail::NumberedProtocol rules_;
  absl::flat_hash_map<State, Message> sent_;
  absl::flat_hash_map<Delivery, State> received_;
  absl::flat_hash_map<State, Output> outputs_;
  std::atomic<int> early_ = 200;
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
