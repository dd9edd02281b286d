#pragma once

#include <fmt/format.h>

#include <istream>
#include <set>

#include "engines/core/buddy.hpp"
#include "engines/core/buffered_journal.hpp"
#include "engines/core/scripts.hpp"
#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/moves.hpp"
#include "engines/explicit/space.hpp"

namespace histree::protocols {

/// The configurations of a protocol, for the Explorer. It numbers them as they come, just as the explorer
/// does, so that number serves as state, as key, and as the move that leads there.
class Space {
 public:
  using State = StateId;
  using Key = StateId;
  using Move = StateId;
  static constexpr int start_time = 0;
  static constexpr bool thread_safe = false;
  /// These end a search within minutes.
  static constexpr int most_positions = 3'000'000;
  static constexpr std::uint64_t most_moves_tried = 60'000'000;

  Space(const Question& question, Simulator& simulator, const Budget& budget, Moves& moves)
      : question_(question), simulator_(simulator), budget_(budget), moves_(moves) {}

  bool for_each_start(const std::function<bool(const Key&, State)>& add) {
    int count = 0;
    for_each_script([&](const Script& script) {
      if (budget_.spent()) throw BudgetSpent();
      const StateId v = number(start(script));
      if (v == script_of_start_.size()) script_of_start_.push_back(count);
      ++count;
      add(v, v);
    });
    return true;
  }

  StateFacts admit(State v, Key /*key*/) {
    const bool promised = committed(v);
    trusted_ = trusted_ || promised;
    Count largest = 0;
    for (const auto state : positions_[v].now.states)
      largest = std::max(largest, simulator_.protocol().size(state));
    return {.failure = failures_[v],
            .key_bytes = static_cast<std::size_t>(largest),
            .batches = promised && !failures_[v] ? 0 : 1};
  }

  std::optional<std::uint64_t> expand(State v, int /*batch*/, const Arrive<Move, Key, State>& arrive) {
    if (failures_[v] && committed(v)) stuck_ = v;
    if (stuck_ || out_of_resources()) return {};
    std::vector<StateId> successors;
    adding_.clear();
    std::uint64_t before = items_in_tables;
    const bool whole = for_each_move(positions_[v], [&](const Choice& choice, Position next) {
      successors.push_back(number(std::move(next)));
      if (items_in_tables > before) adding_.emplace_back(choice, items_in_tables - before);
      before = items_in_tables;
      return successors.size() % 1024 != 0 || !out_of_resources();
    });
    if (!whole && out_of_resources()) return {};
    moves_tried_ += successors.size();
    std::ranges::sort(successors);
    if (failures_[v] && !wrong_ && std::ranges::binary_search(successors, v)) stuck_ = v;
    if (stuck_) return {};
    for (const StateId next : successors) {
      if (State* place = arrive(next, next)) *place = next;
    }
    return successors.size();
  }

  static double effort(State /*v*/, int /*batch*/) { return 1; }
  static bool predictable() { return false; }

  /// Agents' states are numbers in the protocol's tables. So the journal has the moves that added to a table,
  /// before the edges: making just those again gives every number its old meaning.
  void write(BufferedJournal& journal, const Expansion<Move>& expansion) const {
    for (const auto& [choice, items] : adding_) {
      for (const int part : choice) journal.put(part);
      journal.put(items);
    }
    journal.write(fmt::format("-1 {} ", expansion.moves));
    for (const auto& edge : expansion.edges) journal.put(edge.first);
    journal.put(-1);
  }

  std::optional<Expansion<Move>> read(std::istream& text, int /*batch*/) {
    if ((text >> std::ws).eof()) return {};
    adding_.clear();
    for (int first = 0; text >> first && first >= 0;) {
      auto& [choice, items] = adding_.emplace_back(Choice(moves_.width(), first), 0);
      for (int i = 1; i < moves_.width(); ++i) text >> choice[i];
      text >> items;
    }
    Expansion<Move> expansion;
    text >> expansion.moves;
    for (int next = 0; text >> next && next >= 0;) expansion.edges.emplace_back(next, next);
    if (!text) refuse_journal();
    moves_tried_ += expansion.moves;
    return expansion;
  }

  bool list_moves(State v) {
    try {
      for (const auto& [choice, items] : adding_) {
        const std::uint64_t before = items_in_tables;
        if (auto next = moves_.after(script_of(positions_[v]), positions_[v], choice))
          number(std::move(*next));
        if (items_in_tables != before + items) refuse_journal();
      }
    } catch (const BudgetSpent&) {  // then resources have run out
    }
    return !out_of_resources();
  }

  std::pair<Key, State> follow(State /*v*/, Move next) const {
    if (next >= failures_.size()) refuse_journal();
    return {next, next};
  }

  /// The state after the first move that the adversary may make.
  StateId any_successor(StateId v) {
    StateId successor = 0;
    for_each_move(positions_[v], [&](const Choice& /*choice*/, Position next) {
      successor = number(std::move(next));
      return false;
    });
    return successor;
  }

