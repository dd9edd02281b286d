#include "history/level.hpp"

#include <algorithm>
#include <numeric>
#include <string>

#include "support/error.hpp"

namespace histree {

Level& Level::operator=(const Level& other) {
  if (this == &other) return *this;
  const Level& plain = other.showing_all();
  above_ = plain.above_;
  nodes_ = plain.nodes_;
  edges_ = plain.edges_;
  undecided_ = nullptr;
  return *this;
}

bool Level::operator==(const Level& other) const {
  if (above_ != other.above_ || size() != other.size()) return false;
  const Level& first = showing_all();
  const Level& second = other.showing_all();
  return first.nodes_ == second.nodes_ && first.edges_ == second.edges_;
}

const Level& Level::showing_all() const {
  watcher_.notice();
  const Level* plain = this;
  for (int v = 0; undecided_ != nullptr && v < size(); ++v) plain = &showing(v);
  return *plain;
}

int Level::refuse_node(int v) const {
  throw InputError("Level::ask: " + std::to_string(v) + " is no node of this level, which has " +
                   std::to_string(size()));
}

std::shared_ptr<const Level> Level::keep() const {
  // The search owns a deferred level for as long as any fold has read it.
  if (undecided_ != nullptr) return {std::shared_ptr<void>(), this};
  return std::make_shared<Level>(*this);
}

void Level::defer(const Level& shape, UndecidedLinks* links) {
  above_ = shape.above_;
  nodes_ = shape.nodes_;
  undecided_ = links;
}

Count Level::multiplicity(int u, int v) const {
  if (undecided_ != nullptr && u >= 0 && u < above_) {
    const auto function = [](const Level& level, const UndecidedLinks::Query& asked) {
      return level.multiplicity(asked.numbers[0], asked.v);
    };
    return undecided_->decide({function, static_cast<std::uint8_t>(v), {static_cast<std::uint8_t>(u)}})
        .number;
  }
  const auto edges = red(v);
  Count total = 0;
  for (auto edge = std::ranges::lower_bound(edges, u, {}, &RedEdge::from);
       edge != edges.end() && edge->from == u; ++edge) {
    total += edge->multiplicity;
  }
  return total;
}

Node Level::node(int v) const { return {parent(v), label(v), outdegree(v), {red(v).begin(), red(v).end()}}; }

bool Level::non_branching() const {
  if (size() != above_) return false;
  for (int v = 0; v < size(); ++v) {
    if (parent(v) != v) return false;
  }
  return true;
}

void Level::reset(int above) {
  above_ = above;
  nodes_.clear();
  edges_.clear();
}

void Level::add(int parent, Label label, Count outdegree, std::span<const RedEdge> red) {
  const int first = static_cast<int>(edges_.size());
  edges_.insert(edges_.end(), red.begin(), red.end());
  nodes_.push_back({parent, first, static_cast<int>(edges_.size()), label, outdegree});
}

void gather(std::vector<RedEdge>& red) {
  std::ranges::sort(red, {}, [](const RedEdge& edge) { return std::pair(edge.from, edge.tag); });
  std::size_t kept = 0;
  for (const RedEdge& edge : red) {
    if (kept > 0 && red[kept - 1].from == edge.from && red[kept - 1].tag == edge.tag) {
      red[kept - 1].multiplicity += edge.multiplicity;
    } else {
      red[kept++] = edge;
    }
  }
  red.resize(kept);
}

Level make_level(int above, const std::vector<Node>& nodes, std::vector<int>& index) {
  std::vector<int> order(nodes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](int a, int b) { return nodes[a] < nodes[b]; });
  Level level(above);
  index.resize(nodes.size());
  const Node* previous = nullptr;
  for (const int i : order) {
    const Node& node = nodes[i];
    if (previous == nullptr || node != *previous)
      level.add(node.parent, node.label, node.outdegree, node.red);
    index[i] = level.size() - 1;
    previous = &node;
  }
  return level;
}

}  // namespace histree
