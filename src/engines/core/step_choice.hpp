#pragma once

#include <functional>
#include <map>

#include "engines/core/step_sets.hpp"

namespace histree {

/// A symbolic image computation. Each agent divides the allowed steps by their outcome for it, such as its
/// next state. This class finds the combinations of outcomes that some one step gives to all agents together,
/// by operations on BDDs and without listing the steps.
class StepChoice {
 public:
  struct Agent {
    /// For each outcome, the steps that give it. These sets are disjoint, cover all allowed steps, and depend
    /// only on the agent's own links.
    std::vector<StepSet> outcomes;
    /// For symmetry reduction: the agent is interchangeable with the previous one, so it is given no outcome
    /// with a smaller index than that one's.
    bool like_previous = false;
  };
  /// For each agent, the index of its outcome.
  using Outcomes = std::vector<int>;

  StepChoice(const StepSets& sets, const StepSet& allowed) : sets_(sets), allowed_(allowed) {}

  const StepSet& allowed() const { return allowed_; }
  /// Whether an allowed step is in this set, which depends on the agent's own links alone.
  bool possible(int agent, const StepSet& set);
  /// Visits the possible combinations in lexicographic order. If `visit` returns false, it stops and returns
  /// false.
  bool for_each(std::vector<Agent> agents, const std::function<bool(const Outcomes&)>& visit);
  /// An allowed step with these outcomes, which for_each() has visited.
  Step example(std::vector<Agent> agents, const Outcomes& outcomes);

 private:
  std::vector<bdd> by_last_reader(std::vector<Agent>& agents) const;
  /// The allowed steps, with these variables quantified away.
  const StepSet& without(const bdd& unread);

  const StepSets& sets_;
  StepSet allowed_;
  /// A cache by the BDD number of `unread`. It keeps that BDD alive, so that its number is not reused.
  std::map<int, std::pair<bdd, StepSet>> without_;
};

}  // namespace histree