  /// The choices that follow the path, whose last `period` edges are a cycle. That may end with the agents
  /// renamed, so it is followed until the very same configuration returns.
  Script script_along(Path path, int period = 0) {
    Script result;
    int before = script_of_start_.at(path[0]);
    for_each_script([&](const Script& script) {
      if (before-- == 0) result = script;
    });
    Position position = start(result);
    std::set<std::vector<protocols::State>> at_cycle;
    for (std::size_t t = 1; t < path.size(); ++t) {
      if (t + period == path.size()) at_cycle.insert(position.now.states);
      const Position from = position;
      for_each_move(from, [&](const Choice& choice, Position next) {
        if (canonical(next) != positions_[path[t]]) return true;
        position = std::move(next);
        result.moves.push_back(moves_.move(script_of(from), from, choice));
        return false;
      });
      if (t + 1 < path.size() || at_cycle.contains(position.now.states)) continue;
      for (int i = 0; i < period; ++i) path.push_back(path[path.size() - period]);
    }
    return result;
  }

  bool committed(StateId v) { return simulator_.protocol().committed(positions_[v].now.states); }
  int rounds(StateId v) const { return positions_[v].now.rounds; }
  int positions() const { return positions_.size(); }
  std::uint64_t moves_tried() const { return moves_tried_; }
  /// Whether a run was ended on the protocol's promise.
  bool trusted() const { return trusted_; }
  /// The bad state that ended the search, as it is committed or has a move back to itself.
  std::optional<StateId> stuck() const { return stuck_; }
  /// The limit that ended the search, if one did.
  const std::string& stopped() const { return stopped_; }

 private:
  using Choice = Moves::Choice;

  const Powers& powers() const { return setup_of(question_).adversary; }
  const Script& script_of(const Position& position) const { return labellings_[position.labelling]; }

  void for_each_script(const std::function<void(const Script&)>& visit) {
    protocols::for_each_start(simulator_.protocol(), powers(), question_.model, question_.n, visit);
  }

  /// False if `visit` or the budget ended it.
  bool for_each_move(const Position& from, const Moves::Visit& visit) {
    try {
      return moves_.for_each(script_of(from), from, visit);
    } catch (const BudgetSpent&) {
      return false;
    }
  }

  Position start(const Script& script) {
    const auto labelling =
        std::ranges::find(labellings_, script.labels, &Script::labels) - labellings_.begin();
    if (labelling == std::ssize(labellings_)) {
      labellings_.push_back({.labels = script.labels, .directed = script.directed});
      answers_.push_back(simulator_.answer(script.labels));
    }
    return {.labelling = static_cast<int>(labelling),
            .now = first_configuration(simulator_.protocol(), script)};
  }

  /// Agents with one label are interchangeable, unless the adversary remembers them.
  Position canonical(Position position) const {
    if (!forgetful_) return position;
    const std::vector<Label>& labels = script_of(position).labels;
    std::vector<protocols::State>& states = position.now.states;
    for (std::size_t first = 0, last = 0; first < labels.size(); first = last) {
      while (last < labels.size() && labels[last] == labels[first]) ++last;
      std::sort(states.begin() + first, states.begin() + last);
    }
    return position;
  }

  /// A new position is judged at once, as that can add to the tables too.
  StateId number(Position position) {
    const StateId v = positions_.add(canonical(std::move(position)));
    if (v < failures_.size()) return v;
    const auto& [labelling, window, now] = positions_[v];
    const Value expected = simulator_.expected(now.states, answers_[labelling]);
    std::optional<Failure>& failure = failures_.emplace_back();
    for (std::size_t p = 0; p < now.states.size(); ++p)
      failure =
          std::max(failure, simulator_.judge(now.states[p], labellings_[labelling].labels[p], expected));
    wrong_ = wrong_ || failure == Failure::wrong;
    return v;
  }

  bool out_of_resources() {
    stopped_ = budget_.reason();
    if (positions_.size() > most_positions || moves_tried_ > most_moves_tried) {
      stopped_ = fmt::format("the limit of {} configurations or {} moves; try --engine random",
                             most_positions, most_moves_tried);
    }
    return !stopped_.empty();
  }

  const Question& question_;
  Simulator& simulator_;
  const Budget& budget_;
  Moves& moves_;
  bool forgetful_ = forgetful(powers(), question_.model, question_.n);
  std::vector<Script> labellings_;
  std::vector<int> script_of_start_;  ///< its place in for_each_script()
  std::vector<Value> answers_;
  Table<Position> positions_;
  std::vector<std::optional<Failure>> failures_;
  /// The last state's moves that added items to tables, and how many.
  std::vector<std::pair<Choice, int>> adding_;
  std::uint64_t moves_tried_ = 0;
  std::optional<StateId> stuck_;
  bool wrong_ = false;
  bool trusted_ = false;
  std::string stopped_;
};

}  // namespace histree::protocols
