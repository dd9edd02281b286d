#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>
#include <numeric>

#include "campaign/options.hpp"
#include "cli/common.hpp"
#include "network/exchange.hpp"
#include "network/formats.hpp"
#include "network/limits.hpp"
#include "network/simulator.hpp"
#include "render/text/table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "verify/bound.hpp"

namespace histree {
namespace {

Json output_json(const Output& output) { return output ? Json(output->text) : Json(); }

Json run_json(const Run& run, const Claim& claim, const Model& model, int agents) {
  Json outputs;
  for (std::size_t t = 0; t < run.outputs.size(); ++t) {
    for (const Output& output : run.outputs[t]) outputs[t].push_back(output_json(output));
  }
  Json json = {{"format", "histree-run"},
               {"version", 1},
               {"algorithm", claim.name},
               {"model", to_json(model)},
               {"agents", agents},
               {"answer", output_json(run.answer)},
               {"levels", run.levels},
               {"outputs", std::move(outputs)},
               {"settled", run.settled ? Json(*run.settled) : Json()}};
  if (!run.explanation.empty()) json["explanation"] = run.explanation;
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

std::string run_text(const Run& run, std::optional<int> explained) {
  std::string text;
  for (std::size_t t = 0; t < run.explanation.size(); ++t) {
    if (run.explanation[t].empty()) continue;
    text += fmt::format("time {}, agent {}:\n  {}\n", t, *explained, fmt::join(run.explanation[t], "\n  "));
  }
  std::vector<std::vector<std::string>> rows = {{"time", "nodes", "outputs"}};
  for (std::size_t t = 0; t < run.outputs.size(); ++t) {
    rows.push_back({std::to_string(t), t < run.levels.size() ? std::to_string(run.levels[t]) : "",
                    outputs_text(run.outputs[t])});
  }
  text += aligned(rows) + (run.answer ? "The right answer is " + run.answer->text + ". " : "");
  if (run.settled) return text + fmt::format("The run settled at time {}.\n", *run.settled);
  return text + fmt::format("The run has not settled by time {}.\n", run.outputs.size() - 1);
}

std::optional<std::string> endless_gap(const Network& network, const Model& model) {
  const int last = std::max<int>(1, network.steps.size());
  if (model.disconnected || connected(network.step(last), network.size(), network.directed)) return {};
  return fmt::format("step {}, the last one listed, is disconnected and repeats forever", last);
}

/// Advice for a run that has not settled, if it ended before the claim's bound.
std::string steps_hint(const Claim& claim, const Network& network, const Model& model, int steps) {
  if (const auto gap = endless_gap(network, model))
    return "More steps would leave the model: " + *gap + ".\n";
  if (claim.bound.empty()) return "";
  const std::int64_t bound = evaluate_bound(claim.bound, network.size(), model);
  if (bound <= steps) return "";
  return fmt::format("The bound of {0} is {1} = {2}; try --steps {2}.\n", claim.name, claim.bound, bound);
}

/// The claim's model for this network, or an error that says where the network leaves it.
Model model_of_run(const Claim& claim, const Network& network, const ModelChanges& changes, int steps,
                   const std::string& file) {
  Model model = changed(fitted(claim.model, network), changes);
  // For a claim about τ, take the least that fits. A last step that is disconnected fits none.
  const bool fits_tau = model.tau > 1 && !changes.tau;
  if (fits_tau) {
    const int listed = static_cast<int>(network.steps.size());
    std::vector<int> taus(listed);
    std::iota(taus.begin(), taus.end(), 1);
    const auto least = std::ranges::partition_point(taus, [&](int tau) {
      Model tried = model;
      tried.tau = tau;
      return departure(network, tried, steps).has_value();
    });
    if (least != taus.end()) model.tau = *least;
  }
  auto objection = claim.subject->objection(model);
  Model two_way = model;
  two_way.directed = false;
  two_way.awareness = Awareness::none;
  if (objection && !claim.subject->objection(two_way))
    objection = departure(network, two_way, 0).value_or(*objection);
  if (!objection) {
    objection = departure(network, model, steps);
    if (objection && fits_tau) objection = endless_gap(network, model).value_or(*objection);
  }
  if (objection)
    throw InputError(fmt::format("{}: outside the model of {}: {}", file, claim.name, *objection));
  return model;
}

ExitCode run_algorithm(Call& call) {
  std::optional<std::string> algorithm;
  std::optional<int> last, explained;
  bool explain = false;
  std::vector<int> leaders;
  ModelChanges changes;
  EdgeLayout layout;
  call.parse(Options{{"--algorithm", "NAME", "an algorithm has the name of its claim", into(algorithm)},
                     {"--steps", "T", "by default 3n or the listed steps, whichever is more", into(last)},
                     {"--explain", "", "say what is new to one agent at each time", into(explain)},
                     {"--agent", "P", "the agent to explain; by default 0", into(explained)},
                     leader_option(leaders)} +
             all_but(layout_options(layout), {"--directed"}) +
             all_but(model_options(changes),
                     {"--graphs", "--leaders", "--inputs", "--disconnected", "--rivals", "--observer"}));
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
  layout.directed = changed({}, changes).directed;
  const Network network = with_leaders(load_network(call.operands[0], layout), leaders);
  const int n = network.size();
  require_range(last, "--steps", 0, limits::steps);
  const int steps = last.value_or(std::max<int>(3 * n, network.steps.size()));
  if (std::int64_t{n} * steps > limits::agent_steps) {
    throw InputError(fmt::format("{}: {} agents times {} steps is past the limit of {}; lower --steps",
                                 call.operands[0], n, steps, limits::agent_steps));
  }
  require_range(explained, "--agent", 0, n - 1);
  if (explain && !explained) explained = 0;
  const Model model = model_of_run(claim, network, changes, steps, call.operands[0]);
  const Run run = claim.subject->run(with_direction(network, model.directed), model, steps, explained);
  std::cout << (call.json ? pretty(run_json(run, claim, model, n))
                          : for_terminal("model: " + describe(model) + "\n" + run_text(run, explained)));
  if (!run.settled && !call.json) std::cout << steps_hint(claim, network, model, steps);
  return ExitCode::success;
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
