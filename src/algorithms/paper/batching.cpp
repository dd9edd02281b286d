#include "algorithms/paper/batching.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/wrapper.hpp"

namespace histree {
namespace {

class Batching : public FoldOf<Batching, Wrapper> {
 public:
  Batching(std::unique_ptr<Fold> inner, int length) : FoldOf(std::move(inner)), length_(length) {}

  Output output() const override { return inner()->output(); }

  void write(Key& key) const override {
    inner()->write(key);
    if (committed()) return;
    key << steps_left_ << above_ << std::ssize(pending_);
    for (const Node& node : pending_) {
      key << node.parent << node.outdegree << std::ssize(node.red);
      for (const RedEdge& edge : node.red) key << edge.from << edge.multiplicity;
    }
  }

  std::unique_ptr<Fold> inner_for(int length) const { return length == length_ ? inner()->clone() : nullptr; }

 private:
  void take(const Level& level) override {
    accumulate(level);
    if (--steps_left_ > 0) return;
    std::vector<int> index;
    const Level batch = make_level(above_, pending_, index);
    if (explaining()) explain(fmt::format("a batch ends, and makes a level of {} node(s)", batch.size()));
    pass(batch);
    if (inner()->committed()) halt();
    for (std::size_t v = 0; v < pending_.size(); ++v) pending_[v] = {.parent = index[v]};
    above_ = batch.size();
    steps_left_ = length_;
  }

  /// A sender counts as the node that it had when the batch began.
  void accumulate(const Level& level) {
    std::vector<int> sender(pending_.size());
    std::ranges::transform(pending_, sender.begin(), &Node::parent);
    if (!level.non_branching()) hand_down(level);
    for (int v = 0; v < level.size(); ++v) {
      Node& node = pending_[v];
      node.label = level.label(v);
      node.outdegree += level.outdegree(v);
      for (const RedEdge& edge : level.red(v)) {
        auto sum = std::ranges::lower_bound(node.red, sender[edge.from], {}, &RedEdge::from);
        if (sum == node.red.end() || sum->from != sender[edge.from])
          sum = node.red.insert(sum, {sender[edge.from], 0});
        sum->multiplicity += edge.multiplicity;
      }
    }
  }

  /// Each node starts from what its parent has gathered. In a long batch that is much, so the last child
  /// takes it without a copy.
  void hand_down(const Level& level) {
    std::vector<Node> nodes(level.size());
    for (int v = 0; v < level.size(); ++v) {
      Node& parent = pending_[level.parent(v)];
      if (v + 1 < level.size() && level.parent(v + 1) == level.parent(v)) {
        nodes[v] = parent;
      } else {
        nodes[v] = std::move(parent);
      }
    }
    pending_ = std::move(nodes);
  }

  int length_;
  int steps_left_ = 1;  ///< L0 is a batch of its own
  int above_ = 1;
  /// For each node of the last level, the node that it would be if the batch ended now.
  std::vector<Node> pending_ = {Node{}};
};

}  // namespace

std::unique_ptr<Fold> batched(std::unique_ptr<Fold> inner, int length) {
  return std::make_unique<Batching>(std::move(inner), length);
}

std::unique_ptr<Fold> unbatched(const Fold& fold, int length) {
  const auto* batching = dynamic_cast<const Batching*>(&fold);
  return batching != nullptr ? batching->inner_for(length) : nullptr;
}

Algorithm in_batches(Algorithm algorithm) {
  algorithm.assumes.union_connected = true;
  algorithm.assumes.knows_tau = true;
  algorithm.start = [start = algorithm.start](const Knowledge& knowledge) {
    return batched(start(knowledge), std::max(1, knowledge.tau));
  };
  return algorithm;
}

}  // namespace histree
