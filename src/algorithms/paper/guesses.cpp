#include "algorithms/paper/guesses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace histree {

namespace {

/// The least guess on node v that a guesser has, or 0. It counts the messages on the links between the
/// guesser and v's parent. `known` gives the anonymities of the guessers' children, and 0 for other nodes.
struct LeastOffer {
  template <class Known>
  Count operator()(const Level& level, int v, const Known& known) const {
    Count least = 0;
    for (const RedEdge& edge : level.red(v)) {
      if (edge.from == level.parent(v)) continue;
      Count messages = 0;
      for_each_child(level, edge.from, [&](int child) {
        if (const Count anonymity = known(child))
          messages += anonymity * level.multiplicity(level.parent(v), child);
      });
      const Count offer = (messages + edge.multiplicity - 1) / edge.multiplicity;
      if (offer > 0 && (least == 0 || offer < least)) least = offer;
    }
    return least;
  }
};

}  // namespace

void Guesses::read(const Level& level, std::vector<std::string>* notes) {
  notes_ = notes;
  add_level(level);
  while (guess_once()) {
  }
}

void Guesses::clear() {
  nodes_.clear();
  nodes_.push_back({});
  levels_.clear();
  pending_.clear();
}

void Guesses::add_level(const Level& level) {
  const int first = nodes_.size();
  const int above = first - level.above();
  levels_.push_back({level.keep(), first});
  for (int v = 0; v < level.size(); ++v) {
    Mark& parent = nodes_.edit(above + level.parent(v));
    if (parent.first_child == 0) parent.first_child = first + v;
    parent.last_child = first + v + 1;
    nodes_.push_back({.parent = above + level.parent(v),
                      .level = last_level(),
                      .anonymity = level.label(v).leader ? 1 : 0});
  }
  for (int u = above; u < first; ++u) promote(u);
}

/// Makes u a guesser if its anonymity and those of all its children are known.
void Guesses::promote(int u) {
  const Mark node = nodes_[u];
  if (!counted(u) || node.first_child == 0) return;
  Count sum = 0;
  for (int child = node.first_child; child < node.last_child; ++child) {
    if (!counted(child)) return;
    sum += nodes_[child].anonymity;
  }
  if (!rules_.guesser(node.anonymity, sum)) return;
  nodes_.edit(u).guesser = true;

  const auto& [level, first] = levels_[node.level + 1];
  // Only nodes whose parent a child of u heard gain an offer. To find them would be to read the links.
  if (level->undecided() != nullptr) {
    for (int v = 0; v < level->size(); ++v) add_pending(first + v);
    return;
  }
  for (int child = node.first_child; child < node.last_child; ++child) {
    for (const RedEdge& edge : level->red(child - first)) {
      const Mark& sender = nodes_[first - level->above() + edge.from];
      for (int v = sender.first_child; v < sender.last_child; ++v) add_pending(v);
    }
  }
}

void Guesses::add_pending(int v) {
  if (!open(v) || nodes_[v].waiting) return;
  const auto place = std::ranges::lower_bound(pending_, v);
  if (place == pending_.end() || *place != v) pending_.insert(place, v);
}

Count Guesses::offer(int v) const {
  const KeptLevel& level = levels_[nodes_[v].level];
  return level.links->ask<LeastOffer>(v - level.first, [&](int w) {
    const Mark& node = nodes_[level.first + w];
    return nodes_[node.parent].guesser ? node.anonymity : 0;
  });
}

/// Guesses on the shallowest node with an offer and no guessed sibling. The view's order breaks ties.
bool Guesses::guess_once() {
  while (!pending_.empty()) {
    const int v = pending_.front();
    pending_.erase(pending_.begin());
    if (!open(v)) continue;
    const Mark& parent = nodes_[nodes_[v].parent];
    bool guessed_sibling = false;
    for (int sibling = parent.first_child; sibling < parent.last_child && !guessed_sibling; ++sibling)
      guessed_sibling = nodes_[sibling].guess > 0;
    if (!rules_.guessable(guessed_sibling)) {
      nodes_.edit(v).waiting = true;
    } else if (const Count value = offer(v)) {
      guess(v, value);
      return true;
    }
  }
  return false;
}

void Guesses::guess(int v, Count value) {
  nodes_.edit(v).guess = value;
  if (notes_ != nullptr) notes_->push_back(fmt::format("guess {} on {}", value, name(v)));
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
  node.anonymity = anonymity;
  if (notes_ != nullptr) notes_->push_back(fmt::format("count {} as {}", name(v), anonymity));
  const Mark parent = nodes_[nodes_[v].parent];
  for (int sibling = parent.first_child; sibling < parent.last_child; ++sibling) {
    if (!nodes_[sibling].waiting) continue;
    nodes_.edit(sibling).waiting = false;
    add_pending(sibling);
  }
  promote(v);
  promote(nodes_[v].parent);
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

// Weights and levels follow from the rest.
void Guesses::write(Key& key) const {
  key << nodes_.size();
  for (int u = 0; u < nodes_.size(); ++u) {
    const Mark& node = nodes_[u];
    key << node.last_child - node.first_child << node.anonymity;
    if (node.guess > 0) {
      key << -node.guess;
    } else if (!counted(u)) {
      key << (node.waiting ? offer(u) : 0);
    }
    if (!node.guesser && node.first_child > 0) write_links(key, u);
    key << 0;
  }
}

/// The links that lead to a guess if u becomes a guesser. No others matter any more.
void Guesses::write_links(Key& key, int u) const {
  const auto& [level, first] = levels_[nodes_[u].level + 1];
  const int above = first - level->above();
  for (int child = nodes_[u].first_child; child < nodes_[u].last_child; ++child) {
    for (const RedEdge& edge : level->red(child - first)) {
      if (above + edge.from == u) continue;
      const Mark& sender = nodes_[above + edge.from];
      for (int v = sender.first_child; v < sender.last_child; ++v) {
        const Count heard = open(v) ? level->multiplicity(u - above, v - first) : 0;
        if (heard > 0) key << v << child - nodes_[u].first_child << heard << edge.multiplicity;
      }
    }
  }
}

std::string Guesses::name(int v) const {
  return fmt::format("L{}#{}", nodes_[v].level, v - levels_[nodes_[v].level].first);
}

}  // namespace histree
