#pragma once

#include <absl/container/flat_hash_map.h>

#include <sstream>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/explicit/networks/network_states.hpp"
#include "engines/explicit/space.hpp"
#include "engines/explicit/trusted_promises.hpp"
#include "network/all_networks.hpp"
#include "network/restrictions.hpp"

namespace histree::networks {

/// The product of the network states with a monitor's states, for the Explorer.
class Space {
 public:
  struct State {
    NetworkStateId network_state = 0;
    std::shared_ptr<const Monitor> monitor;
    std::size_t key_bytes = 0;  ///< of the monitor
  };
  using Key = std::pair<std::uint32_t, NetworkStateId>;  ///< the first numbers the monitor's key
  using Move = NetworkStates::Choice;
  /// A path from a start reads L0 first, so it has one edge more than its view has steps.
  static constexpr int start_time = -1;
  static constexpr bool thread_safe = false;

  /// The monitor for these labels and a view that ends at this time.
  using MonitorFactory = std::function<std::unique_ptr<Monitor>(const std::vector<Label>&, int time)>;
  Space(const Question& question, Sight sight, MonitorFactory make_monitor, int last_time, Context& context)
      : question_(question),
        make_monitor_(std::move(make_monitor)),
        last_time_(last_time),
        budget_(context.budget),
        network_states_(question.n, question.model, sight, is_restricted(question.model)),
        promises_(context.checkpoint) {}

  bool for_each_start(const std::function<bool(const Key&, State)>& add) {
    for (const std::vector<Label>& labels : all_labellings(question_.n, question_.model)) {
      for (int time = 0; time <= last_time_; ++time) {
        if (budget_.spent()) return false;
        scratch_ = make_monitor_(labels, time);
        auto [key, state] = scratch_in(network_states_.root(labels));
        if (add(key, std::move(state))) start_labels_.push_back(labels);
      }
    }
    return true;
  }

  StateFacts admit(const State& state, const Key& /*key*/) {
    const auto failure =
        network_states_.at_bottom(state.network_state) ? state.monitor->violation() : std::nullopt;
    if (const auto cases = state.monitor->compared()) compared_ = compared_.value_or(0) + *cases;
    return {failure, state.key_bytes};
  }

  std::optional<std::uint64_t> expand(const State& state, int /*batch*/,
                                      const Arrive<Move, Key, State>& arrive) {
    if (!list_moves(state)) return {};
    std::vector<networks::Move>& moves = *moves_of(state);
    for (std::uint32_t first = 0, end = 0; first < moves.size(); first = end) {
      end = show(state, moves[first].snapshot) ? first + 1 : moves[first].alike_until;
      if (scratch_->satisfied()) {
        promises_.trust_committed();
        continue;
      }
      const std::uint32_t number = number_scratch();
      std::shared_ptr<const Monitor> monitor;
      for (std::uint32_t move = first; move < end; ++move) {
        for (const NetworkStateId next : moves[move].next) {
          State* place = arrive({move, next}, {number, next});
          if (place == nullptr) continue;
          if (!monitor) monitor = scratch_->clone();
          *place = {next, monitor, key_.bytes().size()};
        }
      }
    }
    return moves.size();
  }

  Witness witness(const Path& path, const std::vector<Move>& moves) {
    return network_states_.realize(start_labels_[path[0]], moves);
  }
  static double effort(const State& /*state*/, int /*batch*/) { return 1; }
  static bool predictable() { return false; }

  /// One line, with each edge's state, network state and move.
  static void write(BufferedJournal& journal, const Expansion<Move>& expansion) {
    for (const auto& [to, move] : expansion.edges) {
      for (const std::uint32_t number : {to, move.second, move.first}) journal.put(number);
    }
    journal.write("\n");
  }

  static std::optional<Expansion<Move>> read(std::istream& text, int /*batch*/) {
    std::string line;
    if (!std::getline(text, line)) return {};
    std::istringstream numbers(line);
    Expansion<Move> expansion;
    for (std::uint32_t to = 0, next = 0, move = 0; numbers >> to >> next >> move;)
      expansion.edges.emplace_back(to, Move(move, next));
    return expansion;
  }

  bool list_moves(const State& state) { return !budget_.spent() && moves_of(state) != nullptr; }
  std::pair<Key, State> follow(const State& state, Move move) {
    show(state, moves_of(state)->at(move.first).snapshot);
    return scratch_in(move.second);
  }

  const TrustedPromises& trusted_promises() const { return promises_; }
  std::size_t network_states() const { return network_states_.size(); }
  std::optional<std::uint64_t> compared() const { return compared_; }

 private:
  std::vector<networks::Move>* moves_of(const State& state) {
    return network_states_.moves(state.network_state, budget_);
  }
  /// Leaves in scratch_ the monitor after the snapshot. Returns whether it looked at red edges or outdegrees.
  bool show(const State& state, Snapshot& snapshot) {
    scratch_->assign(*state.monitor);
    bool looked = false;
    snapshot.seen.watch(&looked);
    scratch_->read(snapshot);
    snapshot.seen.watch(nullptr);
    return looked;
  }

  /// The number of scratch_'s key, which it leaves in key_.
  std::uint32_t number_scratch() {
    key_.clear();
    scratch_->write(key_);
    return monitor_ids_.try_emplace(key_.bytes(), monitor_ids_.size()).first->second;
  }

  std::pair<Key, State> scratch_in(NetworkStateId network_state) {
    const Key key(number_scratch(), network_state);
    return {key, {network_state, scratch_->clone(), key_.bytes().size()}};
  }

  const Question& question_;
  MonitorFactory make_monitor_;
  int last_time_;
  const Budget& budget_;
  NetworkStates network_states_;
  TrustedPromises promises_;
  std::vector<std::vector<Label>> start_labels_;
  std::optional<std::uint64_t> compared_;
  absl::flat_hash_map<std::string, std::uint32_t> monitor_ids_;
  std::unique_ptr<Monitor> scratch_;
  histree::Key key_;
};

}  // namespace histree::networks
