#pragma once

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "algorithms/fold.hpp"
#include "history/history_tree.hpp"

namespace histree::statics {

/// The messages of a static network's step, sorted by receiver.
class Inboxes {
 public:
  Inboxes(const Network& network, Awareness awareness) : labels_(network.labels), first_(network.size() + 1) {
    Traffic step = traffic(network.step(1), network.size(), network.directed, awareness);
    outdegree_ = std::move(step.outdegree);
    for (const Delivery& delivery : step.deliveries) ++first_[delivery.to];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    deliveries_.resize(step.deliveries.size());
    for (const Delivery& delivery : step.deliveries) deliveries_[--first_[delivery.to]] = delivery;
  }

  int size() const { return static_cast<int>(labels_.size()); }
  Label label(int p) const { return labels_[p]; }
  Count outdegree(int p) const { return outdegree_[p]; }
  std::span<const Delivery> of(int p) const {
    return {deliveries_.data() + first_[p], deliveries_.data() + first_[p + 1]};
  }

  /// The greatest distance from one agent to another that it reaches.
  int diameter() const {
    int greatest = 0;
    std::vector<int> distance(size());
    std::vector<int> queue(size());
    for (int p = 0; p < size(); ++p) {
      std::ranges::fill(distance, -1);
      distance[p] = 0;
      queue.assign(1, p);
      for (int i = 0; i < std::ssize(queue) && std::ssize(queue) < size(); ++i) {
        for (const Delivery& delivery : of(queue[i])) {
          if (distance[delivery.from] >= 0) continue;
          distance[delivery.from] = distance[queue[i]] + 1;
          queue.push_back(delivery.from);
        }
      }
      greatest = std::max(greatest, distance[queue.back()]);
    }
    return greatest;
  }

 private:
  std::vector<Label> labels_;
  std::vector<Count> outdegree_;
  std::vector<Delivery> deliveries_;
  std::vector<int> first_;
};

/// The history tree of the disjoint union of many static networks. Nodes are interned by their whole content,
/// so equal numbers mean equal views. A node's *owner* is the index of the network that added it.
class ViewTable {
 public:
  /// For each agent, its node at some time. All start at the root.
  using Nodes = std::vector<int>;
  static constexpr int root = 0;
  /// Stands for a view that no network of the table has.
  static constexpr int absent = -1;

  int size() const { return static_cast<int>(entries_.size()); }

  void clear() {
    entries_.assign(1, {});
    numbers_.clear();
  }

  /// Moves the agents one level down. A node that the table lacks is added if there is an `owner`, and is
  /// `absent` otherwise.
  void descend(const Inboxes& network, Nodes& nodes, std::optional<int> owner) {
    next_.assign(network.size(), absent);
    for (int p = 0; p < network.size(); ++p) {
      if (!describe_child(network, nodes, p)) continue;
      if (!owner) {
        if (const auto found = numbers_.find(key_.bytes()); found != numbers_.end()) next_[p] = found->second;
        continue;
      }
      const auto [found, added] = numbers_.try_emplace(key_.bytes(), size());
      next_[p] = found->second;
      if (!added) continue;
      auto& children = entries_[nodes[p]].children;
      if (const auto free = std::ranges::find(children, absent); free != children.end()) *free = next_[p];
      entries_.push_back({*owner});
    }
    nodes.swap(next_);
  }

  /// The owner of a child of `node` other than `child`, if there is one.
  std::optional<int> owner_of_sibling(int node, int child) const {
    if (node == absent) return {};
    for (const int other : entries_[node].children) {
      if (other != absent && other != child) return entries_[other].owner;
    }
    return {};
  }

 private:
  struct Entry {
    int owner = 0;
    std::array<int, 2> children = {absent, absent};  ///< the first two
  };

  /// Writes the content of p's next node to key_. Returns false if its parent or one of its senders is
  /// absent.
  bool describe_child(const Inboxes& network, const Nodes& nodes, int p) {
    if (nodes[p] == absent) return false;
    key_.clear();
    key_ << nodes[p];
    if (nodes[p] == root) {
      key_ << network.label(p);
      return true;
    }
    red_.clear();
    for (const Delivery& delivery : network.of(p)) {
      if (nodes[delivery.from] == absent) return false;
      red_.push_back({nodes[delivery.from], delivery.multiplicity, delivery.tag});
    }
    gather(red_);
    key_ << network.outdegree(p);
    for (const RedEdge& edge : red_) key_ << edge.from << edge.multiplicity << edge.tag;
    return true;
  }

  std::vector<Entry> entries_ = {Entry{}};
  absl::flat_hash_map<std::string, int> numbers_;
  Key key_;
  std::vector<RedEdge> red_;
  Nodes next_;
};

}  // namespace histree::statics
