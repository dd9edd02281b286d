// What a search of a state space has shown. Every such search describes its outcome as an Exploration, and
// conclude_search() alone decides from that whether the result is complete, and for which times.
//
// A wrong output violates safety, and a lasso through a failure violates liveness. Either decides the
// question once it is replayed. Otherwise, if the search reached all states, every run is a path in its
// graph, and the result covers all times. If it ended at a frontier, the result covers only the times up to
// there. It is then complete only if the frontier is deep enough for the bound and no run is still late at
// it. All this relies on the search to have followed every run as far as it says.
#pragma once

#include "engines/core/horizon.hpp"

namespace histree {

/// The outcome of a search.
struct Exploration {
  /// How far a search got that left some states unexpanded.
  struct Frontier {
    int depth = -1;     ///< every run was followed for this many steps; −1 if not even to its start
    int time = -1;      ///< the same by the claim's clock, which may count rounds
    bool late = false;  ///< some run is still late there
  };

  std::optional<Frontier> frontier;  ///< absent if every reachable state was expanded
  std::string stopped;               ///< the resource limit or interruption that ended it, if one did
  std::optional<Witness> witness;    ///< of the most severe failure
  /// A search that goes depth first knows only at its end that a wrong run is the earliest.
  bool depth_first = false;
  /// A cycle of states leads to a failure, so failures come later than any bound.
  bool unbounded = false;
  /// For an unbounded search: it was shown that no single run fails again and again.
  bool no_endless_run = false;
  /// The proof of `no_endless_run` relied on Fold::committed().
  bool trusts_committed = false;
  /// The claim needs the state space to be finite, so a search that has a frontier cannot confirm it.
  bool must_run_out = false;
};

/// Fills in the finding's witness, completeness, times covered and note.
///
///   the search found                    its worst time     complete
///   a wrong or an endless run           never              yes, unless a depth-first search was cut short
///   all states, and a cycle as above    unbounded          yes
///   all states, and no such cycle       the last failure   yes
///   some states                         the last failure   up to the frontier, on the conditions above
void conclude_search(const Question& question, const Horizon& horizon, Exploration exploration,
                     Finding& finding);

/// If failures come arbitrarily late, the witness is the first one at or after this time. That is the bound,
/// so that the witness refutes it, or 0 if there is no bound or a run of that length is too long to replay.
int least_witness_time(const Question& question);

}  // namespace histree
