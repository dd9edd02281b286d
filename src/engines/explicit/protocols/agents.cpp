#include "engines/explicit/protocols/agents.hpp"

#include <numeric>

namespace histree::protocols {

Word Agents::add(Label label, State state) {
  const int label_number = label_numbers_.try_emplace(label, label_numbers_.size()).first->second;
  numbers_.resize(label_numbers_.size());
  std::vector<Word>& numbers = numbers_[label_number];
  if (state >= std::ssize(numbers)) numbers.resize(state + 1, unknown);
  if (numbers[state] != unknown) return numbers[state];
  const Message message = protocol_.sends_by_links() ? nothing : protocol_.send(state, label, {});
  const State kept = erasure_ ? protocol_.erased(label) : state;
  agents_.push_back(
      {label, label_number, state, kept, message, message == nothing ? nothing : messages_.add(message)});
  return numbers[state] = agents_.size() - 1;
}

std::vector<int> Agents::sorted_order(std::span<const Word> agents) const {
  std::vector<int> order(agents.size());
  std::iota(order.begin(), order.end(), 0);
  for (auto first = order.begin(), last = first; first != order.end(); first = last) {
    const int label = agents_[agents[*first]].label_number;
    last = std::find_if(first, order.end(), [&](int p) { return agents_[agents[p]].label_number != label; });
    std::sort(first, last, [&](int p, int q) { return std::pair(agents[p], p) < std::pair(agents[q], q); });
  }
  return order;
}

void append_packed(std::span<const Word> agents, const std::vector<int>& order, Word memory,
                   std::vector<Word>& list) {
  for (const int p : order) list.push_back(agents[p]);
  list.push_back(memory);
}

}  // namespace histree::protocols
