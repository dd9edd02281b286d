#include "protocols/paper/virtual_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace histree::protocols {

void Proposal::write(std::vector<Count>& numbers) const {
  numbers.push_back(kind);
  if (kind != end) numbers.push_back(x);
  if (kind == edge) numbers.insert(numbers.end(), {y, m - 1});
}

Proposal Proposal::read(const std::vector<Count>& numbers, std::size_t first) {
  if (numbers[first] == end) return {};
  if (numbers[first] == done) return {done, numbers[first + 1]};
  return {edge, numbers[first + 1], numbers[first + 2], numbers[first + 3] + 1};
}

std::string Proposal::text() const {
  if (kind == end) return "End";
  return kind == done ? fmt::format("Done({})", x) : fmt::format("Edge({}, {}, {})", x, y, m);
}

VirtualTree::VirtualTree(Views& views, bool leader)
    : level_{views.single({.leader = false}), views.single({.leader = true})},
      complete_(2),
      own_(leader ? 1 : 0) {}

void VirtualTree::open(std::vector<std::pair<Count, Count>> heard) {
  std::erase_if(heard, [&](const auto& pair) { return pair.first == own_ || pair.first >= classes(); });
  std::ranges::sort(heard);
  pairs_ = std::move(heard);
}

Proposal VirtualTree::proposal() const {
  if (own_place_) return {};
  if (pairs_.empty()) return {Proposal::done, own_};
  return {Proposal::edge, own_, pairs_[0].first, pairs_[0].second};
}

bool VirtualTree::apply(Views& views, const Proposal& winner) {
  if (winner.x >= classes() + std::ssize(temporary_) || winner.y >= classes()) return false;
  if (winner.kind == Proposal::edge) {
    add_edge(winner);
  } else if (winner.kind == Proposal::done) {
    place(views, winner.x);
  } else if (own_place_) {
    complete_ += std::ssize(placed_);
    level_ = std::exchange(placed_, {});
    own_ = *std::exchange(own_place_, {});
    temporary_.clear();
    pairs_.clear();
  } else {
    return false;
  }
  return true;
}

int VirtualTree::origin(Count id) const {
  while (id >= classes()) id = temporary_[id - classes()].x;
  return static_cast<int>(id);
}

void VirtualTree::add_edge(const Proposal& edge) {
  if (own_ == edge.x && std::erase(pairs_, std::pair(edge.y, edge.m)) > 0) {
    own_ = classes() + static_cast<int>(temporary_.size());
  }
  temporary_.push_back(edge);
  if (pairs_.empty()) return;

  // A link that would close a cycle in the forest is dropped, at both its ends.
  const int home = origin(own_);
  std::vector<int> component(classes());
  std::iota(component.begin(), component.end(), 0);
  std::vector<bool> adjacent(classes());
  for (const Proposal& link : temporary_) {
    const int x = origin(link.x);
    std::ranges::replace(component, int{component[x]}, int{component[link.y]});
    if (x == home) adjacent[link.y] = true;
    if (link.y == home) adjacent[x] = true;
  }
  std::erase_if(pairs_, [&](const auto& pair) {
    return component[pair.first] == component[home] && !adjacent[pair.first];
  });
}

void VirtualTree::place(Views& views, Count id) {
  if (own_ == id && !own_place_) own_place_ = placed_.size();
  const NodeId parent = level_[origin(id)];
  Node node{.parent = parent, .label = views[parent].label, .red = {{parent, 2}}};
  for (; id >= classes(); id = temporary_[id - classes()].x) {
    const Proposal& edge = temporary_[id - classes()];
    node.red.push_back({level_[edge.y], edge.m});
  }
  for (const RedEdge& edge : node.red) node.outdegree += edge.multiplicity;
  placed_.push_back(views.add(std::move(node)));
}

}  // namespace histree::protocols
