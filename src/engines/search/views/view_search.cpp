#include "engines/search/views/view_search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engines/explicit/bad_paths.hpp"
#include "engines/search/all_networks.hpp"
#include "engines/search/views/explorer.hpp"
#include "engines/search/views/wiring.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

constexpr std::int64_t longest_unrolled_cycle = 2000;

std::optional<std::string> objection_to_views(const Question& question) {
  const Model& model = question.model;
  if (!model.graphs.multiplicity) return "it needs a bound on the multiplicity, such as --graphs multi:2";
  if (model.tau > 1 || model.disconnected || model.diameter || model.varying_inputs || model.is_static) {
    return "it needs steps that are each connected and free of one another, and inputs that do not vary";
  }
  if (question.n > views::most_agents) return fmt::format("it takes at most {} agents", views::most_agents);
  if (model.directed && count_steps(question.n, model) > 2e6)
    return "there are too many directed steps to list";
  const double labellings = std::exp(std::lgamma(question.n + model.inputs) - std::lgamma(model.inputs) -
                                     std::lgamma(question.n + 1));
  if (labellings > 1e5) return "there are too many ways to give out the inputs";
  return {};
}

const Register<Method> view_search_method({
    .engine = "search",
    .name = "views",
    .priority = 100,
    .serves =
        [](const Claim& claim) { return dynamic_cast<const Settling*>(claim.subject.get()) != nullptr; },
    .objection = objection_to_views,
    .solve = [](const Question& question, Context& context) { return search_views(question, context); },
    .trusts = true,
});

}  // namespace

Finding search_views(const Question& question, Context& context, bool reduced) {
  const Algorithm& algorithm = question.subject<Settling>()->algorithm();
  views::Explorer explorer(algorithm, question, context, reduced);
  explorer.explore();
  const StateGraph& graph = explorer.graph();
  Finding finding{.complete = explorer.complete(),
                  .coverage = Coverage::all(),
                  .explored = {{"states", graph.size()}, {"moves", explorer.moves()}}};
  if (makes_promises(*algorithm.fold(question.model, question.n)))
    finding.trusted = explorer.reliance().names();
  if (const auto wrong = explorer.first_wrong()) {
    finding.complete = true;
    finding.witness = explorer.witness(graph.path_to(*wrong));
    finding.witness->failure =
        Failure::wrong;  // only that lets the search end here, so the replay has to show it
    finding.note = "no network has a wrong output at an earlier time";
    return finding;
  }
  const std::int64_t enough = std::clamp<std::int64_t>(question.bound.value_or(0), 0, longest_unrolled_cycle);
  const bool at_horizon = !finding.complete && explorer.patience().ends_at(explorer.depth());
  const int most = at_horizon ? explorer.patience().longest_witness(explorer.depth()) : BadPaths::unbounded;
  if (const BadPaths paths(graph); paths.longest() != BadPaths::none) {
    finding.unbounded = paths.longest() == BadPaths::unbounded;
    finding.witness =
        explorer.witness(paths.shortest_path(finding.unbounded ? enough : std::min(most, paths.longest())));
  }
  if (!finding.complete) explorer.patience().sum_up(explorer.depth(), context.budget, finding);
  if (finding.unbounded)
    finding.note = "the states repeat, so some network keeps an agent from settling past any bound";
  return finding;
}

}  // namespace histree
