// Turns the graph of configurations into a finding. If no new configuration turns up before the horizon, the
// result covers all times.
#include "engines/explicit/protocols/configurations.hpp"

#include <fmt/format.h>

#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/state_space.hpp"
#include "engines/explicit/worst_path.hpp"
#include "support/error.hpp"

namespace histree::protocols {
namespace {

/// The initial configurations are numbered by an int.
constexpr double most_starts = 1e9;

class ConfigurationSearch {
 public:
  ConfigurationSearch(const Question& question, Context& context, Steps steps)
      : question_(question),
        context_(context),
        setup_(setup_of(question)),
        horizon_(horizon_for(question, context.settings)),
        simulator_(setup_, question.model, question.n, Simulator::Purpose::search),
        space_(question, context, simulator_, horizon_, steps) {}

  Finding run() {
    space_.explore();
    Exploration exploration;
    const std::optional<Script> script = most_severe_script(exploration);
    Finding found{.coverage = {.terms = {describe_runs(question_)}},
                  .explored = simulator_.sizes(),
                  .most = simulator_.most()};
    found.explored.merge(space_.measures());
    if (script) {
      const auto violation = simulator_.most_severe(*script, static_cast<int>(script->moves.size()));
      if (!violation) throw InternalFault("a run that the search found bad shows no failure");
      exploration.witness = shrunk_witness(question_, *script, *violation, context_);
    }
    if (!found.most.empty() && !space_.ran_out())
      found.coverage.terms.emplace_back("the measures are of only some configurations");
    if (space_.trusted()) found.trusted = {"committed"};
    const bool bounded = !exploration.frontier && !exploration.unbounded &&
                         (!exploration.witness || exploration.witness->failure == Failure::late);
    exploration.must_run_out = !setup_.most_nodes.empty();
    conclude_search(question_, horizon_, std::move(exploration), found);
    if (bounded)
      found.note = fmt::format("no new configuration comes after step {}", graph_.depth(graph_.size() - 1));
    if (unconfirmed_)
      found.note +=
          "; some fair run seems never to settle, but too much can follow it for the replay to confirm that";
    if (found.witness && found.witness->failure == Failure::wrong && setup_.specification.invariant)
      found.note = "no run fails at an earlier time";
    if (const std::string most = sizes(found.explored); !most.empty() && found.complete)
      found.note = most + "; " + found.note;
    return found;
  }

 private:
  bool in_rounds() const { return setup_.adversary.clock != Clock::steps; }

  /// The script of the most severe failure, if there is one. It also fills in the rest of `exploration`.
  std::optional<Script> most_severe_script(Exploration& exploration) {
    if (const auto wrong = space_.first_wrong()) return space_.script_along(graph_.path_to(*wrong));
    if (!space_.ran_out()) exploration.frontier = {space_.depth(), space_.depth()};
    if (space_.stopped()) exploration.stopped = context_.budget.reason();
    if (const auto v = space_.stuck())
      return space_.committed(*v) ? to_horizon(*v, exploration) : around({*v}, exploration);
    if (exploration.frontier && exploration.stopped.empty()) {
      if (const auto v = look_at_frontier(exploration)) return to_horizon(*v, exploration);
    }
    const BadPaths paths(graph_);
    // A configuration holds every agent's state, so a cycle through a bad one is a run that never settles. A
    // globally fair run ends in a bottom component, and visits all its configurations infinitely often.
    const auto cycle = question_.model.fair ? paths.cycle_in_bottom() : paths.cycle();
    if (cycle) {
      Script lasso = around(*cycle, exploration);
      if (!question_.model.fair || is_endless(lasso)) return lasso;
      unconfirmed_ = true;
    }
    exploration.no_endless_run = !cycle;
    if (in_rounds()) return latest_in_rounds(exploration);
    const std::optional<Path> path =
        worst_path(paths, 0, least_witness_time(question_), horizon_.least(), exploration);
    return path ? std::optional(space_.script_along(*path)) : std::nullopt;
  }

