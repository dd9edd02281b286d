// The search for protocols: all configurations that the adversary can reach, breadth first. If no new ones
// turn up before the horizon, the result covers all times.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engines/core/buffered_journal.hpp"
#include "engines/explicit/bad_paths.hpp"
#include "engines/explicit/protocols/choices.hpp"
#include "engines/scripts.hpp"
#include "support/error.hpp"

namespace histree::protocols {
namespace {

/// These end a search within minutes.
constexpr int most_positions = 3'000'000;
constexpr std::uint64_t most_moves_tried = 60'000'000;
constexpr double most_moves_in_a_step = 50'000;

struct Position {
  int labelling = 0;
  int window = 0;
  Configuration now;
  bool operator==(const Position&) const = default;
  friend Hash& operator<<(Hash& hash, const Position& position) {
    return hash << position.labelling << position.window << position.now;
  }
};

class ConfigurationSearch {
 public:
  ConfigurationSearch(const Question& question, Context& context)
      : question_(question),
        context_(context),
        setup_(setup_of(question)),
        horizon_(horizon_for(question, context.settings)),
        simulator_(setup_, question.model, question.n),
        choices_(setup_.adversary, question.model, question.n),
        journal_(context.checkpoint, "configurations") {}

  Finding run() {
    journal_.read_numbers();
    choices_.for_each_start(simulator_.protocol(), [&](const Script& script) { add(start(script), {}); });
    explore();
    journal_.save();
    Finding found{.explored = simulator_.measures()};
    found.explored.insert(
        {{"starts", graph_.starts()}, {"configurations", positions_.size()}, {"moves", moves_tried_}});
    const std::optional<Script> script = gravest_script(found);
    std::optional<Violation> violation;
    if (script) violation = simulator_.gravest(*script, static_cast<int>(script->moves.size()));
    if (script && !violation) throw InternalFault("a run that the search found bad shows no failure");
    if (violation) found.witness = shrunk_witness(question_, *script, *violation);
    if (trusted_) found.trusted = {"committed"};
    sum_up(found, violation);
    return found;
  }

 private:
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

  std::optional<Position> after(const Position& from, int move) {
    const int window = choices_.after(from.window, from.now.delayed, move);
    if (window < 0) return {};
    return Position{from.labelling, window,
                    advance(simulator_.protocol(), setup_.adversary, labellings_[from.labelling], from.now,
                            choices_.moves()[move])};
  }

  /// Agents with one label are interchangeable, unless the adversary remembers them.
  Position canonical(Position position) const {
    if (!choices_.forgetful()) return position;
    const std::vector<Label>& labels = labellings_[position.labelling].labels;
    std::vector<State>& states = position.now.states;
    for (std::size_t first = 0, last = 0; first < labels.size(); first = last) {
      while (last < labels.size() && labels[last] == labels[first]) ++last;
      std::sort(states.begin() + first, states.begin() + last);
    }
    return position;
  }

  int add(Position position, std::optional<StateId> parent) {
    const StateId v = positions_.add(canonical(std::move(position)));
    if (v < graph_.size()) return v;
    const Position& added = positions_[v];
    const Value expected = simulator_.expected(added.now.states, answers_[added.labelling]);
    std::optional<Failure> failure;
    for (int p = 0; p < question_.n; ++p) {
      failure = std::max(
          failure, simulator_.judge(added.now.states[p], labellings_[added.labelling].labels[p], expected));
    }
    graph_.add_state(failure.has_value(), parent);
    if (failure == Failure::wrong && !fatal_) fatal_ = graph_.path_to(v);
    return v;
  }

  void explore() {
    for (StateId v = 0; v < graph_.size(); ++v) {
      if (v % 64 == 0 && stopped_.empty()) check_resources(v);
      if (fatal_ || !stopped_.empty()) continue;
      for (const StateId successor : expand(v)) {
        graph_.add_edge(v, successor);
        if (successor == v && graph_.bad(v) && !fatal_) fatal_ = around({v});
      }
    }
  }

  std::vector<int> expand(int v) {
    const Position& position = positions_[v];
    const bool committed = simulator_.protocol().committed(position.now.states);
    if (committed) {
      trusted_ = true;
      if (graph_.bad(v)) follow_to_horizon(v);
      return {};
    }
    if (graph_.depth(v) == horizon_) {
      open_time_ = std::min(open_time_.value_or(horizon_), time_of(v));
      unsettled_ = unsettled_ || graph_.bad(v);
      return {};
    }
    return journal_.replaying() ? recall_moves(v) : try_moves(v);
  }

