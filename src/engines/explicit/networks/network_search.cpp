#include "engines/explicit/networks/network_search.hpp"

#include <algorithm>
#include <cmath>

#include "engines/explicit/explorer.hpp"
#include "engines/explicit/liveness/liveness.hpp"
#include "engines/explicit/networks/space.hpp"
#include "network/all_networks.hpp"
#include "support/error.hpp"
#include "verify/subjects/answer_monitor.hpp"
#include "verify/subjects/tree_lemma.hpp"

namespace histree {
namespace {

const Register<Method> network_search_method({
    .engine = "search",
    .name = "networks",
    .serves = [](const Claim& claim) { return is_about<Monitored>(claim) || is_about<Settling>(claim); },
    .objection = objection_to_networks,
    .solve = search_networks,
    .trusts = true,
    .honours = Honours::all(),
});

std::optional<std::string> objection_to_whole_trees(const Question& question) {
  if (auto objection = objection_to_networks(question)) return objection;
  // Up to a horizon, enumeration is the plainer check, and it divides its work.
  return question.horizon ? std::optional("there are too many networks to list") : std::nullopt;
}

/// A lemma about the history tree, at all times.
Finding search_whole_trees(const Question& question, Context& context) {
  Claim claim = *question.claim;
  claim.subject = question.subject<TreeLemma>()->monitored();
  Question monitored = question;
  monitored.claim = &claim;
  Finding finding = search_networks(monitored, context);
  if (!finding.witness) return finding;
  // The lemma's witness names an agent and the monitor's does not, so the lemma is run on the network found.
  finding.witness =
      question.claim->subject->observe(finding.witness->networks, question.model, finding.witness->time);
  if (!finding.witness) throw InternalFault("the two forms of " + claim.name + " disagree on a network");
  return finding;
}

const Register<Method> whole_trees_method({
    .engine = "search",
    .name = "whole trees",
    .serves = is_about<TreeLemma>,
    .objection = objection_to_whole_trees,
    .solve = search_whole_trees,
    .honours = Honours::all(),
});

}  // namespace

std::optional<std::string> objection_to_networks(const Question& question) {
  const Model& model = question.model;
  if (!model.graphs.multiplicity) return "it needs a bound on the multiplicity, such as --graphs multi:2";
  const double inputs = std::pow(model.inputs, question.n);
  const double moves = count_steps(question.n, model) * (model.varying_inputs ? inputs : 1);
  if (question.n > networks::most_agents || moves > 3e5 || inputs > 1e6)
    return "there are too many steps to list";
  return {};
}

Finding search_networks(const Question& question, Context& context) {
  const auto* monitored = question.subject<Monitored>();
  const bool timed = monitored != nullptr && monitored->terms().timed;
  const int bound = static_cast<int>(std::clamp<std::int64_t>(question.bound.value_or(0), 0, 2000));
  // A timed monitor is made for views of one time, so there is a start for each time up to the horizon.
  const Horizon horizon(question, context.settings,
                        timed ? std::optional(std::max(2 * bound, 4 * question.n)) : std::nullopt);
  const int last_time = timed ? horizon.least() : 0;

  const auto make_monitor = [&](const std::vector<Label>& labels, int time) -> std::unique_ptr<Monitor> {
    if (monitored != nullptr) return monitored->terms().make_monitor(question.model, question.n, time);
    return std::make_unique<AnswerMonitor>(question.subject<Settling>()->algorithm(), question.model, labels);
  };
  networks::Space space(question, monitored != nullptr ? monitored->terms().sight : Sight::view, make_monitor,
                        last_time, context);
  Explorer explorer(space, context, "edges", timed ? std::nullopt : std::optional(horizon));
  explorer.explore();

  Finding finding{.explored = {{"states", explorer.states()}, {"situations", space.network_states()}}};
  finding.coverage.compared = space.compared();
  if (monitored != nullptr ||
      makes_promises(*question.subject<Settling>()->algorithm().fold(question.model, question.n)))
    finding.trusted = space.trusted_promises().names();
  Exploration exploration = explorer.exploration(least_witness_time(question));
  if (timed) {
    const int covered = exploration.frontier ? -1 : last_time;
    exploration.frontier = {covered, covered, exploration.witness && exploration.witness->time == last_time};
  }
  decide_liveness(question, context, exploration);
  conclude_search(question, horizon, std::move(exploration), finding);
  return finding;
}

}  // namespace histree
