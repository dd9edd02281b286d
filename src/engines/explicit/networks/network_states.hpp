#pragma once

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "engines/core/connectivity_window.hpp"
#include "support/budget.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree::networks {

using NetworkStateId = std::uint32_t;

/// All that the rest of a network and of one view in it depend on, apart from the monitor.
struct NetworkState {
  struct Agent {
    bool hidden = false;
    int node = 0;  ///< in the true level; under Sight::view, in the view's, with one more node for the hidden
    Label label;
    auto operator<=>(const Agent&) const = default;
  };

  std::vector<Agent> agents;
  ConnectivityWindow window;
  const Step* repeated = nullptr;  ///< in a static network, from its first step on
  bool at_root = false;

  /// Whether earlier steps restrict later ones. If they do not, agents with equal entries are
  /// interchangeable.
  bool remembers() const { return repeated != nullptr || !window.empty(); }
};

/// A snapshot, and the network states that can come with it.
struct Move {
  Snapshot snapshot;
  std::vector<NetworkStateId> next;
  /// Moves that differ only in red edges and outdegrees are adjacent in the list. This is the index past the
  /// last of them, so that a monitor which reads neither is run once for them all.
  std::uint32_t alike_until = 0;
};

/// The network states of one model up to renaming of agents, and the moves between them. A move is a step,
/// the inputs that come with it, and a choice of the new nodes that are visible.
class NetworkStates {
 public:
  /// With `reduced`, it skips steps that differ only by swapping interchangeable agents. It finds the same
  /// moves, but numbers the states differently, which matters to checkpoints.
  NetworkStates(int n, Model model, Sight sight, bool reduced);

  NetworkStateId root(const std::vector<Label>& labels);
  /// Every move, listed when first asked for. Null if the budget ran out meanwhile.
  std::vector<Move>* moves(NetworkStateId id, const Budget& budget);
  /// Whether a view can end here.
  bool at_bottom(NetworkStateId id) const { return entries_[id].at_bottom; }
  /// Whether a leader is visible.
  bool shows_leader(NetworkStateId id) const {
    return std::ranges::any_of(entries_[id].network_state.agents,
                               [](const auto& agent) { return !agent.hidden && agent.label.leader; });
  }
  std::size_t size() const { return entries_.size(); }

  /// The index of a move, and the network state after it.
  using Choice = std::pair<std::uint32_t, NetworkStateId>;
  /// A network that makes these choices from the root of these labels, and the agent whose view they are.
  Witness realize(const std::vector<Label>& labels, const std::vector<Choice>& choices);

 private:
  struct Entry {
    NetworkState network_state;
    bool at_bottom;
    std::optional<std::vector<Move>> moves;
  };
  /// Returns whether to go on.
  using Visit =
      std::function<bool(const Step&, const std::vector<Label>&, const Snapshot&, const NetworkState&)>;

  NetworkStateId id_of(const NetworkState& network_state);
  bool for_each_move(const NetworkState& from, const Visit& visit) const;
  bool for_each_visible_set(const NetworkState& from, const Step& step, const std::vector<Label>& labels,
                            NetworkState next, const Visit& visit) const;

  int n_;
  Model model_;
  Sight sight_;
  bool reduced_;
  std::vector<Step> steps_;
  std::deque<Entry> entries_;
  std::unordered_map<std::string, NetworkStateId> ids_;  ///< by the key of any naming seen so far
};

}  // namespace histree::networks
