#include "protocols/views.hpp"

#include <algorithm>
#include <map>

namespace histree::protocols {

std::size_t Views::NodeHash::operator()(const Node& node) const {
  Hash hash;
  hash << node.parent << node.label.leader << node.label.input << node.outdegree;
  for (const RedEdge& edge : node.red) hash << edge.from << edge.multiplicity;
  return hash.value();
}

NodeId Views::add(Node node) {
  gather(node.red);
  const NodeId id = nodes_.add(std::move(node));
  if (id < std::ssize(facts_)) return id;
  const Node& added = nodes_[id];
  const int above = depth(added.parent);
  Facts facts{.depth = above + 1,
              .levelled = added.parent == root ||
                          (levelled(added.parent) && nodes_[added.parent].label == added.label)};
  for (const RedEdge& edge : added.red) {
    facts.depth = std::max(facts.depth, depth(edge.from) + 1);
    facts.levelled = facts.levelled && levelled(edge.from) && depth(edge.from) == above;
  }
  facts_.push_back(facts);
  return id;
}

std::vector<NodeId> Views::nodes_of(NodeId view) {
  std::vector<NodeId> found;
  found.reserve(32);
  ++walks_;
  const auto visit = [&](NodeId id) {
    if (id != root && std::exchange(facts_[id].last_walk, walks_) != walks_) found.push_back(id);
  };
  visit(view);
  for (std::size_t next = 0; next < found.size();) {
    const Node& node = nodes_[found[next++]];
    visit(node.parent);
    for (const RedEdge& edge : node.red) visit(edge.from);
  }
  return found;
}

NodeId Views::chopped(NodeId view, int height) {
  const int levels = depth(view) - height;
  if (levels <= 0) return view;
  const auto done = [&](NodeId id) { return id == root || facts_[id].chopped_by == levels; };
  if (done(view)) return facts_[view].chopped;
  // A view may be too deep for recursion.
  std::vector<NodeId> pending = {view};
  while (!pending.empty()) {
    const NodeId id = pending.back();
    const Node& node = nodes_[id];
    const bool keeps_past = depth(id) > levels;
    if (!done(id) && keeps_past) {
      if (!done(node.parent)) pending.push_back(node.parent);
      for (const RedEdge& edge : node.red) {
        if (!done(edge.from)) pending.push_back(edge.from);
      }
      if (pending.back() != id) continue;
    }
    pending.pop_back();
    if (done(id)) continue;
    const NodeId image = keeps_past ? add(mapped(node, [&](NodeId above) { return facts_[above].chopped; }))
                                    : single(node.label);
    facts_[id].chopped = image;
    facts_[id].chopped_by = levels;
  }
  return facts_[view].chopped;
}

View Views::spelled_out(NodeId view) {
  std::vector<std::vector<NodeId>> ids(depth(view) + 1);
  for (const NodeId id : nodes_of(view)) ids[depth(id)].push_back(id);
  View spelled;
  std::map<NodeId, int> position;
  for (const std::vector<NodeId>& level : ids) {
    std::vector<Node> nodes;
    for (const NodeId id : level) {
      Node& node = nodes.emplace_back(mapped(nodes_[id], [&](NodeId above) { return position[above]; }));
      node.parent = std::max(node.parent, 0);
      gather(node.red);
    }
    std::vector<int> index;
    spelled.levels.push_back(
        make_level(spelled.levels.empty() ? 1 : spelled.levels.back().size(), nodes, index));
    for (std::size_t i = 0; i < level.size(); ++i) position[level[i]] = index[i];
  }
  return spelled;
}

std::vector<Node> Views::listed(NodeId view) {
  std::vector<NodeId> ids = nodes_of(view);
  std::ranges::sort(ids);
  std::vector<Node> list;
  list.reserve(ids.size());
  for (const NodeId id : ids) {
    list.push_back(mapped(nodes_[id], [&](NodeId above) {
      return static_cast<int>(std::ranges::lower_bound(ids, above) - ids.begin());
    }));
  }
  return list;
}

NodeId Views::from_list(const std::vector<Node>& list) {
  std::vector<NodeId> ids;
  ids.reserve(list.size());
  for (const Node& node : list) ids.push_back(add(mapped(node, [&](int above) { return ids[above]; })));
  return ids.empty() ? root : ids.back();
}

}  // namespace histree::protocols
