#include "algorithms/guesses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace histree {

void Guesses::read(const Level& level, std::vector<std::string>* notes) {
  notes_ = notes;
  add_level(level);
  while (const auto v = take_guessable()) guess(*v);
}

void Guesses::add_level(const Level& level) {
  const int first = nodes_.size();
  const int above = first - level.above();
  const int depth = last_level() + 1;
  for (int v = 0; v < level.size(); ++v) {
    Mark& parent = nodes_.edit(above + level.parent(v));
    if (parent.first_child == 0) parent.first_child = first + v;
    parent.last_child = first + v + 1;
    nodes_.push_back(
        {.parent = above + level.parent(v), .level = depth, .anonymity = level.label(v).leader ? 1 : 0});
  }
  for (int u = above; u < first; ++u) {
    Mark& node = nodes_.edit(u);
    node.first_exchange = exchanges_.size();
    for (int child = node.first_child; child < node.last_child; ++child) {
      for (const RedEdge& edge : level.red(child - first)) {
        if (above + edge.from == u) continue;
        const Mark& sender = nodes_[above + edge.from];
        for (int v = sender.first_child; v < sender.last_child; ++v) {
          const Count heard = counted(v) ? 0 : level.multiplicity(u - above, v - first);
          if (heard > 0) exchanges_.push_back({v, child, heard, edge.multiplicity});
        }
      }
    }
    node.last_exchange = exchanges_.size();
    if (is_guesser(u)) offer_guesses(u);
  }
}

/// Whether the anonymities of u and of all its children are known.
bool Guesses::is_guesser(int u) const {
  if (!counted(u)) return false;
  Count sum = 0;
  for (int child = nodes_[u].first_child; child < nodes_[u].last_child; ++child) {
    if (!counted(child)) return false;
    sum += nodes_[child].anonymity;
  }
  return rules_.guesser(nodes_[u].anonymity, sum);
}

/// Counts the messages on the links of a new guesser, to guess on the nodes that heard it.
void Guesses::offer_guesses(int u) {
  Mark& node = nodes_.edit(u);
  const int first = node.first_exchange;
  const int last = std::exchange(node.last_exchange, first);
  for (int i = first; i < last; ++i) {
    const int v = exchanges_[i].v;
    if (!open(v)) continue;
    Count messages = 0;
    for (int j = first; j < last; ++j) {
      if (exchanges_[j].v == v) messages += nodes_[exchanges_[j].child].anonymity * exchanges_[j].returned;
    }
    const Count offer = (messages + exchanges_[i].heard - 1) / exchanges_[i].heard;
    if (nodes_[v].offer == 0) offered_.insert(std::ranges::upper_bound(offered_, v), v);
    if (nodes_[v].offer == 0 || offer < nodes_[v].offer) nodes_.edit(v).offer = offer;
  }
}

/// The shallowest node with an offer and no guessed sibling. The view's order breaks ties.
std::optional<int> Guesses::take_guessable() {
  const auto found = std::ranges::find_if(offered_, [&](int v) {
    const Mark& parent = nodes_[nodes_[v].parent];
    for (int sibling = parent.first_child; sibling < parent.last_child; ++sibling) {
      if (nodes_[sibling].guess > 0) return rules_.guessable(true);
    }
    return rules_.guessable(false);
  });
  if (found == offered_.end()) return {};
  const int v = *found;
  offered_.erase(found);
  return v;
}

void Guesses::guess(int v) {
  Mark& guessed = nodes_.edit(v);
  guessed.guess = std::exchange(guessed.offer, 0);
  if (notes_ != nullptr) notes_->push_back(fmt::format("guess {} on {}", guessed.guess, name(v)));
  int w = v;
  for (; w > 0; w = nodes_[w].parent) {
    Mark& node = nodes_.edit(w);
    ++node.weight;
    if (node.guess > 0 && rules_.heavy(node.weight, node.guess)) break;
  }
  if (w == 0) return;
  // The nodes above w gain the guess on v and lose the one on w, so their weights stay.
  if (notes_ != nullptr) notes_->push_back(name(w) + " is the deepest heavy node");
  count(w, std::exchange(nodes_.edit(w).guess, 0));
  count_between(w);
  int ancestor = nodes_[w].parent;
  while (ancestor > 0 && !counted(ancestor)) ancestor = nodes_[ancestor].parent;
  if (ancestor > 0) count_between(ancestor);
}

void Guesses::count(int v, Count anonymity) {
  Mark& node = nodes_.edit(v);
  if (std::exchange(node.guess, 0) > 0) {
    for (int w = v; w > 0; w = nodes_[w].parent) --nodes_.edit(w).weight;
  }
  if (std::exchange(node.offer, 0) > 0) std::erase(offered_, v);
  node.anonymity = anonymity;
  if (notes_ != nullptr) notes_->push_back(fmt::format("count {} as {}", name(v), anonymity));
  for (const int u : {v, node.parent}) {
    if (is_guesser(u)) offer_guesses(u);
  }
}

/// If the nearest counted descendants of v account for all its agents, the nodes in between follow.
void Guesses::count_between(int v) {
  const auto below = nearest_counted_below(v);
  if (below && below->estimate == nodes_[v].anonymity) count_by_summation(v);
}

/// Equation (1), from the nearest counted descendants of v upward.
void Guesses::count_by_summation(int v) {
  Count sum = 0;
  for (int child = nodes_[v].first_child; child < nodes_[v].last_child; ++child) {
    if (!counted(child)) count_by_summation(child);
    sum += nodes_[child].anonymity;
  }
  if (!counted(v)) count(v, sum);
}

/// The nearest counted descendants of v, if every branch below v has one.
std::optional<Cut> Guesses::nearest_counted_below(int v) const {
  const Mark& node = nodes_[v];
  if (node.first_child == 0) return {};
  Cut all{0, 0};
  for (int child = node.first_child; child < node.last_child; ++child) {
    const auto part =
        counted(child) ? Cut{nodes_[child].anonymity, node.level + 1} : nearest_counted_below(child);
    if (!part) return {};
    all = {all.estimate + part->estimate, std::max(all.level, part->level)};
  }
  return all;
}

std::optional<Cut> Guesses::cut() const { return nearest_counted_below(0); }

// Weights and levels follow from the rest. An exchange matters only while it can still lead to a guess.
void Guesses::write(Key& key) const {
  key << nodes_.size();
  for (int u = 0; u < nodes_.size(); ++u) {
    const Mark& node = nodes_[u];
    key << node.last_child - node.first_child << node.anonymity;
    if (!counted(u)) key << (node.guess > 0 ? -node.guess : node.offer);
    for (int i = node.first_exchange; i < node.last_exchange; ++i) {
      const auto& [v, child, heard, returned] = exchanges_[i];
      if (open(v)) key << v << child - node.first_child << heard << returned;
    }
    key << 0;
  }
}

std::string Guesses::name(int v) const {
  int first = v;
  while (nodes_[first - 1].level == nodes_[v].level) --first;
  return fmt::format("L{}#{}", nodes_[v].level, v - first);
}

}  // namespace histree
