#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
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
  Inboxes(const Network& network, Awareness awareness);

  int size() const { return static_cast<int>(labels_.size()); }
  Label label(int p) const { return labels_[p]; }
  Count outdegree(int p) const { return outdegree_[p]; }
  std::span<const Delivery> of(int p) const {
    return {deliveries_.data() + first_[p], deliveries_.data() + first_[p + 1]};
  }
  /// The greatest distance from one agent to another that it reaches.
  int diameter() const;

 private:
  std::vector<Label> labels_;
  std::vector<Count> outdegree_;
  std::vector<Delivery> deliveries_;
  std::vector<int> first_;
};

/// The history tree of many static networks side by side. Its nodes are told apart by their whole content.
class ViewTable {
 public:
  /// For each agent, its node at some time. All start at the root.
  using Nodes = std::vector<int>;
  static constexpr int root = 0;
  /// Stands for a view that no network of the table has.
  static constexpr int foreign = -1;

  int size() const { return static_cast<int>(entries_.size()); }
  void clear();

  /// Moves the agents one level down. Missing nodes are added for `owner`, or else are foreign.
  void descend(const Inboxes& network, Nodes& nodes, std::optional<int> owner);
  /// The owner of a child of `node` other than `child`, if there is one.
  std::optional<int> owner_of_sibling(int node, int child) const;

 private:
  struct Entry {
    int owner = 0;
    std::array<int, 2> children = {foreign, foreign};  ///< the first two
  };

  /// Writes the content of p's next node to key_, unless a part of it is foreign.
  bool describe_child(const Inboxes& network, const Nodes& nodes, int p);

  std::vector<Entry> entries_ = {Entry{}};
  absl::flat_hash_map<std::string, int> numbers_;
  Key key_;
  std::vector<RedEdge> red_;
  Nodes next_;
};

}  // namespace histree::statics
