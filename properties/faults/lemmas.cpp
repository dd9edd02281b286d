// The lemmas, each with a premise dropped or a conclusion overstated.
#include "properties/support/lemmas.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algorithms/linear/flow_matrix.hpp"
#include "algorithms/paper/terminating.hpp"
#include "history/unfolded_view.hpp"
#include "properties/faults/variants.hpp"

namespace histree {
namespace {

using lemmas::CountedLevel;
using lemmas::LevelAudit;

LevelAudit first_child_has_all_agents(const CountedLevel& counted) {
  LevelAudit audit{.compared = counted.level.above()};
  for (int u = 0; u < counted.level.above(); ++u) {
    const int first = counted.anonymity[counted.children_of(u).front()];
    if (first != counted.above[u])
      audit.flaws.push_back({true, u, fmt::format("its first child has {}", first)});
  }
  return audit;
}

LevelAudit ratios_of_branching_nodes(const CountedLevel& counted) {
  LevelAudit audit;
  for (int u_child = 0; u_child < counted.level.size(); ++u_child) {
    for (int v_child = 0; v_child < counted.level.size(); ++v_child)
      lemmas::compare_ratio(counted, u_child, v_child, audit);
  }
  return audit;
}

LevelAudit every_guess_is_exact(const CountedLevel& counted) {
  LevelAudit audit;
  for (int v = 0; v < counted.level.size(); ++v) {
    for (const Count guess : lemmas::guesses_on(counted, v)) {
      ++audit.compared;
      if (guess != counted.anonymity[v])
        audit.flaws.push_back({false, v, fmt::format("gets the guess {}", guess)});
    }
  }
  return audit;
}

LevelAudit equal_anonymities_whatever_the_ports(const CountedLevel& counted) {
  std::set<Node> without_ports;
  for (int v = 0; v < counted.level.size(); ++v) {
    Node node = counted.level.node(v);
    for (RedEdge& edge : node.red) edge.tag = 0;
    gather(node.red);
    without_ports.insert(node);
  }
  if (std::ssize(without_ports) > counted.level.above()) return {};
  LevelAudit audit{.compared = 1};
  for (int u = 1; u < counted.level.above(); ++u) {
    if (counted.above[u] == counted.above[0]) continue;
    audit.flaws.push_back(
        {true, u, fmt::format("another has {}, and only ports split a class", counted.above[0])});
  }
  return audit;
}

std::optional<std::string> nullity_with_single_edges(const CountedLevel& counted) {
  const Level& level = counted.level;
  FlowMatrix matrix(level.size(), std::vector<Integer>(level.size()));
  for (int v = 0; v < level.size(); ++v) {
    matrix[v][v] += level.outdegree(v);
    for (const RedEdge& edge : level.red(v)) --matrix[edge.from][v];
  }
  const std::size_t nullity = null_space_basis(matrix).size();
  return nullity == 1 ? std::nullopt : std::optional(fmt::format("the matrix has nullity {}", nullity));
}

Examination renaming_with_a_silent_agent(const Network& network, const Model& model, int horizon) {
  return lemmas::renaming(network, [&](const Network& named) {
    auto outputs = simulate(terminating_counting(), named, model, horizon).outputs;
    for (std::vector<Output>& of_all : outputs) of_all.back().reset();
    return outputs;
  });
}

void drop_equal_subtrees(Walk& walk) {
  for (Walk& child : walk.children) drop_equal_subtrees(child);
  std::sort(walk.children.begin(), walk.children.end());
  walk.children.erase(std::unique(walk.children.begin(), walk.children.end()), walk.children.end());
}

const char* flaw_without_equal_subtrees(const View& view, const FoldedView& /*folded*/,
                                        const Network& network, const Model& model, int agent) {
  UnfoldedView tree = unfolded_view(network, agent, view.time(), model.awareness);
  drop_equal_subtrees(tree.root);
  return history_view(folded_view(tree)) == view ? nullptr
                                                 : "the fragments of the thinned tree are not the view";
}

const Fault faulty_equation_1_claim({
    .name = "faulty-equation-1",
    .statement = "The anonymity of a node is that of its first child.",
    .section = "2.1",
    .subject = lemmas::level_by_level(first_child_has_all_agents, {.union_connected = true}),
    .quick = {"--n 2..3"},
});

const Fault faulty_renaming_claim({
    .name = "faulty-renaming",
    .statement =
        "Renaming the agents changes no output of terminating Counting, even if the last agent keeps silent.",
    .section = "2.1",
    .subject = std::make_shared<Lemma>(renaming_with_a_silent_agent, Assumptions{.leaders = Leaders::unique},
                                       lemmas::first_terminating_output),
    .quick = {"--n 2"},
});

const Fault faulty_yamashita_kameda_views_claim({
    .name = "faulty-yamashita-kameda-views",
    .statement =
        "A Yamashita-Kameda view still gives the view if equal subtrees of one node are kept only once.",
    .section = "2.2",
    .subject = lemmas::for_all_views(flaw_without_equal_subtrees, "1"),
    .model = {.leaders = 0, .is_static = true, .parameters = {{"walks", 500}}},
    .quick = {"--n 2..3"},
});

const Fault faulty_equation_2_claim({
    .name = "faulty-equation-2",
    .statement = "Equation (2) also holds for nodes that branch.",
    .section = "2.3",
    .subject = lemmas::level_by_level(ratios_of_branching_nodes, {.union_connected = true}),
    .quick = {"--n 2..3"},
});

const Fault faulty_view_size_claim({
    .name = "faulty-view-size",
    .statement = "A level of a view has at most n red edges.",
    .section = "2.3",
    .subject = lemmas::views_are_small([](Count n) { return n; }),
    .quick = {"--n 2..3 --horizon 2"},
});

const Fault faulty_election_impossibility_claim({
    .name = "faulty-election-impossibility",
    .statement =
        "If no agent has an input of its own, every agent always builds the same view as some other agent.",
    .section = "3.1",
    .subject = lemmas::every_agent_has_a_twin([](int /*t*/) { return 0; }),
    .model = {.leaders = 0, .inputs = 2},
    .quick = {"--n 2..3 --horizon 2"},
});

const Fault faulty_guess_bound_claim({
    .name = "faulty-guess-bound",
    .statement = "A guess equals the anonymity, even on a node with siblings.",
    .section = "3.2",
    .subject = lemmas::level_by_level(every_guess_is_exact, {.union_connected = true}),
    .quick = {"--n 2..4"},
});

const Fault faulty_heavy_node_claim({
    .name = "faulty-heavy-node",
    .statement = "The deepest heavy node has a correct guess, even if guesses are not well spread.",
    .section = "3.2",
    .subject = lemmas::deepest_heavy_node_is_right(false),
    .quick = {"--n 2..4"},
});

const Fault faulty_enough_guesses_claim({
    .name = "faulty-enough-guesses",
    .statement = "Among n-2 well-spread nodes with guesses, some node is heavy.",
    .section = "3.2",
    .subject = lemmas::enough_guesses_give_a_heavy_node(2),
    .quick = {"--n 3..4"},
});

const Fault faulty_guess_levels_claim({
    .name = "faulty-guess-levels",
    .statement =
        "On the whole history tree, guessing counts nodes on all branches within n-1 levels after L0.",
    .section = "3.2",
    .subject = lemmas::guessing_cuts_every_branch(),
    .bound = "n-1",
    .quick = {"--n 2..3"},
});

const Fault faulty_single_edges_claim({
    .name = "faulty-single-edges",
    .statement =
        "The matrix of a non-branching level has nullity 1 even if every red edge counts as one message.",
    .section = "3.3",
    .subject = lemmas::on_non_branching_levels(nullity_with_single_edges, {.directed = Awareness::late}),
    .model = {.directed = true, .awareness = Awareness::late, .leaders = 0, .inputs = 2},
    .quick = {"--n 2..3"},
});

const Fault faulty_ignored_ports_claim({
    .name = "faulty-ignored-ports",
    .statement = "With ports, all nodes of a level have the same anonymity if nothing but ports splits them.",
    .section = "3.7",
    .subject = lemmas::level_by_level(equal_anonymities_whatever_the_ports, {.directed = Awareness::ports}),
    .model = {.directed = true, .awareness = Awareness::ports, .leaders = 0, .inputs = 2},
    .quick = {"--n 2..3"},
});

}  // namespace
}  // namespace histree
