// The search for protocols: all configurations that the adversary can reach, breadth first. If no new ones
// turn up before the horizon, the result covers all times.
#include "engines/explicit/protocols/configurations.hpp"

#include "engines/explicit/explorer.hpp"
#include "engines/explicit/protocols/space.hpp"
#include "support/error.hpp"

namespace histree::protocols {
namespace {

/// Fewer moves are faster to list.
constexpr double least_moves_for_sets = 64;

std::string journal_of(Steps steps) { return steps == Steps::listed ? "configurations" : "step-sets"; }

class ConfigurationSearch {
 public:
  ConfigurationSearch(const Question& question, Context& context, Steps steps)
      : question_(question),
        context_(context),
        setup_(setup_of(question)),
        horizon_(horizon_for(question, context.settings)),
        patient_(setup_.horizon.empty() && !context.settings.horizon),
        simulator_(setup_, question.model, question.n),
        moves_(steps == Steps::listed
                   ? listed_moves(simulator_.protocol(), setup_.adversary, question.model, question.n)
                   : moves_on_sets(simulator_.protocol(), setup_.adversary, question.model, question.n,
                                   context.budget)),
        space_(question, simulator_, context.budget, *moves_),
        explorer_(space_, context, journal_of(steps),
                  Patience(question, {.horizon = patient_ ? std::nullopt : std::optional(horizon_)},
                           setup_.most_steps)) {}

  Finding run() {
    explorer_.explore();
    moves_->ignore_budget();
    if (patient_)
      horizon_ =
          std::max(horizon_, explorer_.ran_out() ? graph_.depth(graph_.size() - 1) + 1 : explorer_.time());
    Finding found;
    const std::optional<Script> script = gravest_script(found);
    found.explored = simulator_.measures();
    found.explored.merge(moves_->measures());
    found.explored.insert({{"starts", graph_.starts()},
                           {"configurations", space_.positions()},
                           {"moves", space_.moves_tried()}});
    std::optional<Violation> violation;
    if (script) violation = simulator_.gravest(*script, static_cast<int>(script->moves.size()));
    if (script && !violation) throw InternalFault("a run that the search found bad shows no failure");
    if (violation) found.witness = shrunk_witness(question_, *script, *violation, context_);
    if (space_.trusted()) found.trusted = {"committed"};
    sum_up(found, violation);
    return found;
  }

 private:
  int time_of(StateId v) const {
    return setup_.adversary.clock == Clock::steps ? graph_.depth(v) : space_.rounds(v);
  }

  std::optional<Script> gravest_script(Finding& found) {
    if (const auto wrong = explorer_.found_wrong()) return space_.script_along(graph_.path_to(*wrong));
    if (const auto v = space_.stuck()) return space_.committed(*v) ? to_horizon(*v) : around({*v});
    std::optional<StateId> latest;
    for (StateId v = 0; v < graph_.size(); ++v) {
      if (graph_.bad(v) && (!latest || time_of(v) > time_of(*latest))) latest = v;
      if (graph_.depth(v) < horizon_ || !space_.stopped().empty()) continue;
      if (!space_.committed(v)) open_time_ = std::min(open_time_.value_or(horizon_), time_of(v));
      unsettled_ = unsettled_ || graph_.bad(v);
      if (graph_.bad(v) && space_.committed(v)) return to_horizon(v);
    }
    if (!latest) return {};
    if (setup_.adversary.clock != Clock::steps) return space_.script_along(graph_.path_to(*latest));
    const BadPaths paths(graph_);
    if (paths.longest() == BadPaths::unbounded) {
      if (const auto cycle = paths.cycle()) return around(*cycle);
      found.unbounded = true;
    }
    return space_.script_along(paths.long_path(horizon_));
  }

  /// A bad configuration that is committed stays bad whatever happens, so any way on is the worst case.
  Script to_horizon(StateId v) {
    unsettled_ = true;
    Path path = graph_.path_to(v);
    while (std::ssize(path) <= horizon_) path.push_back(space_.any_successor(path.back()));
    return space_.script_along(path);
  }

