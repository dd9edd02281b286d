#pragma once

#include <compare>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "protocols/views.hpp"

namespace histree::protocols {

/// What agents flood in one phase. The least one wins.
struct Proposal {
  enum Kind { edge, done, end };
  Count kind = end;
  Count x = 0;  ///< for edge and done: the proposer's identifier
  Count y = 0;  ///< for edge: the class that it heard
  Count m = 0;  ///< for edge: how many times
  auto operator<=>(const Proposal&) const = default;

  /// Appends the numbers that its kind needs.
  void write(std::vector<Count>& numbers) const;
  /// Reads a proposal that starts at numbers[first].
  static Proposal read(const std::vector<Count>& numbers, std::size_t first);
  std::string text() const;
};

/// An agent's copy of the virtual history tree of section 3.12, and its own place in it (a reconstruction).
/// The virtual network keeps the real links between classes that are adjacent in a spanning tree, and joins
/// the agents of each class in a cycle. Identifiers number the last level's classes, then the temporary
/// nodes.
class VirtualTree {
 public:
  VirtualTree() = default;
  VirtualTree(Views& views, bool leader);

  int identifier() const { return own_; }
  /// Begins a level, from the identifiers heard in one step and their multiplicities.
  void open(std::vector<std::pair<Count, Count>> heard);
  Proposal proposal() const;
  /// False if the proposal cannot have come from an agent with this tree.
  bool apply(Views& views, const Proposal& winner);

  /// The agent's node in the last complete level.
  NodeId view() const { return level_[origin(own_)]; }
  const std::vector<NodeId>& level() const { return level_; }
  /// Complete, placed and temporary nodes.
  Count nodes() const { return complete_ + std::ssize(placed_) + std::ssize(temporary_); }

  bool operator==(const VirtualTree&) const = default;
  friend Hash& operator<<(Hash& hash, const VirtualTree& tree) {
    return hash << tree.level_ << tree.placed_ << tree.own_ << std::ssize(tree.temporary_)
                << std::ssize(tree.pairs_)
                << (tree.temporary_.empty() ? 0 : tree.temporary_.back().x + 64 * tree.temporary_.back().y);
  }

 private:
  int classes() const { return static_cast<int>(level_.size()); }
  /// The class under which a temporary node hangs.
  int origin(Count id) const;
  void add_edge(const Proposal& edge);
  void place(Views& views, Count id);

  std::vector<NodeId> level_;
  std::vector<Proposal> temporary_;  ///< the edges that won, which also make up the forest
  std::vector<NodeId> placed_;       ///< the next level so far
  Count complete_ = 0;
  int own_ = 0;
  std::optional<int> own_place_;
  std::vector<std::pair<Count, Count>> pairs_;  ///< classes heard and multiplicities, yet to be proposed
};

}  // namespace histree::protocols
