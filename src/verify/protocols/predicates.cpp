#include "verify/protocols/predicates.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"

namespace histree::protocols {

Predicates::Broken Predicates::broken(std::span<const Member> agents) {
  ++asked_;
  if (specification_.invariant && !holds(&Protocol::invariant, "invariant", agents)) return Broken::invariant;
  if (specification_.goal && !holds(&Protocol::goal, "goal", agents)) return Broken::goal;
  return Broken::neither;
}

bool Predicates::holds(Predicate predicate, const char* name, std::span<const Member> agents) {
  const bool answer = (protocol_.*predicate)(agents);
  order_.assign(agents.begin(), agents.end());
  for_other_orders([&] {
    if (std::ranges::equal(order_, agents) || (protocol_.*predicate)(order_) == answer) return;
    throw InputError(fmt::format(
        "the {} must not depend on the order of the agents, who are anonymous, but it is {} for\n{}"
        "and {} for\n{}Tell agents apart by their state, input or leader flag instead.",
        name, answer, listed(agents), !answer, listed(order_)));
  });
  return answer;
}

void Predicates::for_other_orders(const std::function<void()>& visit) {
  constexpr std::size_t most_permuted = 5;
  if (asked_ <= effort_.permuted && order_.size() <= most_permuted) {
    std::ranges::sort(order_);
    do {
      visit();
    } while (std::ranges::next_permutation(order_).found);
    return;
  }
  const std::size_t turns = asked_ <= effort_.rotated ? order_.size() : 0;
  std::ranges::reverse(order_);
  for (std::size_t i = 0; i < turns; ++i) {
    visit();
    std::rotate(order_.begin(), order_.begin() + 1, order_.end());
  }
  // Rotations keep each agent beside the same two others, so random orders are tried too.
  const std::size_t shuffles = asked_ <= effort_.permuted ? 4 * order_.size() : 1;
  for (std::size_t i = 0; i < shuffles; ++i) {
    std::ranges::shuffle(order_, random_);
    visit();
  }
}

std::string Predicates::listed(std::span<const Member> agents) const {
  std::string text;
  for (const auto& [label, state] : agents) {
    text += fmt::format("  {}input {}, state {:.200}\n", label.leader ? "leader, " : "", label.input,
                        protocol_.show_state(state));
  }
  return text;
}

}  // namespace histree::protocols
