#include "engines/explicit/networks/network_states.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <span>
#include <utility>

#include "network/all_networks.hpp"
#include "network/restrictions.hpp"
#include "support/error.hpp"

namespace histree::networks {
namespace {

std::string key_of(const NetworkState& network_state, const std::vector<int>& order, const Model& model) {
  Key key;
  key << network_state.at_root;
  for (const int p : order)
    key << network_state.agents[p].hidden << network_state.agents[p].node << network_state.agents[p].label;
  network_state.window.write(key, order);
  if (network_state.repeated == nullptr) return key.bytes();
  const auto name = [&](int p) { return static_cast<int>(std::ranges::find(order, p) - order.begin()); };
  Step links = *network_state.repeated;
  for (Link& link : links) link = {name(link.from), name(link.to), link.multiplicity};
  if (model.awareness == Awareness::ports) {
    std::ranges::stable_sort(links, {}, &Link::from);
  } else {
    links = normalized(std::move(links), model.directed);
  }
  key << std::ssize(links);
  for (const auto& [from, to, multiplicity] : links) key << from << to << multiplicity;
  return key.bytes();
}

/// The canonical form for symmetry reduction: the least key over all namings that list the agents in sorted
/// order.
std::string canonical_key(const NetworkState& network_state, std::vector<int> order, const Model& model) {
  const auto agent = [&](int p) { return network_state.agents[p]; };
  const auto next_naming = [&] {
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::ranges::upper_bound(order, agent(*first), {}, agent);
      if (std::next_permutation(std::exchange(first, last), last)) return true;
    }
    return false;
  };
  std::ranges::stable_sort(order, {}, agent);
  std::string least = key_of(network_state, order, model);
  while (network_state.remembers() && next_naming())
    least = std::min(least, key_of(network_state, order, model));
  return least;
}

/// Two keys. The first leaves out red edges and outdegrees, and the second has the whole visible level.
std::pair<std::string, std::string> key_of(const Snapshot& snapshot) {
  Key shape;
  shape << snapshot.seen.size() << snapshot.class_of << std::ssize(snapshot.classes);
  for (int v = 0; v < snapshot.seen.size(); ++v) shape << snapshot.seen.parent(v) << snapshot.seen.label(v);
  for (const Snapshot::Class& node : snapshot.classes) shape << node.parent << node.label << node.anonymity;
  Key level;
  return {shape.bytes(), (level << snapshot.seen).bytes()};
}

NetworkState root_network_state(const std::vector<Label>& labels) {
  NetworkState network_state{.at_root = true};
  for (const Label& label : labels) network_state.agents.push_back({.label = label});
  return network_state;
}

unsigned visible_nodes(const NetworkState& network_state) {
  unsigned nodes = 0;
  for (const NetworkState::Agent& agent : network_state.agents) nodes |= agent.hidden ? 0 : 1U << agent.node;
  return nodes;
}

}  // namespace

NetworkStates::NetworkStates(int n, Model model, Sight sight, bool reduced)
    : n_(n), model_(std::move(model)), sight_(sight), reduced_(reduced), steps_(all_steps(n, model_)) {
  if (!model_.is_static) return;
  std::erase_if(steps_, [&](const Step& step) {
    keep_limits();
    return !repeatable(step, n, model_);
  });
}

NetworkStateId NetworkStates::root(const std::vector<Label>& labels) {
  return id_of(root_network_state(labels));
}

NetworkStateId NetworkStates::id_of(const NetworkState& network_state) {
  std::vector<int> order(n_);
  std::iota(order.begin(), order.end(), 0);
  std::string named = key_of(network_state, order, model_);
  if (const auto known = ids_.find(named); known != ids_.end()) return known->second;
  const auto [entry, fresh] = ids_.emplace(canonical_key(network_state, order, model_), entries_.size());
  const NetworkStateId id = entry->second;
  const bool one_node = sight_ == Sight::tree || std::has_single_bit(visible_nodes(network_state));
  if (fresh) entries_.push_back({network_state, one_node && !network_state.at_root});
  ids_.emplace(std::move(named), id);
  return id;
}

std::vector<Move>* NetworkStates::moves(NetworkStateId id, const Budget& budget) {
  Entry& entry = entries_[id];
  if (entry.moves) return &*entry.moves;
  std::map<std::string, std::map<std::string, Move>> by_shape;
  const bool listed = for_each_move(entry.network_state,
                                    [&](auto&, auto&, const Snapshot& snapshot, const NetworkState& next) {
                                      const auto [shape, level] = key_of(snapshot);
                                      Move& move = by_shape[shape][level];
                                      if (move.next.empty()) move.snapshot = snapshot;
                                      const NetworkStateId to = id_of(next);
                                      if (std::ranges::count(move.next, to) == 0) move.next.push_back(to);
                                      return !budget.spent();
                                    });
  if (!listed) return nullptr;
  std::vector<Move>& all = entry.moves.emplace();
  for (auto& [shape, alike] : by_shape) {
    const std::size_t end = all.size() + alike.size();
    for (auto& [level, move] : alike) all.emplace_back(std::move(move)).alike_until = end;
  }
  return &all;
}

