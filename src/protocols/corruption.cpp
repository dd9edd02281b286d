#include "protocols/corruption.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace histree::protocols {
namespace {

/// Adds every multiset that extends `red` by up to `room` tails from `first` on.
void add_red_edges(const std::vector<NodeId>& tails, std::size_t first, int room, std::vector<RedEdge>& red,
                   std::vector<std::vector<RedEdge>>& all) {
  for (std::size_t i = first; room > 0 && i < tails.size(); ++i) {
    const bool repeated = !red.empty() && red.back().from == tails[i];
    if (!repeated) red.push_back({tails[i], 0});
    ++red.back().multiplicity;
    all.push_back(red);
    add_red_edges(tails, i, room - 1, red, all);
    if (--red.back().multiplicity == 0) red.pop_back();
  }
}

int height_of(Protocol& protocol, const CorruptedState& corrupted_state, Label label) {
  Views views;
  const NodeId view = views.from_list(corrupted_state.nodes);
  if (!views.levelled(view) || views[view].label != label) return 0;
  return std::ranges::count(protocol.registers(views.depth(view)), corrupted_state.registers) > 0
             ? views.depth(view)
             : 0;
}

}  // namespace

std::vector<NodeId> FalseViews::add_to(Views& views, Label label, int height) const {
  const int outdegrees = directed ? degree : 0;
  std::vector<NodeId> level;
  level.reserve(labels.size());
  for (const Label other : labels) level.push_back(views.single(other));
  for (int k = 1; k <= height; ++k) {
    std::vector<RedEdge> red;
    std::vector<std::vector<RedEdge>> reds;
    add_red_edges(level, 0, degree, red, reds);
    for (const NodeId parent : std::exchange(level, {})) {
      for (int outdegree = std::min(1, outdegrees); outdegree <= outdegrees; ++outdegree) {
        for (const auto& heard : reds)
          level.push_back(views.add({parent, views[parent].label, outdegree, heard}));
      }
    }
  }
  std::erase_if(level, [&](NodeId view) { return views[view].label != label; });
  return level;
}

double FalseViews::count(int height) const {
  double views = 1;
  for (int k = 1; k <= height && std::isfinite(views); ++k) {
    const double tails = views * static_cast<double>(labels.size());
    double multisets = 1;
    for (int i = 1; i <= degree; ++i) multisets *= (tails + i) / i;
    views *= (multisets - 1) * (directed ? std::max(1, degree) : 1);
  }
  return views;
}

Corruption::Corruption(const Model& model)
    : h_(model.parameters.at("h")),
      spread_(model.parameters.at("spread")),
      false_views_{.degree = model.parameters.at("degree"), .directed = model.directed} {
  for (Input input = 0; input < model.inputs; ++input) {
    false_views_.labels.push_back({false, input});
    if (model.leaders > 0) false_views_.labels.push_back({true, input});
  }
}

std::vector<CorruptedState> Corruption::corrupted_states(Protocol& protocol, Label label, int height) const {
  Views views;
  std::vector<CorruptedState> all;
  for (const NodeId view : false_views_.add_to(views, label, height)) {
    for (const std::vector<int>& registers : protocol.registers(height))
      all.push_back({views.listed(view), registers});
  }
  if (height == 0) std::ranges::move(malformed(protocol, label), std::back_inserter(all));
  return all;
}

std::vector<CorruptedState> Corruption::malformed(Protocol& protocol, Label label) {
  const Label other = {!label.leader, label.input + 1};
  const std::vector<int> registers = protocol.registers(0).front();
  const Node own = {root, label};
  return {{{}, registers},                                 // no view
          {{{root, other}}, registers},                    // another's label
          {{{root, other}, {0, label}}, registers},        // a label that changes
          {{own, {root, label, 0, {{0, 1}}}}, registers},  // a red edge within a level
          {{own}, {-1}}};                                  // registers out of range
}

std::optional<std::string> Corruption::overreach(Protocol& protocol, const Script& script) const {
  int least = greatest_height();
  for (std::size_t p = 0; p < script.labels.size(); ++p) {
    const CorruptedState corrupted_state =
        (p < script.initial.size() ? script.initial[p] : std::nullopt).value_or(CorruptedState{});
    const int height = height_of(protocol, corrupted_state, script.labels[p]);
    least = std::min(least, height);
    if (height > greatest_height()) {
      return fmt::format("agent {} starts with a view of height {}, and h + spread is {}", p, height,
                         greatest_height());
    }
    for (const Node& node : corrupted_state.nodes) {
      Count heard = 0;
      for (const RedEdge& edge : node.red) heard += edge.multiplicity;
      if (std::max(heard, node.outdegree) > degree()) {
        return fmt::format("agent {} starts with a node of more than {} messages, the model's degree", p,
                           degree());
      }
    }
  }
  if (least != h_) return fmt::format("the least initial height is {}, and the model's h is {}", least, h_);
  return {};
}

std::string Corruption::describe() const {
  return fmt::format(
      "initial views are false, of heights {} to {} with {} attained, and with 1 to {} messages into each "
      "node below L0{}",
      h_, greatest_height(), h_, degree(), h_ == 0 ? ", or malformed in one of five ways" : "");
}

}  // namespace histree::protocols
