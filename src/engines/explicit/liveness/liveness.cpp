#include "engines/explicit/liveness/liveness.hpp"

#include <limits>

#include "engines/explicit/explorer.hpp"
#include "engines/explicit/liveness/space.hpp"
#include "verify/subjects/answer_monitor.hpp"
#include "verify/verify.hpp"

namespace histree {
namespace {

/// Where the answer cannot change the verdict, the search for a cycle reads no more levels than this.
constexpr std::uint64_t levels_beside_a_verdict = 100'000;
constexpr double most_steps_for_liveness = 3e5;
constexpr int longest_guessed_cycle = 3;

/// The first endless failure on the network that also breaks the bound, if a replay confirms one.
std::optional<Witness> endless_run_on(const Network& network, const Question& question) {
  const int first = least_witness_time(question);
  // A view holds a level whole at most τ(n − 1) steps later, and the state may take some cycles to return.
  // Under an adversary, news may cross only one link in each cycle.
  const int tau = question.model.adversary.empty() ? question.model.tau : network.repeat;
  const int periodic = static_cast<int>(network.steps.size()) + 2 * tau * question.n;
  const int last = std::min(std::max(first, periodic) + 2 * network.repeat, last_witness_time(question.n));
  if (departure(network, question.model, last)) return {};
  const auto confirmed_by = [&](int time) -> std::optional<Witness> {
    std::optional<Witness> run = question.claim->subject->observe({network}, question.model, time);
    if (!run || run->failure != Failure::late || run->time < first) return {};
    run->failure = Failure::endless;
    return verify(*question.claim, *run).failure ? run : std::nullopt;
  };
  std::optional<Witness> run = confirmed_by(last);
  for (int back = run ? run->time - first : 0; back > 0; back /= 2) {
    if (auto earlier = confirmed_by(run->time - back)) run = std::move(earlier);
  }
  return run;
}

/// Tries to make a lasso by repeating the last few steps of the late witness forever. For most algorithms
/// that have an endless run, this finds one.
std::optional<Witness> guessed_endless_run(Network network, const Question& question) {
  const int listed = static_cast<int>(network.steps.size());
  for (network.repeat = 1; network.repeat <= std::min(listed, longest_guessed_cycle); ++network.repeat) {
    if (auto run = endless_run_on(network, question)) return run;
  }
  return {};
}

liveness::Space::NewMonitor monitors_for(const Question& question) {
  return [&](const std::vector<Label>& labels) -> std::unique_ptr<Monitor> {
    if (const auto* monitored = question.subject<Monitored>())
      return monitored->terms().make_monitor(question.model, question.n, 0);
    return std::make_unique<AnswerMonitor>(question.subject<Settling>()->algorithm(), question.model, labels);
  };
}

void search_for_cycle(const Question& question, Context& context, Exploration& exploration) {
  const bool decides = !question.bound && !exploration.frontier;
  liveness::Space space(question, monitors_for(question), context.budget,
                        decides ? std::numeric_limits<std::uint64_t>::max() : levels_beside_a_verdict);
  Context unsaved{context.settings, context.budget, context.progress};
  Explorer explorer(space, unsaved, "", std::nullopt);
  explorer.explore();
  if (const auto cycle = BadPaths(explorer.graph()).cycle()) {
    Network lasso = explorer.witness(explorer.graph().lasso(*cycle)).networks[0];
    lasso.repeat = static_cast<int>(cycle->size());
    if (auto run = endless_run_on(lasso, question)) exploration.witness = std::move(run);
  } else {
    exploration.no_endless_run = explorer.ran_out();
    exploration.trusts_committed = space.trusted_committed();
  }
}

bool can_search_for_cycle(const Question& question) {
  return question.n <= liveness::Space::most_agents && !question.model.varying_inputs &&
         count_steps(question.n, question.model) <= most_steps_for_liveness;
}

}  // namespace

void decide_liveness(const Question& question, Context& context, Exploration& exploration) {
  if (!exploration.unbounded || !exploration.witness || exploration.witness->failure != Failure::late) return;
  const auto* monitored = question.subject<Monitored>();
  if (monitored != nullptr && (monitored->terms().timed || !monitored->runs())) return;
  within(context.budget, 0, [&] {
    if (auto run = guessed_endless_run(exploration.witness->networks[0], question)) {
      exploration.witness = std::move(run);
    } else if (can_search_for_cycle(question)) {
      search_for_cycle(question, context, exploration);
    }
  });
  if (exploration.witness->failure == Failure::late && !exploration.no_endless_run)
    exploration.stopped = context.budget.reason();
}

}  // namespace histree