  bool is_endless(const Script& script) {
    const auto violation = simulator_.most_severe(script, static_cast<int>(script.moves.size()));
    return violation && violation->failure == Failure::endless;
  }

  /// Gives a configuration of the frontier that is bad and committed, if there is one. Otherwise it removes
  /// the frontier if all of it is committed, since no output can change from there on.
  std::optional<StateId> look_at_frontier(Exploration& exploration) {
    bool open = false;
    for (StateId v = graph_.size(); v-- > 0 && graph_.depth(v) >= exploration.frontier->depth;) {
      if (space_.committed(v) && graph_.bad(v)) return v;
      open = open || !space_.committed(v);
    }
    if (!open) exploration.frontier.reset();
    return {};
  }

  /// A configuration counts its rounds, so its time does not depend on the path to it.
  std::optional<Script> latest_in_rounds(Exploration& exploration) {
    std::optional<StateId> latest;
    for (StateId v = 0; v < graph_.size(); ++v) {
      if (graph_.bad(v) && (!latest || space_.rounds(v) > space_.rounds(*latest))) latest = v;
      if (!exploration.frontier || graph_.depth(v) < exploration.frontier->depth || space_.committed(v))
        continue;
      // A round that the horizon cuts in two is not covered.
      exploration.frontier->time = std::min(exploration.frontier->time, std::max(0, space_.rounds(v) - 1));
      exploration.frontier->late = exploration.frontier->late || graph_.bad(v);
    }
    return latest ? std::optional(space_.script_along(graph_.path_to(*latest))) : std::nullopt;
  }

  /// A bad configuration that is committed stays bad whatever happens, so any continuation is a worst case.
  Script to_horizon(StateId v, Exploration& exploration) {
    exploration.frontier = {space_.depth(), in_rounds() ? 0 : space_.depth(), true};
    return space_.script_along(graph_.path_to(v), horizon_.least());
  }

  /// The script of a lasso. The search records only that failures are unbounded, and leaves it to the replay
  /// to show that the run is endless.
  Script around(const Path& cycle, Exploration& exploration) {
    exploration.unbounded = true;
    return space_.script_around(graph_.lasso(cycle), static_cast<int>(cycle.size()));
  }

  static std::string sizes(const std::map<std::string, std::uint64_t>& most) {
    if (most.at("most_nodes") == 0) return "";
    std::string text = fmt::format("states hold at most {} nodes", most.at("most_nodes"));
    if (most.contains("most_bits"))
      text += fmt::format(", and messages at most {} bits", most.at("most_bits"));
    return text;
  }

  const Question& question_;
  Context& context_;
  const Setup& setup_;
  Horizon horizon_;
  Simulator simulator_;
  StateSpace space_;
  const StateGraph& graph_ = space_.graph();
  bool unconfirmed_ = false;
};

std::optional<std::string> objection_to_configurations(const Question& question) {
  refuse_idle_question(question);
  const Setup& setup = setup_of(question);
  const Model& model = question.model;
  if (!model.graphs.multiplicity) return "it needs a bound on multiplicities, as in --graphs multi:2";
  Simulator simulator(setup, model, question.n);
  const Powers& powers = simulator.powers();
  if (count_moves(powers, model, question.n) > most_listed_moves(powers, model) &&
      !fits_sets_of_steps(simulator.protocol(), powers, model, question.n))
    return "the adversary has too many moves in a step";
  if (count_starts(simulator.protocol(), powers, model, question.n) > most_starts)
    return "there are too many initial states";
  return {};
}

const Register<Method> configurations_method({
    .engine = "search",
    .name = "configurations",
    .serves = is_protocol,
    .objection = objection_to_configurations,
    .solve = [](const Question& question,
                Context& context) { return search_configurations(question, context, Steps::measured); },
    .honours = Honours::all(),
});

}  // namespace

Finding search_configurations(const Question& question, Context& context, Steps steps) {
  try {
    return ConfigurationSearch(question, context, steps).run();
  } catch (const BudgetSpent&) {
    return {.note = "stopped: " + context.budget.reason()};
  }
}

}  // namespace histree::protocols
