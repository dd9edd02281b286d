#pragma once

#include <istream>
#include <map>

#include "engines/core/buffered_journal.hpp"
#include "engines/engine.hpp"
#include "engines/explicit/space.hpp"
#include "engines/explicit/trusted_promises.hpp"
#include "engines/explicit/views/states.hpp"
#include "engines/explicit/views/successors.hpp"
#include "network/all_networks.hpp"

namespace histree::views {

/// The states of one algorithm's views, for the Explorer. A path from a start is a view.
class Space {
 public:
  struct State : views::State {
    const Successors* successors = nullptr;
  };
  using Key = std::string;
  using Move = std::pair<int, std::uint64_t>;  ///< a batch of the successors, and an index in it
  static constexpr int start_time = 0;
  static constexpr bool thread_safe = true;

  Space(const Algorithm& algorithm, const Question& question, Context& context, bool reduced)
      : algorithm_(algorithm),
        n_(question.n),
        rules_{question.model, reduced, {}, &context.budget},
        promises_(context.checkpoint) {
    rules_.list_steps(n_);
  }

  bool for_each_start(const std::function<bool(const Key&, State)>& add) {
    for (const std::vector<Label>& labels : all_labellings(n_, rules_.model)) {
      for (Start& start : starts_of(labels)) {
        if (rules_.budget->spent()) return false;
        State state{start.state(algorithm_, rules_.model, rules_.reduced)};
        if (state.settled()) {
          promises_.trust_committed();
        } else if (const Key key = key_of(state); add(key, std::move(state))) {
          starts_.push_back(std::move(start));
        }
      }
    }
    return true;
  }

  StateFacts admit(State& state, const Key& key) {
    state.successors =
        &successor_lists_.try_emplace({state.census, state.symmetric}, state.census, state.symmetric, rules_)
             .first->second;
    successors_of_.push_back(state.successors);
    if (state.fold->committed()) {
      promises_.trust_committed();
    } else if (state.symmetric) {
      promises_.trust_symmetric();
    }
    return {state.failure(algorithm_.terminating), key.size(), std::max(1, state.successors->batches())};
  }

  std::optional<std::uint64_t> expand(const State& state, int batch, const Arrive<Move, Key, State>& arrive) {
    const Successors& successors = *state.successors;
    if (successors.batches() == 0) return 0;
    std::uint64_t moves = 0;
    State next;
    histree::Key key;
    successors.for_each(batch, [&](const views::Move& move) {
      // A fold that does not read a move's red edges does the same for all that differ in nothing else.
      bool looked = true;
      if (successors.streamed() && moves == 0) {
        views::Move watched = move;
        watched.level.watch(&(looked = false));
        next.follow(state, watched, rules_.reduced);
      } else {
        next.follow(state, move, rules_.reduced);
      }
      const std::uint64_t index = moves++;
      if (next.settled()) {
        promises_.trust_committed();
      } else {
        key.clear();
        next.write(key, algorithm_.terminating);
        if (State* place = arrive({batch, index}, key.bytes())) *place = {next.copy()};
      }
      return looked && (index % 64 != 0 || !rules_.budget->spent());
    });
    return rules_.budget->spent() ? std::nullopt : std::optional(moves);
  }

  Witness witness(const Path& path, const std::vector<Move>& moves) const {
    std::vector<views::Move> levels;
    for (std::size_t t = 0; t < moves.size(); ++t)
      levels.push_back(successors_of_[path[t]]->move(moves[t].first, moves[t].second));
    return witness_of(starts_[path[0]], levels, algorithm_, rules_.model, rules_.reduced);
  }

  static double effort(const State& state, int batch) { return state.successors->effort(batch); }
  /// Whether the time left can be estimated. A symmetric fold has few states, which are all found early.
  /// Other folds keep producing new ones.
  bool predictable() const { return successors_of_[0]->streamed(); }

  /// The numbers of moves and of edges, and then each edge's state and index.
  static void write(BufferedJournal& journal, const Expansion<Move>& expansion) {
    journal.put(expansion.moves);
    journal.put(expansion.edges.size());
    for (const auto& [to, move] : expansion.edges) {
      journal.put(to);
      journal.put(move.second);
    }
  }

  static std::optional<Expansion<Move>> read(std::istream& text, int batch) {
    Expansion<Move> expansion;
    std::size_t edges = 0;
    if (!(text >> expansion.moves >> edges)) return {};
    while (expansion.edges.size() < edges) {
      auto& [to, move] = expansion.edges.emplace_back(0, Move(batch, 0));
      if (!(text >> to >> move.second)) refuse_journal();
    }
    return expansion;
  }

  bool list_moves(const State& state) const {
    if (!state.successors->streamed())
      state.successors->for_each(0, [](const views::Move&) { return false; });
    return !rules_.budget->spent();
  }

  std::pair<Key, State> follow(const State& state, Move move) const {
    State next;
    next.follow(state, state.successors->move(move.first, move.second), rules_.reduced);
    return {key_of(next), std::move(next)};
  }

  const TrustedPromises& trusted_promises() const { return promises_; }

 private:
  Key key_of(const State& state) const {
    histree::Key key;
    state.write(key, algorithm_.terminating);
    return key.bytes();
  }

  const Algorithm& algorithm_;
  int n_;
  Rules rules_;
  TrustedPromises promises_;
  std::vector<Start> starts_;
  std::map<std::pair<Census, bool>, Successors> successor_lists_;
  std::vector<const Successors*> successors_of_;  ///< for each state
};

}  // namespace histree::views