  /// To the cycle and once around it.
  Script around(const Path& cycle) {
    Path path = graph_.path_to(cycle[0]);
    path.insert(path.end(), cycle.begin() + 1, cycle.end());
    path.push_back(cycle[0]);
    return space_.script_along(path, static_cast<int>(cycle.size()));
  }

  void sum_up(Finding& found, const std::optional<Violation>& violation) const {
    const bool decided = violation && violation->failure != Failure::late;
    found.coverage = {.networks = Coverage::Networks::all,
                      .cut_short = !decided && !space_.stopped().empty(),
                      .terms = {describe_runs(question_)}};
    if (open_time_ || unsettled_ || !space_.stopped().empty()) {
      // A round that the horizon cut in two is not covered.
      const bool in_rounds = open_time_ && setup_.adversary.clock != Clock::steps;
      found.coverage.up_to_time = in_rounds ? std::max(0, *open_time_ - 1) : horizon_;
    }
    if (found.coverage.cut_short) {
      const bool in_steps = setup_.adversary.clock == Clock::steps;
      found.coverage.up_to_time = in_steps ? std::clamp(explorer_.time(), 0, horizon_) : 0;
    }
    if (decided) {
      found.complete = true;
    } else if (!space_.stopped().empty()) {
      found.note = "stopped: " + space_.stopped();
    } else if (unsettled_ || (open_time_ && violation && violation->step >= horizon_)) {
      found.note =
          fmt::format("not settled within the horizon of {} steps, and no failing state repeats", horizon_);
    } else if (open_time_ && (!question_.bound || !setup_.most_nodes.empty())) {
      found.note = "new states still turn up at the horizon";
    } else if (open_time_ && *open_time_ < *question_.bound) {
      found.note = "the horizon lies before the bound";
    } else if (const int own = horizon_for(question_, {});
               open_time_ && !setup_.horizon.empty() && horizon_ < own) {
      found.note = fmt::format(
          "new states still turn up at the horizon, which is below the claim's own of {} steps", own);
    } else {
      found.complete = true;
      found.note = sizes(found.explored);
      if (!open_time_) {
        found.note += fmt::format("{}no new configuration comes after step {}",
                                  found.note.empty() ? "" : "; ", graph_.depth(graph_.size() - 1));
      }
    }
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
  int horizon_;
  bool patient_;  ///< whether the search goes on past the horizon while the states stay few
  Simulator simulator_;
  std::unique_ptr<Moves> moves_;
  Space space_;
  Explorer<Space> explorer_;
  const StateGraph& graph_ = explorer_.graph();
  std::optional<int> open_time_;  ///< the least time at which the horizon cut a run
  bool unsettled_ = false;
};

std::optional<std::string> beyond_search(const Question& question) {
  refuse_idle_question(question);
  const Setup& setup = setup_of(question);
  if (!question.model.graphs.multiplicity)
    return "it needs a bound on multiplicities, as in --graphs multi:2";
  if (count_moves(setup.adversary, question.model, question.n) > most_listed_moves(question.model) &&
      !fits_sets_of_steps(setup.adversary, question.model, question.n))
    return "the adversary has too many moves in a step";
  Simulator simulator(setup, question.model, question.n);
  if (count_starts(simulator.protocol(), setup.adversary, question.model, question.n) > Space::most_positions)
    return "there are too many initial states";
  return {};
}

/// The faster way, unless there is saved work of the other.
Steps steps_for(const Question& question, const Context& context) {
  const Powers& powers = setup_of(question).adversary;
  const bool in_sets = fits_sets_of_steps(powers, question.model, question.n) &&
                       count_moves(powers, question.model, question.n) >= least_moves_for_sets &&
                       BufferedJournal(context.checkpoint, journal_of(Steps::listed)).last().empty();
  return in_sets ? Steps::in_sets : Steps::listed;
}

const Register<Method> configurations_method({
    .engine = "search",
    .name = "configurations",
    .serves = is_protocol,
    .objection = beyond_search,
    .solve =
        [](const Question& question, Context& context) {
          return search_configurations(question, context, steps_for(question, context));
        },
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
