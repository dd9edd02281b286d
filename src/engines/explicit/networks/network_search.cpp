#include "engines/explicit/networks/network_search.hpp"

#include <algorithm>
#include <cmath>

#include "algorithms/wrapper.hpp"
#include "engines/core/all_networks.hpp"
#include "engines/explicit/explorer.hpp"
#include "engines/explicit/networks/space.hpp"
#include "support/error.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/tree_lemma.hpp"

namespace histree {
namespace {

/// Holds an algorithm to the one right answer of its problem.
class AnswerMonitor : public MonitorOf<AnswerMonitor> {
 public:
  AnswerMonitor(const Algorithm& algorithm, const Model& model, const std::vector<Label>& labels)
      : fold_(algorithm.fold(model, static_cast<int>(labels.size()))),
        answer_(algorithm.problem.answer(labels)),
        terminating_(algorithm.terminating) {}

  void read(const Snapshot& snapshot) override { fold_->read(snapshot.seen); }
  std::optional<Failure> ruling() const override { return judge(fold_->output(), answer_, terminating_); }
  /// A fold that has committed need not write its output.
  void write(Key& key) const override {
    fold_->write(key << answer_.text << fold_->committed()
                     << (fold_->committed() ? fold_->output() : Output()));
  }
  bool satisfied() const override { return fold_->committed() && !ruling(); }
  std::string remark(const HistoryTree& /*tree*/) const override { return "should output " + answer_.text; }

 private:
  AnyFold fold_;
  Value answer_;
  bool terminating_;
};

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
  // The monitor blames no agent, and the lemma does.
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
  const int own_horizon = std::max(2 * bound, 4 * question.n);
  const int last_time = timed ? context.settings.horizon.value_or(own_horizon) : 0;

  const auto appoint = [&](const std::vector<Label>& labels, int time) -> std::unique_ptr<Monitor> {
    if (monitored != nullptr) return monitored->terms().appoint(question.model, question.n, time);
    return std::make_unique<AnswerMonitor>(question.subject<Settling>()->algorithm(), question.model, labels);
  };
  networks::Space space(question, monitored != nullptr ? monitored->terms().sight : Sight::view, appoint,
                        last_time, context);
  Explorer explorer(space, context, "edges",
                    timed ? std::nullopt : std::optional(Patience(question, context.settings)));
  explorer.explore();

  Finding finding{.coverage = Coverage::all(timed ? std::optional(last_time) : std::nullopt),
                  .explored = {{"states", explorer.states()}, {"situations", space.network_states()}}};
  finding.coverage.compared = space.compared();
  if (monitored != nullptr ||
      makes_promises(*question.subject<Settling>()->algorithm().fold(question.model, question.n)))
    finding.trusted = space.reliance().names();
  explorer.conclude(question.bound, finding);
  if (explorer.found_wrong()) {
    finding.note = "no network has a wrong result at an earlier time";
    return finding;
  }
  if (timed && !finding.complete) {
    finding.coverage.cut_short = true;
    finding.note = "stopped: " + context.budget.reason();
  }
  if (finding.unbounded)
    finding.note = "the states repeat, so some network keeps an agent late past any bound";
  if (timed && finding.complete &&
      (last_time < own_horizon || (finding.witness && finding.witness->time == last_time))) {
    finding.complete = false;
    finding.note = "a run may still be late after the horizon";
  }
  return finding;
}

}  // namespace histree