  std::optional<int> make_move(int v, int move) {
    auto next = after(positions_[v], move);
    return next ? std::optional(add(std::move(*next), v)) : std::nullopt;
  }

  // States are numbers in the protocol's tables, and cannot be stored. The journal has the moves that added
  // to a table: making just those again gives every number its old meaning.
  std::vector<int> try_moves(int v) {
    std::vector<int> successors;
    for (int move = 0; move < std::ssize(choices_.moves()); ++move) {
      const std::uint64_t before = items_in_tables;
      if (const auto next = make_move(v, move)) successors.push_back(*next);
      if (items_in_tables == before) continue;
      journal_.put(move);
      journal_.put(static_cast<int>(items_in_tables - before));
    }
    moves_tried_ += successors.size();
    journal_.put(-1);
    journal_.put(static_cast<int>(successors.size()));
    std::ranges::sort(successors);
    successors.erase(std::unique(successors.begin(), successors.end()), successors.end());
    for (const int successor : successors) journal_.put(successor);
    journal_.put(-1);
    journal_.mark();
    return successors;
  }

  std::vector<int> recall_moves(int v) {
    for (int move = 0; (move = journal_.take()) >= 0;) {
      const std::uint64_t expected = items_in_tables + journal_.take();
      if (move < std::ssize(choices_.moves())) make_move(v, move);
      if (items_in_tables != expected) refuse_journal();
    }
    moves_tried_ += journal_.take();
    std::vector<int> successors;
    for (int successor = 0; (successor = journal_.take()) >= 0;) successors.push_back(successor);
    return successors;
  }

  /// A bad configuration that is committed stays bad whatever happens, so any way on is the worst case.
  void follow_to_horizon(int v) {
    Path path = graph_.path_to(v);
    for (int move = 0; std::ssize(path) <= horizon_; ++move) {
      auto next = after(positions_[path.back()], move);
      if (!next) continue;
      path.push_back(add(std::move(*next), path.back()));
      move = -1;
    }
    if (!fatal_) fatal_ = std::move(path);
    unsettled_ = true;
  }

  void check_resources(int v) {
    if (context_.progress.due())
      context_.progress.show(fmt::format("step {}, {} configurations", graph_.depth(v), positions_.size()));
    if (context_.budget.spent()) {
      stopped_ = context_.budget.reason();
    } else if (positions_.size() > most_positions || moves_tried_ > most_moves_tried) {
      stopped_ = fmt::format("the limit of {} configurations or {} moves; try --engine random",
                             most_positions, most_moves_tried);
    }
  }

  int time_of(int v) const {
    return setup_.adversary.clock == Clock::steps ? graph_.depth(v) : positions_[v].now.rounds;
  }

  /// To the cycle and once around it.
  Path around(const Path& cycle) {
    Path path = graph_.path_to(cycle[0]);
    path.insert(path.end(), cycle.begin() + 1, cycle.end());
    path.push_back(cycle[0]);
    period_ = static_cast<int>(cycle.size());
    return path;
  }

  std::optional<Script> gravest_script(Finding& found) {
    if (fatal_) return script_along(*fatal_);
    if (setup_.adversary.clock != Clock::steps) {
      std::optional<int> latest;
      for (int v = 0; v < positions_.size(); ++v) {
        if (graph_.bad(v) && (!latest || time_of(v) > time_of(*latest))) latest = v;
      }
      return latest ? std::optional(script_along(graph_.path_to(*latest))) : std::nullopt;
    }
    const BadPaths paths(graph_);
    if (paths.longest() == BadPaths::none) return {};
    if (paths.longest() == BadPaths::unbounded) {
      if (const auto cycle = paths.cycle()) return script_along(around(*cycle));
      found.unbounded = true;
    }
    return script_along(paths.long_path(horizon_));
  }

