// The networks behind the lower bounds, for any n. `verify NAME:N` replays one, and `run NAME:N` takes its
// network of N agents.
#include "properties/support/families.hpp"

namespace histree {
namespace {

constexpr Label leading{.leader = true};

/// Agent 0 has the label, and the others have none.
Network marked_network(int n, Label first, std::vector<Step> steps, bool directed = false) {
  Network network{.labels = std::vector<Label>(n), .steps = std::move(steps), .directed = directed};
  network.labels[0] = first;
  return network;
}

Step path_between(int first, int last) {
  Step links;
  for (int p = first; p < last; ++p) links.push_back({p, p + 1});
  return links;
}

/// The loop acts as a mirror: agent 0 learns the length when its own image arrives, at time 2n − 1.
Network looped_path(int n, Label first) {
  Step links = path_between(0, n - 1);
  links.push_back({n - 1, n - 1});
  return marked_network(n, first, {links});
}

/// The agents from `first` on form a one-way cycle.
Step one_way_cycle(int first, int n) {
  Step links = path_between(first, n - 1);
  links.push_back({n - 1, first});
  return links;
}

/// A one-way cycle that runs the other way after some steps.
Network turning_cycle(int n, int turn) {
  std::vector<Step> steps(turn + 1, one_way_cycle(0, n));
  for (Link& link : steps.back()) std::swap(link.from, link.to);
  return marked_network(n, leading, steps, true);
}

/// Whatever n is, the leader hears one other agent, and each other agent hears the leader and one other.
Network hub_and_cycle(int n) {
  Step links = one_way_cycle(1, n);
  for (int p = 1; p < n; ++p) links.push_back({0, p});
  links.push_back({1, 0});
  return marked_network(n, leading, {links}, true);
}

/// At step t the path ends at agent t, who is linked to all the rest. So each step tells one agent apart.
Network growing_broom(int n) {
  std::vector<Step> steps;
  for (int t = 1; t < n; ++t) {
    Step& links = steps.emplace_back(path_between(0, t));
    for (int p = t + 1; p < n; ++p) links.push_back({t, p});
  }
  return marked_network(n, leading, steps);
}

/// At step t the leader tells agent n − t apart by a double link, and is linked to all who are still alike.
/// Those told apart form a path. The idea is that of the worst case in the paper's simulator.
Network shrinking_star(int n) {
  std::vector<Step> steps;
  for (int t = 1; t < n - 1; ++t) {
    Step& links = steps.emplace_back(path_between(n - t, n - 1));
    for (int p = 1; p <= n - t; ++p) links.push_back({0, p, p == n - t ? 2 : 1});
  }
  steps.push_back(path_between(0, n - 1));
  return marked_network(n, leading, steps);
}

const RegisterFamily termination_pair(
    {"termination-pair",
     "Paths of n and n+1 agents, each ending in a loop, whose leaders share a view at time 2n-2", 2,
     [](int n) -> Witness {
       return {.claim = "counting-termination-limit",
               .model = {.graphs = Graphs::multi(1), .rivals = 1},
               .networks = {looped_path(n, leading), looped_path(n + 1, leading)},
               .agents = {0, 0},
               .time = 2 * n - 2};
     }});

const RegisterFamily stabilization_pair(
    {"stabilization-pair",
     "Paths of n and n-1 agents, each ending in a loop, whose leaders share a view at time 2n-4", 2,
     [](int n) -> Witness {
       return {.claim = "counting-stabilization-limit",
               .model = {.graphs = Graphs::multi(1)},
               .networks = {looped_path(n, leading), looped_path(n - 1, leading)},
               .agents = {0, 0},
               .time = 2 * n - 4};
     }});

const RegisterFamily average_pair(
    {"average-pair",
     "The stabilization pair with input 1 in place of the leader, and so with means 1/n and 1/(n-1)", 2,
     [](int n) -> Witness {
       return {.claim = "average-stabilization-limit",
               .model = {.graphs = Graphs::multi(1), .leaders = 0, .inputs = 2},
               .networks = {looped_path(n, {.input = 1}), looped_path(n - 1, {.input = 1})},
               .agents = {0, 0},
               .time = 2 * n - 4};
     }});

const RegisterFamily recoloured_pair(
    {"recoloured-pair",
     "The termination pair without leaders, which shares a view at time 2n-1 but has one mean input", 2,
     [](int n) -> Witness {
       return {.claim = "static-parting-lower-bound",
               .model = {.graphs = Graphs::multi(1), .leaders = 0, .is_static = true},
               .networks = {looped_path(n, {}), looped_path(n + 1, {})},
               .agents = {0, 0},
               .time = 2 * n - 1};
     }});

const RegisterFamily unaware_pair(
    {"unaware-pair",
     "Directed networks of n and n+1 agents that look the same forever without outdegree awareness", 3,
     [](int n) -> Witness {
       return {.claim = "counting-termination-limit",
               .model = {.directed = true, .rivals = 1},
               .networks = {hub_and_cycle(n), hub_and_cycle(n + 1)},
               .agents = {0, 0},
               .time = 1,
               .failure = Failure::endless};
     }});

const RegisterFamily port_pair(
    {"port-pair",
     "Directed cycles of n and n+1 agents with output ports, in which agents n-1 share a view at time 2n-2",
     2, [](int n) -> Witness {
       return {.claim = "counting-termination-limit",
               .model = {.directed = true, .awareness = Awareness::ports, .rivals = 1},
               .networks = {marked_network(n, leading, {one_way_cycle(0, n)}, true),
                            marked_network(n + 1, leading, {one_way_cycle(0, n + 1)}, true)},
               .agents = {n - 1, n - 1},
               .time = 2 * n - 2};
     }});

const RegisterFamily port_leader_pair(
    {"port-leader-pair",
     "The port pair, reversed from step n on, so that the leaders share a view at time 2n-2", 2,
     [](int n) -> Witness {
       return {.claim = "counting-termination-limit",
               .model = {.directed = true,
                         .awareness = Awareness::ports,
                         .rivals = 1,
                         .observer = Observer::leader},
               .networks = {turning_cycle(n, n - 1), turning_cycle(n + 1, n - 1)},
               .agents = {0, 0},
               .time = 2 * n - 2};
     }});

const RegisterFamily slow_stabilizing({"slow-stabilizing",
                                       "A simple network on which stabilizing-counting takes 2n-2 steps", 2,
                                       [](int n) -> Witness {
                                         return {.claim = "stabilizing-counting",
                                                 .networks = {growing_broom(n)},
                                                 .agents = {0},
                                                 .time = 2 * n - 3};
                                       }});

const RegisterFamily slow_terminating(
    {"slow-terminating", "A network with double links on which terminating-counting takes 3n-3 steps", 2,
     [](int n) -> Witness {
       return {.claim = "terminating-counting",
               .model = {.graphs = Graphs::multi(2)},
               .networks = {shrinking_star(n)},
               .agents = {0},
               .time = 3 * n - 4};
     }});

}  // namespace
}  // namespace histree
