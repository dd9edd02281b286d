#pragma once

#include <compare>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "history/view.hpp"
#include "protocols/agent.hpp"
#include "support/rational.hpp"

namespace histree::protocols {

/// Which cuts are tried. The agents of one round may be at different depths, and may leave a node in
/// different rounds. So a stretched strand follows its only children further down than the others, and also
/// uses the red edges into its top node. With `intervals`, stretched strands are also summed from each lower
/// level on, as in section 3.6, which leaves out a message that is still in transit; it is for the balance
/// only. With `none`, each level is read by itself, as in section 3.10: every node of the level above has
/// exactly one child, the red edges are mutual and connected, and equation (2) has a positive solution. L0 is
/// then suitable if it is a single node, and a view whose edges skip levels has no suitable level.
enum class Strands { even, stretched, intervals, none };

/// What the false views of ViewValue::all() may show. The agent's own label is always among the labels.
struct Forgery {
  /// Each node below L0 heard from 1 to this many messages. In a directed network it sent as many.
  int degree = 1;
  std::vector<Input> inputs = {0};
  bool leaders = true;
};

struct SuitableLevel;
class ViewValue;

namespace encoding {
Count view_bits(const ViewValue& view);
}

/// A view that can be a state or a message, or part of one. It cannot be changed, is cheap to copy and to
/// compare, and may be used on any thread. Its red edges may skip levels, and a node's label may differ from
/// its parent's. Isomorphic views are equal, and their order, hash and text follow from their content alone.
///
/// All views share their nodes, which are freed when no view is left.
class ViewValue {
 public:
  /// The view of an agent that has heard nothing: one node with its label.
  static ViewValue initial(const Agent& agent);
  /// In order, every levelled view of this height with the agent's label. Throws InputError if there are too
  /// many.
  static std::vector<ViewValue> all(const Agent& agent, int height, const Forgery& forgery = {});
  /// The inverse of listed(). Throws InputError if the list is no view.
  static ViewValue from_list(const std::vector<Node>& list);

  /// Section 2.1: merges the views that were heard into this one, and adds a bottom node. That has the
  /// agent's label, and in a directed network its outdegree, if it knows that.
  ViewValue extended(const std::map<ViewValue, Count>& inbox, const Agent& agent) const;
  /// Section 3.9: deletes L0 and merges again, until the height is at most `height`.
  ViewValue last(int height) const;
  /// The shallowest level whose equations determine the ratios of its anonymities. These are the balance
  /// equations of section 3.3 if the view records an outdegree, and otherwise equation (2).
  std::optional<SuitableLevel> suitable_level(Strands strands = Strands::even) const;

  /// The longest black or red path from L0 to the bottom node.
  int height() const;
  /// The number of nodes.
  int nodes() const;

  // These describe the bottom node.
  Label label() const;
  /// 0 if none is recorded.
  Count outdegree() const;
  /// None at height 0.
  std::optional<ViewValue> parent() const;
  /// The red edges.
  std::map<ViewValue, Count> heard() const;

  /// Whether some edge does not join a level to the next.
  bool skips_levels() const;
  /// Whether all edges join a level to the next, and no black edge changes the label.
  bool levelled() const;
  /// The view as folds read it. Throws InputError unless it is levelled.
  View spelled_out() const;
  /// The nodes in the order of their views, so the last is the bottom node. Edges name their upper ends by
  /// their places in the list, and the parent of a node of L0 is −1.
  std::vector<Node> listed() const;
  /// One short line. It ends in hash(), which tells most views apart.
  std::string text() const;
  std::uint32_t hash() const;

  bool operator==(const ViewValue&) const = default;
  /// Lower views come first, and then lesser labels.
  std::strong_ordering operator<=>(const ViewValue& other) const;

 private:
  struct Entry;
  class Store;
  friend Count encoding::view_bits(const ViewValue& view);

  explicit ViewValue(std::shared_ptr<const Entry> bottom) : bottom_(std::move(bottom)) {}

  std::shared_ptr<const Entry> bottom_;  ///< owns the whole store
};

/// What ViewValue::suitable_level() finds. Where edges skip levels it is a cut, as in docs/protocols.md.
struct SuitableLevel {
  int index = 0;
  /// Each as the view whose bottom node it is, in order.
  std::vector<ViewValue> nodes;
  /// The least whole numbers in proportion to the nodes' anonymities.
  std::vector<Integer> ratios;

  /// The mean input.
  Rational mean() const;
  /// The number of agents, given that of the leaders. None if the level shows no leader.
  std::optional<Rational> count(int leaders = 1) const;
  /// The share of the agents that has each input.
  std::map<Input, Rational> frequencies() const;

  bool operator==(const SuitableLevel& other) const { return index == other.index && nodes == other.nodes; }
};

}  // namespace histree::protocols

template <>
struct std::hash<histree::protocols::ViewValue> {
  std::size_t operator()(const histree::protocols::ViewValue& view) const { return view.hash(); }
};
