// The worst time of an algorithm that runs on batches of τ steps (section 3.4), from two lazy searches of the
// inner algorithm. The steps of a batch sum to a connected multigraph, so a search over all such sums gives
// an upper bound. Networks that have links only at multiples of τ are in the model, so a search over them
// gives a lower bound and a witness. If the two bounds differ, the search of networks takes the question.
#include "algorithms/paper/batching.hpp"
#include "engines/explicit/networks/network_search.hpp"
#include "engines/explicit/views/view_search.hpp"
#include "engines/lazy/lazy_search.hpp"
#include "network/all_networks.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/dilution.hpp"

namespace histree::lazy {
namespace {

/// The same question for τ = 1, with the greatest multiplicity multiplied by `times`.
Question of_batches(Question question, int times) {
  question.model.tau = 1;
  if (auto& multiplicity = question.model.graphs.multiplicity) *multiplicity *= times;
  return question;
}

std::unique_ptr<Fold> inner_fold(const Question& question) {
  const Algorithm& algorithm = question.subject<Settling>()->algorithm();
  return unbatched(*algorithm.fold(question.model, question.n), question.model.tau);
}

std::optional<std::string> objection_to_batches(const Question& question) {
  const Question sums = of_batches(question, question.model.tau);
  if (auto reason = objection_to_views(sums)) return reason;
  if (question.model.directed || question.horizon) return "it takes undirected networks, and no horizon";
  if (count_steps(question.n, sums.model) > 3e5) return "there are too many sums of steps to list";
  const auto inner = inner_fold(question);
  if (!inner || !inner->keeps_levels()) return "it needs batches for a fold that keeps levels";
  return {};
}

Finding search_batches(const Question& question, Context& context) {
  const int tau = question.model.tau;
  Algorithm inner = question.subject<Settling>()->algorithm();
  inner.start = [&](const Knowledge& /*knowledge*/) { return inner_fold(question); };
  Claim claim = *question.claim;
  claim.subject = std::make_shared<Settling>(inner);
  const Question inside{&claim, question.model, question.n, question.bound};

  const Finding below = search_lazily(of_batches(inside, 1), context);
  Finding above = search_lazily(of_batches(inside, tau), context, {.relayed = true});
  const auto is_worst_time = [](const Finding& finding) {
    return finding.complete && finding.coverage == Coverage::all() && !finding.unbounded && finding.witness &&
           finding.witness->failure == Failure::late;
  };
  if (!is_worst_time(below) || !is_worst_time(above) || below.witness->time != above.witness->time)
    return search_networks(question, context);
  above.witness = diluted(*below.witness, tau);
  return above;
}

const Register<Method> batches_method({
    .engine = "search",
    .name = "lazy batches",
    .serves =
        [](const Claim& claim) { return dynamic_cast<const Settling*>(claim.subject.get()) != nullptr; },
    .objection = objection_to_batches,
    .solve = search_batches,
    .trusts = true,
});

}  // namespace
}  // namespace histree::lazy
