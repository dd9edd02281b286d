#include "engines/explicit/views/view_search.hpp"

#include <fmt/format.h>

#include <cmath>

#include "engines/explicit/explorer.hpp"
#include "engines/explicit/liveness/liveness.hpp"
#include "engines/explicit/views/space.hpp"
#include "engines/explicit/views/wiring.hpp"
#include "network/all_networks.hpp"
#include "verify/settling.hpp"

namespace histree {

std::optional<std::string> objection_to_views(const Question& question) {
  const Model& model = question.model;
  if (!model.graphs.multiplicity) return "it needs a bound on the multiplicity, such as --graphs multi:2";
  if (model.tau > 1 || model.disconnected || model.diameter || model.varying_inputs || model.is_static) {
    return "it needs steps that are each connected and free of one another, and inputs that do not vary";
  }
  if (question.n > views::most_agents) return fmt::format("it takes at most {} agents", views::most_agents);
  if (model.directed && count_steps(question.n, model) > 2e6)
    return "there are too many directed steps to list";
  if (!model.shape.empty() && count_steps(question.n, model) > 2e6) return "there are too many steps to list";
  const double labellings = std::exp(std::lgamma(question.n + model.inputs) - std::lgamma(model.inputs) -
                                     std::lgamma(question.n + 1));
  if (labellings > 1e5) return "there are too many ways to give out the inputs";
  return {};
}

namespace {

const Register<Method> view_search_method({
    .engine = "search",
    .name = "views",
    .serves =
        [](const Claim& claim) { return dynamic_cast<const Settling*>(claim.subject.get()) != nullptr; },
    .objection = objection_to_views,
    .solve = [](const Question& question, Context& context) { return search_views(question, context); },
    .trusts = true,
    .honours = {.shape = true},
});

}  // namespace

Finding search_views(const Question& question, Context& context, bool reduced) {
  const Algorithm& algorithm = question.subject<Settling>()->algorithm();
  views::Space space(algorithm, question, context, reduced);
  const Horizon horizon(question, context.settings);
  Explorer explorer(space, context, "views", horizon);
  explorer.explore();
  Finding finding{.explored = {{"states", explorer.states()}, {"moves", explorer.moves()}}};
  if (makes_promises(*algorithm.fold(question.model, question.n)))
    finding.trusted = space.trusted_promises().names();
  Exploration exploration = explorer.exploration(least_witness_time(question));
  decide_liveness(question, context, exploration);
  conclude_search(question, horizon, std::move(exploration), finding);
  return finding;
}

}  // namespace histree
