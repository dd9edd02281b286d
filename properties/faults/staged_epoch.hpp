// Builds a network that leads congested-counting-audited through one epoch, probe by probe.
#pragma once

#include <set>

#include "protocols/answers/classes.hpp"

namespace histree::protocols::probing {

/// The agents from `first` to `last`.
std::vector<int> agents_from(int first, int last);

/// An even probe of (u, v), after which v weighs w(u)·a/c. The last `hubs` agents of u serve all the agents
/// of v that the others leave out, and so hear too many and drop out. Any other agent that is left over drops
/// out.
struct EvenProbe {
  int u = 0;
  int v = 0;
  int a = 1;
  int c = 1;
  int hubs = 0;
};

/// Agent 0 is the leader. Every step is connected, so once an agent has aborted, the alarm takes at least one
/// more in each step. That is the loyal agent with the greatest number, unless a probe drops others.
class StagedEpoch {
 public:
  /// The epochs before the one with D = `guess` are spent on a star, whose count is too large for them.
  StagedEpoch(int n, int guess);

  const Network& network() const { return network_; }

  // Whole probes from the set U = `from`.

  /// These agents of one class hear the leader, and so take the next class number.
  void split_off(const ClassSet& from, const std::vector<int>& agents);
  void weigh(const ClassSet& from, const EvenProbe& probe);
  /// Only this agent of its class hears the leader. The others' count of 0 is kept from the leader for so
  /// many steps, and so the probe looks even.
  void hide_zeros(const ClassSet& from, int agent, int steps);

  // Steps and queries.

  /// One step, in which all loyal agents are linked to this one.
  void star(int centre = 0);
  /// So many queries on a star around the leader, on which every flood is complete.
  void queries(int count);
  /// For so many steps, a path of as many agents keeps the leader apart from the `hidden` ones. It starts at
  /// `near`, and this returns it. A star around the leader follows, until the query ends.
  std::vector<int> query_apart(int near, const std::vector<int>& hidden, int steps);
  /// Takes note that these agents have aborted by themselves.
  void drop(const std::vector<int>& agents);

 private:
  std::vector<int> members(int x) const;
  /// The first step of a probe has these links between U and the other classes, and a path on either side.
  void first_step(const ClassSet& from, Step across, const std::vector<int>& victims = {});
  /// Adds a path through the agents that are not loyal, and links it to the victims.
  void add_step(Step links, std::vector<int> victims = {});

  int guess_;
  Network network_;
  std::vector<int> class_of_;
  int classes_ = 2;
  std::set<int> loyal_;
  std::vector<int> dropped_;
};

}  // namespace histree::protocols::probing
