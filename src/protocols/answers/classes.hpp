// What both of our congested Counting protocols know of a network: numbered classes of agents, some of which
// have a weight, and the probes that split or weigh them. There are no messages here.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "network/network.hpp"

namespace histree::protocols::probing {

/// Class numbers in ascending order.
using ClassSet = std::vector<int>;

bool contains(const ClassSet& classes, int x);

/// The leader starts in class 0, and the rest in class 1.
inline int first_class(bool leader) { return leader ? 0 : 1; }

/// The least and the greatest count among the agents of a class.
struct Counts {
  Count least = 0;
  Count greatest = 0;

  bool uniform() const { return least == greatest; }
  auto operator<=>(const Counts&) const = default;
};

/// What a probe from a set U of classes finds: a class u in U, and a class v outside that heard it.
struct Probe {
  int u = 0;
  int v = 0;
  Counts a;  ///< how many agents of v each agent of u heard
  Counts c;  ///< how many agents of u each agent of v heard

  bool even() const { return a.uniform() && c.uniform(); }
  auto operator<=>(const Probe&) const = default;
};

/// The agents of class `old` that have the greatest count move to class `fresh`.
struct Split {
  int old = 0;
  int fresh = 0;
  Count greatest = 0;
};

/// The present classes and their weights. All agents work these out from the same probes.
struct Classes {
  /// By class number. It is 0 for a class that has no weight.
  std::vector<Count> weights = {1, 0};

  int size() const { return static_cast<int>(weights.size()); }
  ClassSet weighed() const;
  bool all_weighed() const;
  Count total_weight() const;

  /// Whether a probe from these classes can find the pair.
  bool can_find(const ClassSet& from, Count u, Count v) const;
  /// One for each class that is not uniform, u's before v's. A new class takes the next unused number.
  std::vector<Split> splits(const Probe& probe) const;
  /// The class that an agent of class `own` is in after the probe, if it heard `count` of the other class.
  int class_after(const Probe& probe, int own, Count count) const;

  /// Neither part has a weight afterwards.
  void split(const Split& split);
  /// Gives v the weight w(u)·a/c after an even probe, which is equation 2 of the paper. It returns false, and
  /// changes nothing, if a or c is 0, if c does not divide w(u)·a, or if v has another weight.
  bool weigh(const Probe& probe);

  auto operator<=>(const Classes&) const = default;
};

/// What one agent heard in the first step of a probe: how many agents of each class.
struct Heard {
  /// A probe reads only the links that leave U, so this has only the classes on the other side of the agent.
  std::map<int, Count> counts;

  /// Takes note of `copies` messages from class x, for an agent of class `own`.
  void add(const ClassSet& from, int own, int x, Count copies);
  /// The least pair (u, v) that the agent can vouch for, where v is its own class.
  std::optional<std::pair<int, int>> least_pair(const ClassSet& from, int own) const;
  /// For an agent of u its count of v, and for one of v its count of u. For any other it is 0.
  Count count_in(const Probe& probe, int own) const;

  auto operator<=>(const Heard&) const = default;
};

}  // namespace histree::protocols::probing
