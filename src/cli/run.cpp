#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ostream>

#include "campaign/options.hpp"
#include "campaign/running/runner.hpp"
#include "cli/common.hpp"
#include "cli/run_model.hpp"
#include "network/exchange.hpp"
#include "network/formats.hpp"
#include "network/limits.hpp"
#include "network/restrictions.hpp"
#include "network/simulator.hpp"
#include "render/strings.hpp"
#include "render/text/table.hpp"
#include "render/text/trace_table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "verify/bound.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/protocols/tracing.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// A longer run is shown only where it changes.
constexpr std::size_t most_rows = 1000;
/// In the table of a protocol's run: agents times times, and the agents that a notebook shows side by side.
constexpr int most_cells = 600;
constexpr int most_columns = 40;

Json output_json(const Output& output) { return output ? Json(output->text) : Json(); }

Json run_json(const Run& run, const Claim& claim, const Model& model, int agents) {
  Json outputs = Json::array();
  for (const std::vector<Output>& of_time : run.outputs) {
    Json& row = outputs.emplace_back(Json::array());
    for (const Output& output : of_time) row.push_back(output_json(output));
  }
  Json json = {{"format", "histree-run"}, {"version", version_for(model)},
               {"algorithm", claim.name}, {"model", to_json(model)},
               {"agents", agents},        {"answer", output_json(run.answer)},
               {"levels", run.levels},    {"settled", run.settled ? Json(*run.settled) : Json()}};
  if (run.endless) json["endless"] = true;
  json["outputs"] = std::move(outputs);
  if (!run.explanation.empty()) json["explanation"] = run.explanation;
  if (run.trace) json["trace"] = to_json(*run.trace);
  return json;
}

