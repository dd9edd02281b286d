#include "cli/run_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "network/limits.hpp"
#include "network/restrictions.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"
#include "verify/protocols/execution.hpp"

namespace histree {
namespace {

/// Whether the algorithm is meant for networks whose steps are connected only together.
bool takes_any_tau(const Claim& claim, Model model) {
  if (!model.promises_connectivity()) return false;
  if (model.tau > 1) return true;
  model.tau = 2;
  return !model.is_static && !claim.subject->objection(model) && !conflict_in(model);
}

/// A τ that holds for ever, if the network can go on, and otherwise one that holds for the listed steps.
int fitted_tau(const Network& network, const Model& model) {
  const int listed = static_cast<int>(network.steps.size());
  return least_tau(network, why_it_ends(network, model) ? listed : listed + network.repeat);
}

}  // namespace

std::optional<std::string> why_it_ends(const Network& network, const Model& model) {
  const int last = std::max<int>(1, network.steps.size());
  Step sum;
  for (int t = last - network.repeat + 1; t <= last; ++t)
    sum.insert(sum.end(), network.step(t).begin(), network.step(t).end());
  if (!model.promises_connectivity() || connected(sum, network.size(), network.directed)) return {};
  if (network.repeat > 1)
    return fmt::format("steps {} to {} together are disconnected", last - network.repeat + 1, last);
  return fmt::format("step {}, the last one listed, is disconnected and repeats forever", last);
}

bool never_connects(const Network& network, const Model& model) {
  const int listed = static_cast<int>(network.steps.size());
  return why_it_ends(network, model) && listed > 0 && least_tau(network, listed) > listed;
}

Model with_adversary_of(const Model& found, const Claim& claim) {
  Model model = claim.model;
  if (!found.adversary.empty()) {
    model.adversary = found.adversary;
    if (!model.directed) model.awareness = found.awareness;
  }
  model.distinct_inputs = model.distinct_inputs || found.distinct_inputs;
  if (!is_about<protocols::Execution>(claim)) return model;
  model.inactive = model.inactive || found.inactive;
  model.memoryless = model.memoryless || found.memoryless;
  model.fair = model.fair || found.fair;
  model.delay = std::max(model.delay, found.delay);
  model.delayed = std::max(model.delayed, found.delayed);
  return model;
}

Model model_of_run(const Claim& claim, Model model, const Network& network, ModelChanges changes, int steps) {
  // A search takes only a small τ, but a log may need one as long as itself.
  const std::optional<int> tau = std::exchange(changes.tau, std::nullopt);
  require_range(tau, "--tau", 1, limits::steps);
  model = changed(fitted(model, network), changes);
  // One step that is disconnected is no log, but a mistake.
  model.tau = tau                                                       ? *tau
              : network.steps.size() > 1 && takes_any_tau(claim, model) ? fitted_tau(network, model)
                                                                        : 1;
  if (const auto conflict = conflict_in(model)) throw InputError(*conflict);

  auto objection = objection_to(claim, model);
  Model two_way = model;
  two_way.directed = false;
  two_way.awareness = Awareness::none;
  if (objection && !objection_to(claim, two_way))
    objection = departure(network, two_way, 0).value_or(*objection);
  if (!objection) objection = departure(network, model, 0);
  if (!objection) {
    objection = departure(network, model, steps);
    if (const auto gap = why_it_ends(network, model); objection && gap) {
      objection = never_connects(network, model) ? "even all the steps together leave the agents "
                                                   "disconnected, so the run cannot go on after them"
                                                 : *gap + "; --cycle repeats all the steps instead";
    }
  }
  if (objection) throw InputError(fmt::format("outside the model of {}: {}", claim.name, *objection));
  return model;
}

}  // namespace histree
