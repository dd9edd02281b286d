#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "protocols/adversary.hpp"
#include "protocols/views.hpp"

namespace histree::protocols {

/// The levelled views over some labels in which each node below L0 heard from 1 to `degree` messages.
struct FalseViews {
  std::vector<Label> labels;
  int degree = 1;
  bool directed = false;  ///< whether nodes claim an outdegree, also from 1 to `degree`

  /// Those of this height whose bottom node has the label.
  std::vector<NodeId> add_to(Views& views, Label label, int height) const;
  /// How many that gives.
  double count(int height) const;
};

/// The initial states that an adversary may forge, by the model's parameters. The views have heights from
/// `h`, which some agent has, to `h + spread`, and no node claims to have heard more than `degree` messages.
/// A malformed state counts as one of height 0.
class Corruption {
 public:
  explicit Corruption(const Model& model);

  int least_height() const { return h_; }
  int greatest_height() const { return h_ + spread_; }
  /// The same with the malformed states, one of which has height 1.
  int tallest_view() const { return std::max(1, greatest_height()); }
  int degree() const { return false_views_.degree; }
  /// The labels that a false view may show.
  const std::vector<Label>& labels() const { return false_views_.labels; }

  /// Every well-formed state of this height in which each node heard somebody. For height 0, also
  /// malformed().
  std::vector<CorruptedState> corrupted_states(Protocol& protocol, Label label, int height) const;
  /// The number of views in corrupted_states().
  double count_views(int height) const { return false_views_.count(height); }
  /// One state for each way of being malformed.
  static std::vector<CorruptedState> malformed(Protocol& protocol, Label label);

  std::optional<std::string> overreach(Protocol& protocol, const Script& script) const;
  std::string describe() const;

 private:
  int h_;
  int spread_;
  FalseViews false_views_;
};

}  // namespace histree::protocols