bool NetworkStates::for_each_move(const NetworkState& from, const Visit& visit) const {
  std::vector<Label> labels;
  for (const NetworkState::Agent& agent : from.agents) labels.push_back(agent.label);
  if (from.at_root) return for_each_visible_set(from, {}, labels, {}, visit);
  std::vector<int> kind(n_);
  for (int p = 0; p < n_; ++p)
    kind[p] = static_cast<int>(std::ranges::find(from.agents, from.agents[p]) - from.agents.begin());
  for (const Step& step : from.repeated != nullptr ? std::span(from.repeated, 1) : std::span(steps_)) {
    if (reduced_ && !from.remembers() && !twins_in_order(step, kind, model_.directed)) continue;
    NetworkState next{.window = from.window, .repeated = model_.is_static ? &step : nullptr};
    if (!model_.is_static &&
        !next.window.add(ConnectivityWindow::reach_of(step, n_, model_.directed), n_, model_))
      continue;
    do {
      if (!for_each_visible_set(from, step, labels, next, visit)) return false;
    } while (model_.varying_inputs && count_up(labels, model_.inputs, &Label::input));
  }
  return true;
}

/// A new node can be visible only if its parent and all that it hears are. A node above is visible only if it
/// is the parent of a visible node or is heard by one.
bool NetworkStates::for_each_visible_set(const NetworkState& from, const Step& step,
                                         const std::vector<Label>& labels, NetworkState next,
                                         const Visit& visit) const {
  std::vector<int> node_of;
  for (const NetworkState::Agent& agent : from.agents) node_of.push_back(agent.node);
  const Level whole = next_level(std::ranges::max(node_of) + 1, node_of, labels,
                                 traffic(step, n_, model_.directed, model_.awareness));
  const unsigned above = visible_nodes(from);
  const auto rank_in = [](unsigned set, int v) { return std::popcount(set & ((1U << v) - 1)); };
  std::vector<int> rank;
  rank.reserve(whole.above());
  for (int u = 0; u < whole.above(); ++u) rank.push_back(rank_in(above, u));
  std::vector<unsigned> sources(whole.size());
  unsigned eligible = 0;
  for (int v = 0; v < whole.size(); ++v) {
    sources[v] = 1U << whole.parent(v);
    for (const RedEdge& edge : whole.red(v)) sources[v] |= 1U << edge.from;
    if ((sources[v] & ~above) == 0) eligible |= 1U << v;
  }

  Snapshot snapshot;
  next.agents.resize(n_);
  for (unsigned set = eligible; set != 0; set = sight_ == Sight::tree ? 0 : (set - 1) & eligible) {
    std::vector<int> nodes;
    unsigned covered = 0;
    for (unsigned rest = set; rest != 0; rest &= rest - 1)
      covered |= sources[nodes.emplace_back(std::countr_zero(rest))];
    if (covered != above) continue;
    cut_level(whole, nodes, rank, std::popcount(above), snapshot.seen);
    if (sight_ != Sight::view) snapshot.show_classes(whole, node_of, nodes);
    for (int p = 0; p < n_; ++p) {
      NetworkState::Agent& agent = next.agents[p] = {(set >> node_of[p] & 1) == 0, node_of[p], labels[p]};
      if (model_.varying_inputs) agent.label.input = 0;
      if (sight_ != Sight::view) continue;
      agent.node = agent.hidden ? std::popcount(set) : rank_in(set, agent.node);
      if (agent.hidden) agent.label = {};
    }
    if (!visit(step, labels, snapshot, next)) return false;
  }
  return true;
}

Witness NetworkStates::realize(const std::vector<Label>& labels, const std::vector<Choice>& choices) {
  Network network{.labels = labels, .directed = model_.directed};
  NetworkState now = root_network_state(labels);
  for (const Choice& choice : choices) {
    const auto wanted = key_of(entries_[id_of(now)].moves.value()[choice.first].snapshot);
    const NetworkState from = now;
    const bool missed = for_each_move(from, [&](const Step& step, const std::vector<Label>& inputs,
                                                const Snapshot& snapshot, const NetworkState& next) {
      if (key_of(snapshot) != wanted || id_of(next) != choice.second) return true;
      now = next;
      if (from.at_root) return false;
      network.steps.push_back(step);
      if (model_.varying_inputs) {
        network.later_inputs.emplace_back();
        for (const Label& label : inputs) network.later_inputs.back().push_back(label.input);
      }
      return false;
    });
    if (missed) throw InternalFault("the search over networks cannot repeat one of its moves");
  }
  const auto owner = std::ranges::find(now.agents, false, &NetworkState::Agent::hidden) - now.agents.begin();
  return {.model = model_,
          .networks = {network},
          .agents = {static_cast<int>(owner)},
          .time = static_cast<int>(network.steps.size())};
}

}  // namespace histree::networks