  /// Finds the choices that follow the path. A cycle may end with the agents renamed, so it is followed until
  /// the very same configuration returns.
  Script script_along(Path path) {
    std::optional<Script> script;
    choices_.for_each_start(simulator_.protocol(), [&](const Script& candidate) {
      if (!script && canonical(start(candidate)) == positions_[path[0]]) script = candidate;
    });
    Script result = script.value_or(Script{});
    Position position = start(result);
    std::set<std::vector<State>> at_cycle;
    for (std::size_t t = 1; t < path.size(); ++t) {
      if (t + period_ == path.size()) at_cycle.insert(position.now.states);
      for (int move = 0;; ++move) {
        auto next = after(position, move);
        if (!next || canonical(*next) != positions_[path[t]]) continue;
        position = std::move(*next);
        result.moves.push_back(choices_.moves()[move]);
        break;
      }
      if (t + 1 < path.size() || at_cycle.contains(position.now.states)) continue;
      for (int i = 0; i < period_; ++i) path.push_back(path[path.size() - period_]);
    }
    return result;
  }

  void sum_up(Finding& found, const std::optional<Violation>& violation) const {
    const bool decided = violation && violation->failure != Failure::late;
    found.coverage = {.networks = Coverage::Networks::all,
                      .cut_short = !decided && !stopped_.empty(),
                      .terms = {describe_runs(question_)}};
    if (open_time_ || unsettled_ || !stopped_.empty()) {
      // A round that the horizon cut in two is not covered.
      const bool in_rounds = open_time_ && setup_.adversary.clock != Clock::steps;
      found.coverage.up_to_time = in_rounds ? std::max(0, *open_time_ - 1) : horizon_;
    }
    if (decided) {
      found.complete = true;
    } else if (!stopped_.empty()) {
      found.note = "stopped: " + stopped_;
    } else if (unsettled_ || (open_time_ && violation && violation->step >= horizon_)) {
      found.note =
          fmt::format("not settled within the horizon of {} steps, and no failing state repeats", horizon_);
    } else if (open_time_ && (!question_.bound || !setup_.most_nodes.empty())) {
      found.note = "new states still turn up at the horizon";
    } else if (open_time_ && *open_time_ < *question_.bound) {
      found.note = "the horizon lies before the bound";
    } else if (const int own = horizon_for(question_, {}); open_time_ && horizon_ < own) {
      found.note = fmt::format(
          "new states still turn up at the horizon, which is below the claim's own of {} steps", own);
    } else {
      found.complete = true;
      found.note = fmt::format("states hold at most {} nodes", found.explored["most_nodes"]);
      if (found.explored.contains("most_bits"))
        found.note += fmt::format(", and messages at most {} bits", found.explored["most_bits"]);
      if (!open_time_)
        found.note +=
            fmt::format("; no new configuration comes after step {}", graph_.depth(graph_.size() - 1));
    }
  }

  const Question& question_;
  Context& context_;
  const Setup& setup_;
  int horizon_;
  Simulator simulator_;
  Choices choices_;
  std::vector<Script> labellings_;
  std::vector<Value> answers_;
  Table<Position> positions_;
  StateGraph graph_;
  BufferedJournal journal_;
  std::uint64_t moves_tried_ = 0;

  std::optional<Path> fatal_;     ///< to a wrong configuration, around a bad loop, or bad for good
  int period_ = 0;                ///< of the cycle at the end of the witness's path
  std::optional<int> open_time_;  ///< the least time at which the horizon cut a run
  bool unsettled_ = false;
  bool trusted_ = false;  ///< whether a run was ended on the protocol's promise
  std::string stopped_;
};

std::optional<std::string> beyond_search(const Question& question) {
  refuse_idle_question(question);
  const Setup& setup = setup_of(question);
  if (!question.model.graphs.multiplicity)
    return "it needs a bound on multiplicities, as in --graphs multi:2";
  if (count_moves(setup.adversary, question.model, question.n) > most_moves_in_a_step)
    return "the adversary has too many moves in a step";
  Simulator simulator(setup, question.model, question.n);
  if (count_starts(simulator.protocol(), setup.adversary, question.model, question.n) > most_positions)
    return "there are too many initial states";
  return {};
}

const Register<Method> configurations_method({
    .engine = "search",
    .name = "configurations",
    .serves = is_protocol,
    .objection = beyond_search,
    .solve = [](const Question& question,
                Context& context) { return ConfigurationSearch(question, context).run(); },
});

}  // namespace
}  // namespace histree::protocols
