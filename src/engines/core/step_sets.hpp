#pragma once

#include <functional>

#include "engines/core/buddy.hpp"
#include "network/model.hpp"

namespace histree {

/// A set of steps, as a binary decision diagram. Combine sets with & and |.
using StepSet = bdd;

/// Makes sets of steps on n named agents. Each possible link is a variable, receiver by receiver, and a
/// link that may be there k times is k variables. No set may outlive this object.
class StepSets {
 public:
  /// The diagram of the connected graphs has four times the nodes for each further agent.
  static constexpr int most_agents = 13;
  /// The diagram of the strongly connected graphs has 246,490 nodes for 7 agents.
  static constexpr int most_directed_agents = 7;
  static constexpr int most_links = 500;

  /// The multiplicity must be bounded. This and all work on sets can throw what Buddy does.
  StepSets(int n, const Graphs& graphs, const Budget& budget, bool directed = false);

  /// The connected steps, or the strongly connected ones if links are directed.
  StepSet connected() const;
  StepSet with_links(int count) const;
  /// These undirected steps, which must be normalized().
  StepSet of(const std::vector<Step>& steps) const;
  /// Element k has the steps in which exactly k messages reach the agent from agents `first` to `last` − 1.
  std::vector<StepSet> by_messages(int agent, int first, int last) const;
  /// One step of a set that is not empty. In the order of the variables, each link is left out if the set
  /// allows it.
  Step example(const StepSet& set) const;

  /// Whether the link brings the agent a message.
  bool reaches(const Link& link, int agent) const {
    return link.to == agent || (!directed_ && link.from == agent);
  }
  bool directed() const { return directed_; }
  /// For each variable, its link.
  const Step& links() const { return links_; }

 private:
  /// Element k has the steps with exactly k of the links that count.
  std::vector<StepSet> by_number(const std::function<bool(const Link&)>& counts) const;

  int n_;
  bool directed_;
  Step links_;
  Buddy buddy_;
};

}  // namespace histree
