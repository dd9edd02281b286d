#include "engines/random/climb.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engines/core/best_time.hpp"
#include "engines/random/generators/generators.hpp"
#include "network/limits.hpp"
#include "verify/bound.hpp"
#include "verify/severity.hpp"

namespace histree {
namespace {

/// The horizon lies past both the bound in question and the claim's own, by the time that flooding takes.
int default_horizon(const Question& question) {
  const std::int64_t flooding = std::int64_t{question.model.tau} * question.n;
  const std::string& formula = question.claim->bound;
  const std::int64_t own =
      formula.empty() ? 2 * flooding : evaluate_bound(formula, question.n, question.model);
  const std::int64_t bound =
      std::clamp<std::int64_t>(std::max(own, question.bound.value_or(0)), 0, limits::steps);
  return static_cast<int>(std::min<std::int64_t>(bound + flooding + 2, limits::steps));
}

std::vector<std::vector<int>> sizes_for(const Question& question) {
  const int n = question.n;
  const auto* indistinguishability = question.subject<Indistinguishability>();
  if (indistinguishability == nullptr) return {std::vector<int>(question.claim->subject->networks(), n)};
  if (indistinguishability->rivals() == Rivals::same_network) return {{n}};
  const std::vector<int> rivals = rivals_in_model(*indistinguishability, n, question.model);
  std::vector<std::vector<int>> sizes;
  for (const int m : rivals) sizes.insert(sizes.end(), std::abs(m - n) <= 1 ? rivals.size() : 1, {n, m});
  return sizes;
}

}  // namespace

std::string why_sampling_ended(bool refuted, const Budget& budget, bool cases_left) {
  if (refuted) return "stopped: refuted";
  if (budget.spent()) return "stopped: " + budget.reason();
  if (!cases_left) return "sampling proves no bound";
  return fmt::format("stopped after {} s, as neither --cases nor --time-limit was given",
                     default_sampling_seconds);
}

void Sample::add(Sample later) {
  sampled += later.sampled;
  varied += later.varied;
  if (!more_severe(later.most_severe, most_severe)) return;
  most_severe = std::move(later.most_severe);
  most_severe_case = later.most_severe_case;
}

Climber::Climber(const Question& question, const Settings& settings)
    : question_(question),
      seed_(settings.seed),
      horizon_(std::min<int>(settings.horizon.value_or(default_horizon(question)),
                             limits::agent_steps / (question.n + question.model.rivals))),
      steps_(std::clamp(horizon_, 1, std::max(1000, 4 * question.model.tau * question.n))),
      sizes_(sizes_for(question)) {}

bool Climber::refutes(const std::optional<Witness>& witness) const {
  return witness && question_.refuted_by(witness->failure, witness->time);
}

std::optional<Witness> Climber::observe(std::vector<Network> networks) const {
  const Subject& subject = *question_.claim->subject;
  if (std::ssize(networks) < subject.networks()) networks.push_back(networks[0]);
  std::optional<Witness> witness = subject.observe(networks, question_.model, horizon_);
  if (!witness || witness->failure != Failure::late || witness->time < horizon_) return witness;
  // Some subjects can show that a run which is still late never settles.
  witness->failure = Failure::endless;
  if (subject.replay(*witness).failure != Failure::endless) witness->failure = Failure::late;
  return witness;
}

Sample Climber::climb(std::uint64_t before, std::uint64_t planned, const Budget& budget,
                      const std::function<bool(std::uint64_t)>& goes_on) const {
  Sample sample;
  std::vector<Network> current;
  for (std::uint64_t number = before + 1; number <= before + planned && goes_on(number); ++number) {
    rc::Random random({seed_, number, 0, 0});
    // Until some case fails there is nothing to mutate, so sampling goes on.
    const bool samples = sample.cases() < planned / 4 || !sample.most_severe;
    const std::vector<int>& sizes = sizes_[random.split().next() % sizes_.size()];
    const auto generator =
        samples ? generators::look_alikes(sizes, question_.model, steps_)
                : generators::variations(current, question_.model, sample.most_severe->time + 1);
    std::vector<Network> networks;
    std::optional<Witness> failure;
    const auto try_case = [&] {
      networks = generator(random).value();
      if (networks != current) failure = observe(networks);
    };
    if (!within(budget, case_grace_seconds, try_case)) break;
    ++(samples ? sample.sampled : sample.varied);
    if (networks == current) continue;
    if (more_severe(sample.most_severe, failure)) continue;
    current = std::move(networks);
    sample.add({.most_severe = std::move(failure), .most_severe_case = number});
    if (sample.most_severe && sample.most_severe->failure != Failure::late) break;
  }
  return sample;
}

Witness Climber::shrunk(Witness witness, const Budget& budget) const {
  std::vector<Network> networks = witness.networks;
  networks.resize(sizes_[0].size());
  auto shrinks = generators::shrinking(std::move(networks), question_.model).shrinks();
  while (const auto smaller = shrinks.next()) {
    std::optional<Witness> failure;
    if (budget.spent() || !within(budget, case_grace_seconds, [&] { failure = observe(smaller->value()); }))
      break;
    if (more_severe(witness, failure)) continue;
    witness = failure.value_or(witness);
    shrinks = smaller->shrinks();
  }
  return witness;
}

}  // namespace histree
