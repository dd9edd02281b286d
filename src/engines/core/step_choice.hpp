#pragma once

#include <functional>
#include <map>

#include "engines/core/step_sets.hpp"

namespace histree {

/// Finds which outcomes of the agents one allowed step can have together, without listing steps.
class StepChoice {
 public:
  struct Agent {
    /// Disjoint sets that depend on the agent's own links alone, and hold all allowed steps between them.
    std::vector<StepSet> outcomes;
    /// Swapping it with the agent before changes nothing, so it takes no earlier outcome than that one.
    bool like_previous = false;
  };
  /// For each agent, the place of its outcome.
  using Outcomes = std::vector<int>;

  StepChoice(const StepSets& sets, const StepSet& allowed) : sets_(sets), allowed_(allowed) {}

  const StepSet& allowed() const { return allowed_; }
  /// Whether an allowed step is in this set, which depends on the agent's own links alone.
  bool possible(int agent, const StepSet& set);
  /// Visits them in lexicographic order, until `visit` says false. Then so does it.
  bool for_each(std::vector<Agent> agents, const std::function<bool(const Outcomes&)>& visit);
  /// An allowed step with these outcomes, which for_each() has visited.
  Step example(std::vector<Agent> agents, const Outcomes& outcomes);

 private:
  std::vector<bdd> by_last_reader(std::vector<Agent>& agents) const;
  /// The allowed steps, with these variables quantified away.
  const StepSet& without(const bdd& unread);

  const StepSets& sets_;
  StepSet allowed_;
  /// By the number of `unread`, which is kept so that the number stays its own.
  std::map<int, std::pair<bdd, StepSet>> without_;
};

}  // namespace histree
