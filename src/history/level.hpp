#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "network/network.hpp"

namespace histree {

/// A red edge into a node: each of its agents heard `multiplicity` messages from the node `from` above.
struct RedEdge {
  int from = 0;
  Count multiplicity = 1;
  /// The port under port awareness, the sender's outdegree under early awareness, and otherwise 0.
  Count tag = 0;
  auto operator<=>(const RedEdge&) const = default;
};

/// A node spelled out. Nodes that compare equal are one node, and a level lists them in this order.
struct Node {
  int parent = 0;
  Label label;
  Count outdegree = 0;
  std::vector<RedEdge> red;  ///< sorted, with one edge for each tail and tag
  auto operator<=>(const Node&) const = default;
};

class Level;

/// Stands in for a level's red edges and outdegrees in the lazy search, which chooses them as they are read.
class UndecidedLinks {
 public:
  /// A function of the links, with all its other arguments. Without a function it asks for all of node v.
  struct Query {
    Count (*function)(const Level&, const Query&) = nullptr;
    std::uint8_t v = 0;
    std::array<std::uint8_t, 7> numbers{};
    bool operator==(const Query&) const = default;
  };
  struct Answer {
    Count number;
    const Level* example;  ///< has given this answer and all earlier ones
    bool thrown = false;   ///< the function throws on the example, so there is no number
  };

  virtual Answer decide(const Query& query) = 0;

 protected:
  ~UndecidedLinks() = default;
};

/// One level of a history tree or a view, with the black and red edges that enter it from above.
/// Nodes are numbered from 0, in an order that the view alone defines. L0 hangs from the root.
class Level {
 public:
  explicit Level(int above = 1) : above_(above) {}
  /// A copy reads all links, so that it can outlive a search. See keep().
  Level(const Level& other) { *this = other; }
  Level& operator=(const Level& other);
  Level(Level&&) = default;
  Level& operator=(Level&&) = default;

  int size() const { return static_cast<int>(nodes_.size()); }
  /// The number of nodes in the level above.
  int above() const { return above_; }
  int parent(int v) const { return nodes_[v].parent; }
  Label label(int v) const { return nodes_[v].label; }
  /// How many messages each agent of v sent in this step; 0 in a directed network without awareness.
  Count outdegree(int v) const { return showing(v).nodes_[v].outdegree; }
  std::span<const RedEdge> red(int v) const {
    const Level& level = showing(v);
    return {level.edges_.data() + level.nodes_[v].first, level.edges_.data() + level.nodes_[v].last};
  }
  /// The number of messages that each agent of v heard from the node u above.
  Count multiplicity(int u, int v) const;
  Node node(int v) const;
  /// Whether every node above has exactly one child here. Node v is then the child of node v.
  bool non_branching() const;

  /// This level, for a fold that may read its links later. It reads none now, and belongs in the fold's
  /// state alone.
  std::shared_ptr<const Level> keep() const;
  /// The value of `Function()(level, v, number)`, where `number(w)` is a whole number for each node w of this
  /// level. The lazy search tells apart only the values, and not all the links that the function reads.
  template <class Function, class Number>
  Count ask(int v, const Number& number) const;

  /// Takes the black edges and labels of `shape`, and leaves all else to `links`.
  void defer(const Level& shape, UndecidedLinks* links);
  /// Null outside the lazy search. An algorithm's output must not depend on it.
  UndecidedLinks* undecided() const { return undecided_; }

  /// Empties the level but keeps its memory.
  void reset(int above);
  /// Appends a node. The caller keeps the order of Node.
  void add(int parent, Label label, Count outdegree = 0, std::span<const RedEdge> red = {});
  /// Appends a red edge to the last node.
  void add_red(const RedEdge& edge) {
    edges_.push_back(edge);
    ++nodes_.back().last;
  }
  /// Sets *looked whenever a red edge or an outdegree is read, or the level is copied. The search learns
  /// from it which levels a fold cannot tell apart.
  void watch(bool* looked) { watcher_.looked = looked; }

  bool operator==(const Level& other) const;

 private:
  struct Entry {
    int parent;
    int first;
    int last;
    Label label;
    Count outdegree;
    bool operator==(const Entry&) const = default;
  };

  /// A level that is moved counts as looked at, and is not watched in its new place.
  struct Watcher {
    bool* looked = nullptr;

    Watcher() = default;
    Watcher(const Watcher& other) noexcept { other.notice(); }
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment): it changes nothing
    Watcher& operator=(const Watcher& other) noexcept {
      other.notice();
      return *this;
    }
    void notice() const {
      if (looked != nullptr) *looked = true;
    }
  };

  /// A plain level that agrees with this one on node v.
  const Level& showing(int v) const {
    watcher_.notice();
    return undecided_ != nullptr ? *undecided_->decide({.v = static_cast<std::uint8_t>(v)}).example : *this;
  }
  const Level& showing_all() const;
  /// Throws InputError unless v is a node.
  int checked(int v) const { return v >= 0 && v < size() ? v : refuse_node(v); }
  [[noreturn]] int refuse_node(int v) const;

  int above_ = 1;
  std::vector<Entry> nodes_;
  std::vector<RedEdge> edges_;
  Watcher watcher_;
  UndecidedLinks* undecided_ = nullptr;
};

template <class Function, class Number>
Count Level::ask(int v, const Number& number) const {
  static_assert(std::is_empty_v<Function>, "answers are stored, so they may depend on the arguments alone");
  static_assert(std::is_integral_v<decltype(number(v))>, "the numbers of the nodes must be whole");
  using Query = UndecidedLinks::Query;
  Query query{.v = static_cast<std::uint8_t>(checked(v))};
  bool fits = undecided_ != nullptr && size() <= std::ssize(query.numbers);
  for (int w = 0; fits && w < size(); ++w) {
    const Count value = number(w);
    query.numbers[w] = static_cast<std::uint8_t>(value);
    fits = query.numbers[w] == value;
  }
  if (!fits) return Function()(*this, v, [&](int w) -> Count { return number(checked(w)); });
  query.function = [](const Level& level, const Query& asked) -> Count {
    return Function()(level, int{asked.v}, [&](int w) -> Count { return asked.numbers[level.checked(w)]; });
  };
  const UndecidedLinks::Answer answer = undecided_->decide(query);
  return answer.thrown ? query.function(*answer.example, query) : answer.number;
}

/// Sorts red edges, and joins those with the same tail and tag.
void gather(std::vector<RedEdge>& red);

/// The level of these nodes, in order and with equal ones merged. nodes[i] becomes node index[i].
Level make_level(int above, const std::vector<Node>& nodes, std::vector<int>& index);

}  // namespace histree
