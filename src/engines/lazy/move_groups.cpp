#include "engines/lazy/move_groups.hpp"

#include "network/all_networks.hpp"

namespace histree::lazy {

MoveGroups::MoveGroups(int n, views::Rules rules) : rules_(std::move(rules)) {
  rules_.list_steps(n);
  for (const std::vector<Label>& labels : all_labellings(n, rules_.model)) {
    if (rules_.budget->spent()) return;
    for (views::Start& start : views::starts_of(labels)) starts_.push_back(std::move(start));
  }
}

const std::vector<MoveGroup>* MoveGroups::after(const views::Census& census) {
  std::unique_lock lock(mutex_);
  Entry& entry = entries_.try_emplace(census, census, rules_).first->second;
  lock.unlock();
  std::call_once(entry.grouping, [&] {
    std::map<std::pair<views::Census, std::vector<int>>, std::size_t> numbers;
    entry.successors.for_each(0, [&](const views::Move& move) {
      views::Census next;
      count_classes(move, next);
      std::vector<int> parents(move.level.size());
      for (int v = 0; v < move.level.size(); ++v) parents[v] = move.level.parent(v);
      const auto [number, added] = numbers.try_emplace({next, parents}, entry.groups.size());
      if (added) entry.groups.push_back({.census = next});
      entry.groups[number->second].moves.push_back(&move);
      return true;
    });
    entry.complete = !rules_.budget->spent();
  });
  return entry.complete ? &entry.groups : nullptr;
}

}  // namespace histree::lazy
