#include "algorithms/paper/approximation.hpp"

#include <algorithm>

namespace histree {
namespace {

/// Visits the exchanges of node v: it heard `edge`, and `child` of that sender heard `returned` from v's
/// parent.
template <class Visit>
void for_each_exchange(const Level& level, int v, const Visit& visit) {
  for (const RedEdge& edge : level.red(v)) {
    if (edge.from == level.parent(v)) continue;
    for_each_child(level, edge.from, [&](int child) {
      if (const Count returned = level.multiplicity(level.parent(v), child)) visit(edge, child, returned);
    });
  }
}

/// The first guesser that has an exchange with node v, or -1.
struct FirstGuesser {
  template <class Test>
  Count operator()(const Level& level, int v, const Test& is_child_of_guesser) const {
    int first = -1;
    for_each_exchange(level, v, [&](const RedEdge& edge, int child, Count /*returned*/) {
      if (first < 0 && is_child_of_guesser(child)) first = edge.from;
    });
    return first;
  }
};

}  // namespace

Approximation::Approximation(const Level& top, int leader, int most, Count value)
    : most_(most), leader_value_(value), nodes_(1) {
  nodes_[0].first_child = 1;
  nodes_[0].children = top.size();
  for (int v = 0; v < top.size(); ++v) nodes_.push_back({.leader = top.label(v).leader});
  for (int anonymity = 2; anonymity <= most; ++anonymity) one_ = lcm(one_, Integer(anonymity));
  nodes_[1 + leader].value = value * one_;
}

void Approximation::read(const Level& level, int leader) {
  const int first = static_cast<int>(nodes_.size());
  const int above = first - level.above();
  levels_.push_back({level.keep(), first});
  for (int v = 0; v < level.size(); ++v) {
    Mark& parent = nodes_[above + level.parent(v)];
    if (parent.children++ == 0) parent.first_child = first + v;
    nodes_.push_back(
        {.parent = above + level.parent(v), .depth = parent.depth + 1, .leader = level.label(v).leader});
  }
  count(first + leader, leader_value_ * one_);
  while (!in_doubt_ && guess_once()) {
  }
}

/// Guesses on the shallowest node that heard a guesser and has no guessed sibling.
bool Approximation::guess_once() {
  for (int v = 0; v < std::ssize(nodes_); ++v) {
    if (!nodes_[v].pending || !open(v)) continue;
    const Mark& parent = nodes_[nodes_[v].parent];
    bool guessed_sibling = false;
    for (int i = 0; i < parent.children; ++i)
      guessed_sibling = guessed_sibling || guessed(parent.first_child + i);
    if (guessed_sibling) continue;
    nodes_[v].pending = false;
    if (guess_on(levels_[parent.depth], v)) return true;
  }
  return false;
}

bool Approximation::guess_on(const KeptLevel& level, int v) {
  const auto& [links, first] = level;
  const Count u = links->ask<FirstGuesser>(
      v - first, [&](int w) { return nodes_[nodes_[level.first + w].parent].guesser; });
  if (u < 0) return false;
  const Mark& guesser = nodes_[first - links->above() + u];
  Integer messages = 0;
  for (int child = guesser.first_child; child < guesser.first_child + guesser.children; ++child) {
    if (const Count returned = links->multiplicity(links->parent(v - first), child - first))
      messages += nodes_[child].value * returned;
  }
  guess(v, messages, links->multiplicity(static_cast<int>(u), v - first));
  return true;
}

void Approximation::guess(int v, const Integer& messages, Count heard) {
  nodes_[v].messages = messages;
  nodes_[v].heard = heard;
  int heavy = 0;
  for (int w = v; w > 0; w = nodes_[w].parent) {
    Mark& node = nodes_[w];
    ++node.weight;
    if (heavy == 0 && guessed(w) && node.messages < one_ * node.heard * (node.weight + 1)) heavy = w;
  }
  if (heavy == 0) return;
  const auto counted_value = value_of_heavy(nodes_[heavy]);
  in_doubt_ = !counted_value;
  if (in_doubt_) return;
  count(heavy, *counted_value);
  count_between(heavy);
  int ancestor = nodes_[heavy].parent;
  while (ancestor > 0 && !counted(ancestor)) ancestor = nodes_[ancestor].parent;
  if (ancestor > 0) count_between(ancestor);
}

/// The deepest heavy node has ⌊guess⌋ ≤ weight ≤ δa ≤ guess. So its value is a multiple of δ in that range,
/// which need not be the guess itself.
std::optional<Integer> Approximation::value_of_heavy(const Mark& node) const {
  const auto rounded_down = [&](const Integer& step) { return node.messages / (step * node.heard) * step; };
  const Integer whole = rounded_down(one_);
  if (whole * node.heard == node.messages) return whole;
  std::optional<Integer> found;
  for (int anonymity = 1; anonymity <= most_; ++anonymity) {
    const Integer delta = leader_value_ * one_ / anonymity;
    const Integer value = rounded_down(delta);
    if (value.is_zero() || value < whole) continue;
    if (found && value != *found) return {};
    found = value;
  }
  return found;
}

void Approximation::count(int v, const Integer& value) {
  nodes_[v].value = value;
  if (guessed(v)) {
    nodes_[v].messages = 0;
    for (int w = v; w > 0; w = nodes_[w].parent) --nodes_[w].weight;
  }
  for (const int u : {v, nodes_[v].parent}) {
    Mark& node = nodes_[u];
    if (!counted(u)) continue;
    Integer sum = 0;
    int child = node.first_child;
    for (; child < node.first_child + node.children && counted(child); ++child) sum += nodes_[child].value;
    node.guesser = child == node.first_child + node.children && sum == node.value;
    if (!node.guesser) continue;
    const auto& [links, first] = levels_[node.depth];
    for (int w = 0; w < links->size(); ++w) nodes_[first + w].pending = true;
  }
}

void Approximation::count_between(int v) {
  const auto below = counted_below(v);
  if (below && below->agents == nodes_[v].value) sum_up(v);
}

void Approximation::sum_up(int v) {
  for (int child = nodes_[v].first_child; child < nodes_[v].first_child + nodes_[v].children; ++child) {
    if (counted(child)) continue;
    sum_up(child);
    count(child, counted_below(child).value_or(Total{}).agents);
  }
}

std::optional<Approximation::Total> Approximation::counted_below(int v) const {
  if (nodes_[v].children == 0) return {};
  Total all;
  for (int child = nodes_[v].first_child; child < nodes_[v].first_child + nodes_[v].children; ++child) {
    const Mark& node = nodes_[child];
    const auto part = counted(child) ? Total{node.value, node.leader ? node.value : 0} : counted_below(child);
    if (!part) return {};
    all.agents += part->agents;
    all.leaders += part->leaders;
  }
  return all;
}

void Approximation::write(Key& key) const {
  std::vector<Count> exchanges;
  for (const KeptLevel& level : levels_) {
    for (int v = 0; v < level.links->size(); ++v) {
      if (!open(level.first + v)) continue;
      for_each_exchange(*level.links, v, [&](const RedEdge& edge, int child, Count returned) {
        exchanges.insert(exchanges.end(),
                         {level.first + v, level.first + child, edge.multiplicity, returned});
      });
    }
  }
  key << most_ << leader_value_ << in_doubt_ << exchanges << std::ssize(nodes_);
  for (int v = 0; v < std::ssize(nodes_); ++v) {
    const Rational number =
        (counted(v) ? Rational(nodes_[v].value) : Rational(nodes_[v].messages) / nodes_[v].heard) / one_;
    write_number(key << 4 * nodes_[v].children + 2 * int{nodes_[v].leader} + int{counted(v)},
                 numerator(number));
    if (!number.is_zero()) write_number(key, denominator(number));
  }
}

}  // namespace histree
