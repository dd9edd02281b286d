#include "protocols/cuts.hpp"

#include <algorithm>
#include <limits>

#include "algorithms/linear/subspace.hpp"
#include "algorithms/ratios.hpp"

namespace histree::protocols {
namespace {

using Ratios = std::optional<std::vector<Integer>>;

/// A false view may contradict itself. Checking every equation keeps the order of nodes from mattering.
Ratios ratios_by_pairs(const Level& level) {
  Ratios a = ratios(level);
  for (int v = 0; a && v < level.size(); ++v) {
    for (const RedEdge& edge : level.red(v)) {
      const int u = edge.from;
      if (u < v && edge.multiplicity * (*a)[v] != level.multiplicity(v, u) * (*a)[u]) return {};
    }
  }
  return a;
}

/// Whether the balance has full rank modulo a prime, and so only the solution 0. This spares most intervals
/// the big integers.
bool balance_has_full_rank(const Level& level) {
  constexpr std::int64_t prime = 1'000'000'007;
  const int size = level.size();
  std::vector rows(size, std::vector<std::int64_t>(size));
  for (int v = 0; v < size; ++v) {
    rows[v][v] = level.outdegree(v) % prime;
    for (const RedEdge& edge : level.red(v))
      rows[v][edge.from] = (rows[v][edge.from] - edge.multiplicity) % prime;
  }
  for (int k = 0; k < size; ++k) {
    const auto pivot =
        std::find_if(rows.begin() + k, rows.end(), [&](const auto& row) { return row[k] != 0; });
    if (pivot == rows.end()) return false;
    std::iter_swap(rows.begin() + k, pivot);
    for (int i = k + 1; i < size; ++i) {
      for (int j = k + 1; j < size; ++j)
        rows[i][j] = (rows[i][j] * rows[k][k] - rows[k][j] * rows[i][k]) % prime;
    }
  }
  return true;
}

/// While a message is missing, a strongly connected system has no positive solution at all.
Ratios ratios_by_balance(const Level& level) {
  if (balance_has_full_rank(level)) return {};
  const int size = level.size();
  std::vector<Subspace::Vector> units(size, Subspace::Vector(size));
  for (int v = 0; v < size; ++v) units[v][v] = 1;
  Subspace solutions(std::move(units));
  for (int u = 0; u < size; ++u) {
    Subspace::Vector surplus;
    for (const Subspace::Vector& a : solutions.basis()) {
      surplus.push_back(a[u] * level.outdegree(u));
      for (int v = 0; v < size; ++v) surplus.back() -= a[v] * level.multiplicity(u, v);
    }
    solutions.keep_zeros(surplus);
  }
  if (solutions.basis().size() != 1) return {};
  std::vector<Integer> a = solutions.basis()[0];
  const int sign = a[0].sign();
  for (Integer& entry : a) {
    if ((entry *= sign) <= 0) return {};
  }
  return a;
}

bool make_a_round(const std::vector<Node>& classes) {
  const int size = static_cast<int>(classes.size());
  Step links;
  for (int v = 0; v < size; ++v) {
    for (const RedEdge& edge : classes[v].red) links.push_back({edge.from, v});
  }
  return connected(links, size, true);
}

/// The ratios and the output of a cut with these classes.
std::optional<SuitableCut> solved_cut(const std::vector<Node>& classes, Equations equations, int leaders) {
  if (classes.size() > 1 && std::ranges::any_of(classes, [](const Node& node) { return node.red.empty(); }))
    return {};
  if (equations == Equations::balance && !make_a_round(classes)) return {};
  Level level(static_cast<int>(classes.size()));
  for (const Node& node : classes) level.add(level.size(), node.label, node.outdegree, node.red);
  Ratios a = equations == Equations::pairs ? ratios_by_pairs(level) : ratios_by_balance(level);
  if (!a) return {};
  const auto answer = leaders == 0 ? std::optional(mean_from(level, *a)) : size_from(level, *a, leaders);
  return SuitableCut{.ratios = std::move(*a), .output = answer ? Output(*answer) : Output()};
}

}  // namespace

std::optional<Output> solve_classes(const std::vector<Node>& classes, Equations equations, int leaders) {
  const std::optional<SuitableCut> cut = solved_cut(classes, equations, leaders);
  return cut ? std::make_optional(cut->output) : std::nullopt;
}

const SuitableCut* Cuts::suitable(NodeId view, Strands strands) {
  if (view == root) return nullptr;
  readings_.resize(views_.size());
  std::optional<const SuitableCut*>& known = readings_[view].suitable[static_cast<int>(strands)];
  if (known) return *known;
  const std::vector<NodeId> nodes = views_.nodes_of(view);
  readings_[view].nodes = static_cast<int>(nodes.size());
  return known.emplace(strands == Strands::none ? first_suitable_level(nodes)
                                                : first_suitable(nodes, strands));
}

bool Cuts::same_suitable(NodeId first, NodeId second) {
  return suitable(first) != nullptr && suitable(second) != nullptr &&
         suitable(first)->nodes == suitable(second)->nodes;
}

int Cuts::nodes_in(NodeId view) {
  if (view == root) return 0;
  readings_.resize(views_.size());
  if (readings_[view].nodes == 0) readings_[view].nodes = static_cast<int>(views_.nodes_of(view).size());
  return readings_[view].nodes;
}

/// Gives the depth of the shallowest leaf.
int Cuts::count_children(const std::vector<NodeId>& nodes) {
  places_.resize(views_.size());
  for (const NodeId id : nodes) places_[id] = {};
  for (const NodeId id : nodes) {
    if (const NodeId parent = views_[id].parent; parent != root) {
      ++places_[parent].children;
      places_[id].sibling = std::exchange(places_[parent].child, id);
    }
  }
  int shallowest_leaf = std::numeric_limits<int>::max();
  for (const NodeId id : nodes) {
    if (places_[id].children == 0) shallowest_leaf = std::min(shallowest_leaf, views_.depth(id));
  }
  return shallowest_leaf;
}

const SuitableCut* Cuts::first_suitable(const std::vector<NodeId>& nodes, Strands strands) {
  const int shallowest_leaf = count_children(nodes);
  const bool even = strands == Strands::even;
  for (int depth = 0; depth <= (even ? shallowest_leaf : views_.depth(nodes[0])); ++depth) {
    for (int t = even ? depth : 0; t <= std::min(depth, shallowest_leaf); ++t) {
      // Stretched to this depth, a cut only differs from the one above it if something branches in between.
      const auto branches = [&](NodeId id) { return views_.depth(id) == t - 1 && places_[id].children > 1; };
      if (!even && t > 0 && std::ranges::none_of(nodes, branches)) continue;
      std::vector<NodeId> cut = cut_at(nodes, t, depth);
      if (cut.size() > 1 && std::ranges::any_of(cut, [&](NodeId id) { return views_.depth(id) == 0; }))
        continue;
      std::vector<Node> tried;
      for (int top = 0; top <= depth; ++top) {
        const std::vector<Node> sums = summed_strands(nodes, cut, top, depth, strands);
        if (sums == tried) continue;
        if (auto solved = solved_cut(sums, equations_, leaders_)) {
          solved->depth = depth;
          solved->nodes = std::move(cut);
          return &suitable_cuts_[suitable_cuts_.add(std::move(*solved))];
        }
        if (strands != Strands::intervals || !make_a_round(sums)) break;
        tried = sums;
      }
    }
  }
  return nullptr;
}

/// No edge of the view may skip a level.
const SuitableCut* Cuts::first_suitable_level(const std::vector<NodeId>& nodes) {
  count_children(nodes);
  std::vector<std::vector<NodeId>> levels(views_.depth(nodes[0]) + 1);
  for (const NodeId id : nodes) levels[views_.depth(id)].push_back(id);
  const auto has_one_child = [&](NodeId id) { return places_[id].children == 1; };
  for (int depth = 0; depth < std::ssize(levels); ++depth) {
    std::vector<NodeId>& level = levels[depth];
    if (depth == 0 ? level.size() > 1 : !std::ranges::all_of(levels[depth - 1], has_one_child)) continue;
    std::ranges::sort(level);
    const auto classes = classes_of(level);
    if (auto solved = classes ? solved_cut(*classes, equations_, leaders_) : std::nullopt) {
      solved->depth = depth;
      solved->nodes = std::move(level);
      return &suitable_cuts_[suitable_cuts_.add(std::move(*solved))];
    }
  }
  return nullptr;
}

/// The nodes of a sorted level of only children, where a red edge names the place of its tail's child. There
/// are none unless all red edges are mutual.
std::optional<std::vector<Node>> Cuts::classes_of(const std::vector<NodeId>& level) const {
  std::vector<Node> classes;
  for (const NodeId id : level) {
    Node& node = classes.emplace_back(Node{.label = views_[id].label});
    for (const RedEdge& edge : views_[id].red) {
      const NodeId partner = only_hearer(edge.from, views_[id].parent);
      if (partner == root) return {};
      const auto place = std::ranges::lower_bound(level, partner) - level.begin();
      node.red.push_back({static_cast<int>(place), edge.multiplicity});
    }
    gather(node.red);
  }
  return classes;
}

/// The cut at depth t, with each node replaced by its only child for as long as it lies above `stretch`.
std::vector<NodeId> Cuts::cut_at(const std::vector<NodeId>& nodes, int t, int stretch) const {
  std::vector<NodeId> cut;
  for (NodeId id : nodes) {
    if (views_.depth(id) < t || views_.depth(views_[id].parent) >= t) continue;
    while (views_.depth(id) < stretch && places_[id].children == 1) id = places_[id].child;
    cut.push_back(id);
  }
  std::ranges::sort(cut);
  return cut;
}

/// Each strand as one node, with the sum of its outdegrees and of its red edges, from level `top` on.
std::vector<Node> Cuts::summed_strands(const std::vector<NodeId>& nodes, const std::vector<NodeId>& cut,
                                       int top, int depth, Strands strands) {
  for (const NodeId id : nodes) {
    places_[id].strand = -1;
    places_[id].leaks = views_.depth(id) < top;
  }
  std::vector<Node> sums(cut.size());
  for (int i = 0; i < std::ssize(cut); ++i) {
    sums[i].label = views_[cut[i]].label;
    places_[cut[i]].strand = i;
    for (NodeId id = views_[cut[i]].parent; id != root && places_[id].children == 1; id = views_[id].parent) {
      places_[id].strand = i;
    }
  }
  for (const NodeId id : cut) places_[id].leaks = true;
  for (const NodeId id : nodes) {
    if (equations_ == Equations::pairs) break;
    if (views_.depth(places_[id].child) > depth) places_[id].leaks = true;
    if (places_[id].strand >= 0) continue;
    for (const RedEdge& edge : views_[id].red) places_[edge.from].leaks = true;
  }
  for (const NodeId id : nodes) {
    const Place& place = places_[id];
    if (place.strand < 0) continue;
    if (!place.leaks) sums[place.strand].outdegree += views_[place.child].outdegree;
    for (const RedEdge& edge : views_[id].red) {
      if (const auto from = source(edge.from, id, strands))
        sums[place.strand].red.push_back({*from, edge.multiplicity});
    }
  }
  for (Node& sum : sums) gather(sum.red);
  return sums;
}

/// The strand that a red edge into a strand comes from, if the edge enters the equations.
std::optional<int> Cuts::source(NodeId tail, NodeId head, Strands strands) const {
  const bool tail_on_strand = places_[tail].strand >= 0 && !places_[tail].leaks;
  if (equations_ == Equations::balance)
    return tail_on_strand ? std::optional(places_[tail].strand) : std::nullopt;
  const NodeId parent = views_[head].parent;
  if (parent == root || (strands == Strands::even && !(tail_on_strand && places_[parent].strand >= 0)))
    return {};
  // The links between the agents at `parent` and at `tail` are counted at `head` and at `partner`.
  const NodeId partner = only_hearer(tail, parent);
  if (partner == root || places_[partner].strand < 0 || only_hearer(parent, tail) != head) return {};
  return places_[partner].strand;
}

/// The one child of `parent` that has a red edge from `tail`; the root if there are none or several.
NodeId Cuts::only_hearer(NodeId parent, NodeId tail) const {
  NodeId hearer = root;
  for (NodeId child = places_[parent].child; child != root; child = places_[child].sibling) {
    if (!std::ranges::binary_search(views_[child].red, tail, {}, &RedEdge::from)) continue;
    if (std::exchange(hearer, child) != root) return root;
  }
  return hearer;
}

}  // namespace histree::protocols