/// Each agent's output, or a tally where there are too many agents for a line.
std::string outputs_text(const std::vector<Output>& outputs) {
  std::vector<std::string> words;
  std::map<std::string, int> tally;
  for (const Output& output : outputs) ++tally[words.emplace_back(output ? output->text : "-")];
  if (outputs.size() <= 24) return fmt::format("{}", fmt::join(words, " "));
  words.clear();
  for (const auto& [word, agents] : tally) words.push_back(fmt::format("{} (x{})", word, agents));
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string explanation_text(const Run& run, std::optional<int> explained) {
  std::string text;
  for (std::size_t t = 0; t < run.explanation.size(); ++t) {
    if (run.explanation[t].empty()) continue;
    text += fmt::format("time {}, agent {}:\n  {}\n", t, *explained, fmt::join(run.explanation[t], "\n  "));
  }
  return text;
}

/// For an algorithm on views, which has no states to show.
std::string outputs_table(const Run& run) {
  std::vector<std::vector<std::string>> rows = {{"time", "nodes", "outputs"}};
  for (std::size_t t = 0; t < run.outputs.size(); ++t) {
    const bool is_inner = run.outputs.size() > most_rows && t > 0 && t + 1 < run.outputs.size();
    const bool splits = t > 0 && t < run.levels.size() && run.levels[t] != run.levels[t - 1];
    if (is_inner && !splits && run.outputs[t] == run.outputs[t - 1]) continue;
    rows.push_back({std::to_string(t), t < run.levels.size() ? std::to_string(run.levels[t]) : "",
                    outputs_text(run.outputs[t])});
  }
  return aligned(rows) +
         (rows.size() <= run.outputs.size() ? "Times at which nothing here changes are left out.\n" : "");
}

/// The first time at which a protocol's invariant fails.
std::optional<int> invariant_fails_at(const Run& run) {
  if (!run.trace) return {};
  const auto row =
      std::ranges::find(run.trace->rows, protocols::broken_invariant, &protocols::Trace::Row::failure);
  return row != run.trace->rows.end() ? std::optional(row->time) : std::nullopt;
}

std::string conclusion_text(const Run& run) {
  if (const auto time = invariant_fails_at(run))
    return fmt::format("The invariant fails at time {}.\n", *time);
  const std::string text = run.answer ? "The right answer is " + run.answer->text + ". " : "";
  if (run.endless) return text + "The run never settles: it repeats, with a failure in every cycle.\n";
  if (run.settled) return text + fmt::format("The run settled at time {}.\n", *run.settled);
  return text + fmt::format("The run has not settled by time {}.\n", run.outputs.size() - 1);
}

/// Advice for a run that has not settled, if it ended before the claim's bound.
std::string steps_hint(const Claim& claim, const Network& network, const Model& model, int steps) {
  if (never_connects(network, model))
    return "Even all the steps together leave the agents disconnected, so some never hear of the others.\n";
  if (const auto gap = why_it_ends(network, model))
    return "More steps would leave the model: " + *gap + ". With --cycle, all the steps repeat.\n";
  if (claim.bound.empty()) return "";
  const std::int64_t bound = evaluate_bound(claim.bound, network.size(), model);
  if (bound <= steps) return "";
  return fmt::format("The bound of {0} is {1} = {2}; try --steps {2}.\n", claim.name, claim.bound, bound);
}

/// A log that never connects fits only a τ that is longer than the log, which would mislead without a word.
std::string model_line(const Network& network, const Model& model) {
  return fmt::format(
      "model: {}{}\n", describe(model),
      never_connects(network, model) ? "; but this network ends before it has connected all agents" : "");
}

/// What `run` plays: a network, or a protocol's witness with its schedule.
struct Playing {
  Network network;
  std::optional<Witness> witness;  ///< if it is about one run

  bool scheduled() const { return witness && !witness->schedule.empty(); }
};

Playing playing_of(const Exhibit& exhibit, const std::vector<int>& leaders, bool cycle) {
  Playing playing{with_leaders(network_alone(exhibit, 0), leaders)};
  if (cycle) playing.network.repeat = std::max<int>(1, playing.network.steps.size());
  if (exhibit.networks.size() > 1 && !exhibit.witness->schedule.empty()) {
    throw InputError(
        "this is a pair of runs; replay it with 'histree verify', or take one network out with 'histree "
        "convert --network 1'");
  }
  if (exhibit.networks.size() == 1) playing.witness = exhibit.witness;
  if (playing.witness) playing.witness->networks[0].labels = playing.network.labels;
  if (playing.scheduled() && cycle)
    throw InputError("a protocol's witness says itself which steps repeat; leave out --cycle");
  return playing;
}

/// The listed steps of a network that ends, and otherwise enough for most algorithms and for a witness's
/// failure.
int default_steps(const Playing& playing, const Model& model) {
  const Network& network = playing.network;
  const int listed = static_cast<int>(network.steps.size());
  const int failure = playing.witness ? playing.witness->time : 0;
  if (listed == 0 && playing.witness && !playing.witness->model.adversary.empty()) return 0;
  if (why_it_ends(network, model) && (listed > 0 || playing.witness))
    return std::max(listed, playing.scheduled() ? failure : 0);
  const bool endless = playing.witness && playing.witness->failure == Failure::endless;
  const int once_more = network.repeat > 1 || endless ? network.repeat : 0;
  return std::min(std::max(3 * network.size(), std::max(listed, failure) + once_more), limits::steps);
}

/// The adversary's choices in the run. Who was inactive is read from the trace, so the model's powers are
/// enough.
protocols::Script script_played(const Playing& playing, const Model& model) {
  if (playing.scheduled()) return protocols::script_of(*playing.witness);
  return protocols::Execution::plain_script(with_direction(playing.network, model.directed),
                                            protocols::Powers().in(model));
}

/// Whether this very run fails as the witness says. A repaired algorithm may only be slow at that time.
bool fails_as_witnessed(const Claim& claim, const Playing& playing, const Model& model) {
  Witness witness = *playing.witness;
  // Agents may be told something of the model, so the run in another one is another run.
  witness.model = model;
  if (!playing.scheduled()) witness.networks = {playing.network};
  return verify(claim, witness).failure == witness.failure;
}

Run play(const Claim& claim, const Playing& playing, const Model& model, int steps,
         std::optional<int> explained) {
  const Network network = with_direction(playing.network, model.directed);
  const auto* execution = subject_of<protocols::Execution>(claim);
  if (playing.scheduled() && execution == nullptr) {
    const protocols::Script script = protocols::script_of(*playing.witness);
    const auto eventful = [](const protocols::Move& move) {
      return !move.inactive.empty() || !move.delays.empty() || move.initiator;
    };
    if (!script.initial.empty() || !script.starts.empty() || std::ranges::any_of(script.moves, eventful)) {
      throw InputError(claim.name +
                       " is no protocol, so it cannot follow this schedule; take the network out with "
                       "'histree convert --network 1'");
    }
  }
  const bool own = playing.witness && playing.witness->claim == claim.name;
  const bool endless = own && playing.witness->failure == Failure::endless;
  const bool witnessed =
      (endless || (own && playing.scheduled())) && fails_as_witnessed(claim, playing, model);
  Run run;
  if (playing.scheduled() && execution != nullptr) {
    Witness witness = *playing.witness;
    // The trace marks a failure at the witness's time, if the run gets that far.
    if (!witnessed) witness.time = steps + 1;
    run = execution->run(witness, model, steps, explained);
  } else {
    run = claim.subject->run(network, model, steps, explained);
  }
  if (endless && witnessed) {
    run.endless = true;
    run.settled.reset();
  }
  return run;
}

/// The table of a run and its conclusion, for a terminal and for a notebook.
struct RunDisplay {
  std::string text, html;
};

RunDisplay display_of(const Run& run, const Playing& playing, const Model& model) {
  const std::string conclusion = conclusion_text(run);
  if (!run.trace) return {for_terminal(outputs_table(run) + conclusion)};
  const int n = playing.network.size();
  const Timeline timeline(*run.trace, script_played(playing, model), table_room(n, most_cells));
  return {for_terminal(trace_table(timeline) + conclusion),
          n > most_columns ? "" : trace_html(timeline) + "<p>" + markup_escaped(conclusion) + "</p>"};
}

ExitCode run_algorithm(Call& call) {
  std::optional<std::string> algorithm;
  std::optional<int> last, explained;
  bool explain = false, cycle = false;
  Limits allowed;
  std::vector<int> leaders;
  ModelChanges changes;
  Selection selection;
  EdgeLayout& layout = selection.layout;
  call.parse(
      Options{{"--algorithm", "NAME", "an algorithm has the name of its claim", into(algorithm)},
              {"--steps", "T",
               "by default 3n or the listed steps, whichever is more; a log ends with its steps", into(last)},
              {"--cycle", "", "repeat all the listed steps, and not only the last", into(cycle)},
              {"--explain", "", "say what is new to one agent at each time", into(explain)},
              {"--agent", "P", "the agent to explain; by default 0", into(explained)},
              leader_option(leaders)} +
      limit_options(allowed) + all_but(layout_options(layout), {"--directed"}) +
      all_but(model_options(changes), {"--graphs", "--leaders", "--disconnected", "--rivals", "--observer"}));
  if (algorithm && is_script(*algorithm)) {
    call.load_script(*algorithm);
    algorithm.reset();
  }
  if (!algorithm && call.script_claims.size() == 1) algorithm = call.script_claims[0];
  if (call.operands.size() != 1 || !algorithm) {
    throw InputError("run takes one FILE and --algorithm NAME; 'histree list' shows the names");
  }
  const Claim& claim = find_claim(*algorithm);
  if (!claim.subject->runs())
    throw InputError(claim.name + " is a statement to check, not an algorithm to run");
  layout.directed = changes.directed || changes.ports || changes.awareness;
  const std::string& file = call.operands[0];
  const Exhibit exhibit = load_exhibit(file, selection);
  const Playing playing = at_place(file, [&] { return playing_of(exhibit, leaders, cycle); });
  const Network& network = playing.network;
  const int n = network.size();
  require_range(last, "--steps", 0, limits::steps);
  // A schedule has a meaning only with the witness's bounds on the adversary.
  const bool own_schedule = playing.scheduled() && playing.witness->claim == claim.name;
  const Model start = own_schedule      ? playing.witness->model
                      : playing.witness ? with_adversary_of(playing.witness->model, claim)
                                        : claim.model;
  Model asked = start;
  asked.adversary = changes.adversary.value_or(start.adversary);
  const int steps = last.value_or(default_steps(playing, asked));
  if (std::int64_t{n} * steps > limits::agent_steps) {
    throw InputError(fmt::format("{}: {} agents times {} steps is past the limit of {}; lower --steps", file,
                                 n, steps, limits::agent_steps));
  }
  require_range(explained, "--agent", 0, n - 1);
  if (explain && !explained) explained = 0;
  if ((own_schedule || (playing.scheduled() && start.inactive)) && !changes.tau)
    changes.tau = playing.witness->model.tau;
  const Model model = at_place(file, [&] { return model_of_run(claim, start, network, changes, steps); });

  catch_interrupts();
  const Budget budget(Runner(allowed).share(1), allowed.bytes);
  Progress progress("run " + claim.name, &budget);
  Run run;
  const bool ended = within(budget, 0, [&] {
    run = at_place(file, [&] { return play(claim, playing, model, steps, explained); });
  });
  const RunDisplay display = ended ? display_of(run, playing, model)
                                   : RunDisplay{"Stopped before the run's end: " + budget.reason() + ".\n"};
  if (call.json) {
    Json json = run_json(run, claim, model, n);
    if (!ended) json["stopped"] = budget.reason();
    json["text"] = display.text;
    if (!display.html.empty()) json["html"] = display.html;
    output_stream() << pretty(json);
  } else {
    output_stream() << for_terminal(model_line(network, model) + explanation_text(run, explained))
                    << display.text;
    if (ended && !run.settled && !run.endless && !invariant_fails_at(run))
      output_stream() << steps_hint(claim, network, model, steps);
  }
  return ended ? ExitCode::success : ExitCode::inconclusive;
}

const Register<Command> run_command(
    {{.name = "run",
      .summary = "Run one algorithm on one network",
      .operands = "FILE",
      .examples = {"histree run network.json --algorithm stabilizing-counting",
                   "histree run network.json --algorithm terminating-counting --explain --agent 2"}},
     run_algorithm});

}  // namespace
}  // namespace histree
