#pragma once

#include <algorithm>
#include <bit>

#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/space.hpp"
#include "network/all_networks.hpp"
#include "verify/subjects/monitor.hpp"

namespace histree::liveness {

/// A Büchi automaton for the runs that never settle, for the Explorer. One monitor reads the whole history
/// tree. At any time a copy may branch off to read the lower levels of one view. If that view ends in a
/// failure the state is bad, and the next copy may branch off. So a run fails again and again exactly if it
/// passes bad states again and again. Agents keep their names, so a cycle of states is a cycle of steps.
///
/// Without connectivity an agent may never see a level whole. The first monitor then reads a guessed part of
/// each level, the trunk, which in one of the guesses is all that the failing agent will ever see of it.
class Space {
 public:
  /// A set of nodes of one level, by bits.
  using Nodes = unsigned;
  static constexpr int most_agents = 12;

  struct State {
    int labelling = 0;
    int window = 0;            ///< what the adversary remembers
    std::vector<int> node_of;  ///< each agent's node in the last level
    Nodes trunk = 0;           ///< those of the last level that later views will hold
    Nodes visible = 0;         ///< those of the trunk that are in the view
    std::shared_ptr<const Monitor> of_trunk, of_view;
  };
  using Key = std::string;
  using Move = int;  ///< a step, by its place in the adversary's list
  using NewMonitor = std::function<std::unique_ptr<Monitor>(const std::vector<Label>&)>;
  static constexpr int start_time = 0;
  static constexpr bool thread_safe = false;

  /// It gives up after reading `most_levels` levels.
  Space(const Question& question, NewMonitor new_monitor, const Budget& budget, std::uint64_t most_levels)
      : model_(question.model),
        n_(question.n),
        new_monitor_(std::move(new_monitor)),
        budget_(budget),
        most_levels_(most_levels),
        labellings_(all_labellings(n_, model_)),
        adversary_({}, model_, n_) {}

  bool for_each_start(const std::function<bool(const Key&, State)>& add) {
    for (int i = 0; i < std::ssize(labellings_) && goes_on(); ++i) {
      const std::shared_ptr<const Monitor> root = new_monitor_(labellings_[i]);
      for_each_successor({i, 0, std::vector<int>(n_), 1, 1, root, root}, {}, 0, [&](State start) {
        const Key key = key_of(start);
        if (add(key, std::move(start))) labelling_of_start_.push_back(i);
      });
    }
    return goes_on();
  }

  static StateFacts admit(const State& state, const Key& key) {
    return {fails(state) ? std::optional(Failure::late) : std::nullopt, key.size()};
  }

  std::optional<std::uint64_t> expand(State state, int /*batch*/, const Arrive<Move, Key, State>& arrive) {
    if (fails(state)) {
      state.visible = state.trunk;
      state.of_view = state.of_trunk;
    }
    const int moves = static_cast<int>(adversary_.moves().size());
    for (int move = 0; move < moves; ++move) {
      if (!goes_on()) return {};
      const int window = adversary_.after(state.window, 0, move);
      if (window < 0) continue;
      for_each_successor(state, adversary_.moves()[move].links, window, [&](State next) {
        if (State* place = arrive(move, key_of(next))) *place = std::move(next);
      });
    }
    return moves;
  }

  static double effort(const State& /*state*/, int /*batch*/) { return 1; }
  static bool predictable() { return false; }

  Witness witness(const Path& path, const std::vector<Move>& moves) const {
    Network network{.labels = labellings_[labelling_of_start_[path[0]]], .directed = model_.directed};
    for (const Move move : moves) network.steps.push_back(adversary_.moves()[move].links);
    return {.model = model_, .networks = {network}};
  }

  /// Whether a run was ended on the algorithm's promise that its output stands.
  bool trusted_committed() const { return trusted_committed_; }

 private:
  static Nodes all_of_level(int size) { return (1U << size) - 1; }
  static bool fails(const State& state) {
    return std::has_single_bit(state.visible) && state.of_view->violation();
  }
  bool goes_on() const { return levels_ < most_levels_ && !budget_.spent(); }

  static Key key_of(const State& state) {
    histree::Key key, of_view;
    key << state.labelling << state.window << state.trunk << state.visible;
    for (const int node : state.node_of) key << node;
    state.of_view->write(of_view);
    state.of_trunk->write(key << of_view.bytes());
    return key.bytes();
  }

  std::shared_ptr<const Monitor> after(const Monitor& monitor, const Level& level,
                                       const std::vector<int>& node_of, Nodes visible, Nodes above) {
    ++levels_;
    const auto members = [](Nodes nodes) {
      std::vector<int> list;
      for (; nodes != 0; nodes &= nodes - 1) list.push_back(std::countr_zero(nodes));
      return list;
    };
    std::unique_ptr<Monitor> next = monitor.clone();
    next->read(snapshot_of(level, node_of, members(visible), members(above)));
    return next;
  }

  /// A view goes on with nodes whose edges come from exactly its nodes of the level above.
  void for_each_successor(const State& state, const Step& step, int window,
                          const std::function<void(State)>& visit) {
    const int above = std::ranges::max(state.node_of) + 1;
    State next{state.labelling, window, state.node_of};
    const Level level = next_level(above, next.node_of, labellings_[state.labelling],
                                   traffic(step, n_, model_.directed, model_.awareness));
    const Nodes whole = all_of_level(level.size());
    std::vector<Nodes> tails(whole + 1);
    for (Nodes nodes = 1; nodes <= whole; ++nodes) {
      const int v = std::countr_zero(nodes);
      Nodes& seen = tails[nodes] = tails[nodes & (nodes - 1)];
      seen |= above == 1 ? 1U : 1U << level.parent(v);
      for (const RedEdge& edge : level.red(v)) seen |= 1U << edge.from;
    }
    for (next.trunk = model_.promises_connectivity() ? whole : 1; next.trunk <= whole; ++next.trunk) {
      if (tails[next.trunk] != state.trunk) continue;
      next.of_trunk = after(*state.of_trunk, level, next.node_of, next.trunk, state.trunk);
      // The view of the state may still fail, but no later one can.
      if (next.of_trunk->satisfied()) {
        trusted_committed_ = true;
        continue;
      }
      for (next.visible = 1; next.visible <= next.trunk; ++next.visible) {
        if ((next.visible & ~next.trunk) != 0 || tails[next.visible] != state.visible) continue;
        next.of_view = next.visible == next.trunk
                           ? next.of_trunk
                           : after(*state.of_view, level, next.node_of, next.visible, state.visible);
        visit(next);
      }
    }
  }

  Model model_;
  int n_;
  NewMonitor new_monitor_;
  const Budget& budget_;
  std::uint64_t most_levels_;
  std::vector<std::vector<Label>> labellings_;
  protocols::Choices adversary_;
  std::vector<int> labelling_of_start_;
  std::uint64_t levels_ = 0;
  bool trusted_committed_ = false;
};

}  // namespace histree::liveness
