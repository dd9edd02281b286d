// The paper's lemmas, stated on the whole history tree with its true anonymities.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <vector>

#include "history/folded_view.hpp"
#include "history/history_tree.hpp"
#include "history/minimum_base.hpp"
#include "verify/subjects/tree_lemma.hpp"

namespace histree::lemmas {

using SubjectPointer = std::shared_ptr<const Subject>;

/// What a lemma met in one network.
struct Audit : Examination {
  /// The cases that were not trivial. The tests demand some.
  std::int64_t instances = 0;

  /// Adds a violation at the given time for each agent of node v of L_t. `fact` says what is amiss with the
  /// node.
  void blame(const HistoryTree& tree, int t, int v, int time, const std::string& fact);
};

// Lemmas about one level at a time.

/// A level, with the anonymities of its nodes and of those above.
struct CountedLevel {
  const Level& level;
  std::vector<int> above;
  std::vector<int> anonymity;

  CountedLevel(const HistoryTree& tree, int t);
  CountedLevel(const Snapshot& snapshot, std::vector<int> anonymities_above);

  std::vector<int> children_of(int u) const;
};

/// What a lemma met in one level.
struct LevelAudit {
  struct Flaw {
    bool above;  ///< whether the node is in the level above
    int node;
    std::string fact;
  };

  std::vector<Flaw> flaws;
  std::int64_t compared = 0;
  std::int64_t instances = 0;
};
using LevelCheck = LevelAudit (*)(const CountedLevel&);

/// Checks the levels from L1 on.
Audit on_every_level(const HistoryTree& tree, LevelCheck check);
SubjectPointer level_by_level(LevelCheck check, Assumptions assumes);

/// An instance is a node with several children.
LevelAudit equation_1(const CountedLevel& counted);
/// An instance is a pair of non-branching nodes of unequal anonymities, with red edges both ways.
LevelAudit equation_2(const CountedLevel& counted);
/// Holds equation (2) against the parents of two nodes, if they have red edges both ways.
void compare_ratio(const CountedLevel& counted, int u_child, int v_child, LevelAudit& audit);

/// The guesses that can be made on node v, if every node above may be a guesser.
std::set<Count> guesses_on(const CountedLevel& counted, int v);
/// An instance is a guess that is too high, or one above 1 on a node without siblings.
LevelAudit guess_bound(const CountedLevel& counted);

/// Says what is wrong with a non-branching level, if anything.
using LevelFlaw = std::optional<std::string> (*)(const CountedLevel&);
/// The statement that no non-branching level has a flaw. Search decides it for all times.
SubjectPointer on_non_branching_levels(LevelFlaw flaw, Assumptions assumes);
/// What is wrong with a non-branching level of a directed network, and of one with ports.
std::optional<std::string> nullity_is_not_one(const CountedLevel& counted);
std::optional<std::string> anonymities_differ(const CountedLevel& counted);

// Lemmas about every choice of guesses.

/// Well spread or not as asked. An instance is a node that can be the deepest heavy one with a guess above 1.
Audit heavy_node(const HistoryTree& tree, bool well_spread);
SubjectPointer deepest_heavy_node_is_right(bool well_spread);
/// That so many well-spread guesses make some node heavy. A case is a time by which they can be made.
Audit some_heavy_node(const HistoryTree& tree, int guesses);
/// The same for n − `fewer` guesses.
SubjectPointer enough_guesses_give_a_heavy_node(int fewer);

/// The algorithm of section 3.2 on the whole tree, which is late until its counted nodes cut every branch.
SubjectPointer guessing_cuts_every_branch();

// Lemmas about agents and their views.

/// All agents' outputs, by time and then by agent.
using Outputs = std::function<std::vector<std::vector<Output>>(const Network&)>;
/// Swaps the first two agents, and rotates all: these generate every renaming. A case is an output.
Examination renaming(const Network& network, const Outputs& outputs_in);
/// Terminating Counting takes n + 1 steps even on a star, and a lemma about its outputs cannot fail sooner.
constexpr const char* first_terminating_output = "n+1";

/// That a level of a view has at most n nodes, `most_edges` red edges, and multiplicities up to M.
SubjectPointer views_are_small(Count (*most_edges)(Count n));
/// That every agent shares its view at time t with another, if no node of level `level_at(t)` is one agent.
SubjectPointer every_agent_has_a_twin(int (*level_at)(int t));

/// What is wrong with an agent's view and the folded view that a static network gives it, if anything.
using ViewFlaw = const char* (*)(const View& view, const FoldedView& folded, const Network&, const Model&,
                                 int agent);
/// If the model has the parameter `walks`, it skips the views whose tree of walks has more nodes.
SubjectPointer for_all_views(ViewFlaw flaw, std::string earliest);

/// The step of a static network is known from time 1 on, so that is when a base fails.
SubjectPointer fibres_over(Base (*base_of)(const Network&, Awareness));

/// Late until the first communication round ends. Any step can be a network's first, so the worst time is the
/// least τ that fits all networks of the model.
SubjectPointer first_round();

}  // namespace histree::lemmas
