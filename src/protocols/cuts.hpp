#pragma once

#include <array>
#include <optional>
#include <vector>

#include "algorithms/fold.hpp"
#include "protocols/view_value.hpp"
#include "protocols/views.hpp"

namespace histree::protocols {

/// How anonymities are related.
enum class Equations {
  pairs,    ///< equation (2): a two-way link is counted at both ends
  balance,  ///< section 3.3: all messages that a class sends are received
};

/// The first cut of a view whose equations determine the ratios of its anonymities.
struct SuitableCut {
  int depth = 0;
  std::vector<NodeId> nodes;  ///< sorted
  std::vector<Integer> ratios;
  Output output;

  bool operator==(const SuitableCut&) const = default;
  friend Hash& operator<<(Hash& hash, const SuitableCut& cut) { return hash << cut.depth << cut.nodes; }
};

/// The stabilizing algorithm for views whose edges may skip levels (a reconstruction). The cut at depth t has
/// the nodes of depth ≥ t whose parent has depth < t. The strand of such a node is the chain above it in
/// which nothing branches, and so has one anonymity.
class Cuts {
 public:
  /// Outputs are the number of agents if `leaders` is positive, and otherwise the mean input.
  Cuts(Views& views, Equations equations, int leaders)
      : views_(views), equations_(equations), leaders_(leaders) {}

  /// Null if the view has no suitable level.
  const SuitableCut* suitable(NodeId view, Strands strands = Strands::even);
  /// Whether both views have a suitable level, and the same one.
  bool same_suitable(NodeId first, NodeId second);
  int nodes_in(NodeId view);

 private:
  struct Known {
    int nodes = 0;  ///< 0 until the view is read
    std::array<std::optional<const SuitableCut*>, 4> suitable;
  };
  /// A node's place in the view being read.
  struct Place {
    int children = 0;
    NodeId child = root;
    NodeId sibling = root;  ///< the next child of its parent
    int strand = -1;
    bool leaks = false;  ///< its messages are sent outside the interval, or some arrive off the strands
  };

  int count_children(const std::vector<NodeId>& nodes);
  const SuitableCut* first_suitable(const std::vector<NodeId>& nodes, Strands strands);
  const SuitableCut* first_suitable_level(const std::vector<NodeId>& nodes);
  std::optional<std::vector<Node>> classes_of(const std::vector<NodeId>& level) const;
  std::vector<NodeId> cut_at(const std::vector<NodeId>& nodes, int t, int stretch) const;
  std::vector<Node> summed_strands(const std::vector<NodeId>& nodes, const std::vector<NodeId>& cut, int top,
                                   int depth, Strands strands);
  std::optional<int> source(NodeId tail, NodeId head, Strands strands) const;
  NodeId only_hearer(NodeId parent, NodeId tail) const;

  Views& views_;
  Equations equations_;
  int leaders_;
  std::vector<Known> readings_;
  std::vector<Place> places_;
  Table<SuitableCut> suitable_cuts_;  ///< many views share one
};

/// Solves the equations of classes that do not branch, where node i is the child of class i. There is no
/// result unless they have one positive solution up to a factor, and no output if they show none of the
/// `leaders`.
std::optional<Output> solve_classes(const std::vector<Node>& classes, Equations equations, int leaders);

}  // namespace histree::protocols
