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

/// The answers of a slow receive() for small inboxes. Inboxes of a size that seldom recurs are soon left out.
class RememberedCalls {
 public:
  template <class Receive>
  State answer(State state, std::vector<std::pair<int, Count>>& letters, const Receive& receive) {
    if (letters.size() > most_messages || misses_[letters.size()] > most_misses) return receive();
    std::ranges::sort(letters);
    std::uint64_t key = 0;
    for (const auto& [message, copies] : letters) {
      if (message >= 1 << message_bits || copies >= 1 << copies_bits) return receive();
      key = (key << message_bits | message) << copies_bits | copies;
    }
    if (state >= std::ssize(answers_)) answers_.resize(state + 1);
    int& misses = misses_[letters.size()];
    if (const auto known = answers_[state].find(key); known != answers_[state].end()) {
      misses = std::max(0, misses - misses_for_a_hit);
      return known->second;
    }
    const State next = receive();
    answers_[state].emplace(key, next);
    ++misses;
    if (++added_ % most_answers == 0) answers_.clear();
    return next;
  }

 private:
  static constexpr std::size_t most_messages = 3;
  static constexpr int message_bits = 17;
  static constexpr int copies_bits = 4;
  static constexpr std::size_t most_answers = 2'000'000;
  static constexpr int most_misses = 20'000;
  static constexpr int misses_for_a_hit = 8;

  std::vector<absl::flat_hash_map<std::uint64_t, State>> answers_;  ///< by the state and the packed inbox
  std::array<int, most_messages + 1> misses_{};  ///< by size, those that no hit has paid for
  std::size_t added_ = 0;
};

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
    return remembered_.answer(state, letters, [&] { return rules_.receive(state, letters); });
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
  RememberedCalls remembered_;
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
