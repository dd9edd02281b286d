#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace histree {

/// A number of links or messages.
using Count = std::int64_t;
using Input = std::int64_t;

/// What an agent knows of itself.
struct Label {
  bool leader = false;
  Input input = 0;
  auto operator<=>(const Label&) const = default;
};

/// An undirected link carries `multiplicity` messages each way, and a loop carries them once.
struct Link {
  int from = 0;
  int to = 0;
  Count multiplicity = 1;
  auto operator<=>(const Link&) const = default;
};

/// The links of one step. Repeated links add up. Under port awareness the order counts: an agent's
/// outgoing links take its ports 1, 2, … as they are listed.
using Step = std::vector<Link>;

/// A dynamic multigraph. Step t lies between times t − 1 and t, and the last steps repeat forever.
struct Network {
  std::vector<Label> labels;  ///< one for each agent
  std::vector<Step> steps;
  bool directed = false;
  /// For varying inputs: every agent's input at times 1, 2, …; the last row repeats forever.
  std::vector<std::vector<Input>> later_inputs;
  /// How many of the last steps come round forever.
  int repeat = 1;

  int size() const { return static_cast<int>(labels.size()); }
  int leaders() const;
  /// Step t ≥ 1. A network that lists no step has no links.
  const Step& step(int t) const;
  Label label(int agent, int time) const;
  bool operator==(const Network&) const = default;
};

/// The one-way links of a step: an undirected link between two agents gives two.
Step arcs(const Step& step, bool directed);

/// The same links, sorted, with each pair of agents listed once. This loses the port numbers.
Step normalized(Step step, bool directed);

/// Whether every agent reaches every other one along the links.
bool connected(const Step& step, int agents, bool directed);

/// The network in which agent p is called name[p].
Network renamed(const Network& network, const std::vector<int>& name);

}  // namespace histree
