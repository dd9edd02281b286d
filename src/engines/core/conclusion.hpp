// The one rule for what a search of a state space has shown. Every such search describes what it met as an
// Exploration, and takes completeness, the times covered and the kind of worst case from here.
#pragma once

#include "engines/core/horizon.hpp"

namespace histree {

/// What a search met.
struct Exploration {
  /// Where a search ended that has states left.
  struct Frontier {
    int depth = -1;     ///< every run was followed for this many steps; −1 if not even to its start
    int time = -1;      ///< the same by the claim's clock, which may count rounds
    bool late = false;  ///< some run is still late there
  };

  std::optional<Frontier> frontier;  ///< absent if the states ran out
  std::string stopped;               ///< the limit or the interruption that ended the search, if one did
  std::optional<Witness> witness;    ///< of the most severe failure
  /// A search that goes depth first knows only at its end that a wrong run is the earliest.
  bool depth_first = false;
  /// A cycle of states leads to a failure, so failures come later than any bound.
  bool unbounded = false;
  /// For an unbounded search: it was shown that no single run fails again and again.
  bool no_endless_run = false;
  /// That rests on the algorithm's promise that its output stands.
  bool trusts_committed = false;
  /// The claim says that the states stop growing, so no search with states left can bear it out.
  bool must_run_out = false;
};

/// Fills in the finding's witness, completeness, times covered and note.
///
///   the search met                      its worst time     complete
///   a wrong or an endless run           never              yes, unless a depth-first search was cut short
///   all states, and a cycle as above    unbounded          yes
///   all states, and no such cycle       the last failure   yes
///   some states                         the last failure   up to the frontier, if nothing speaks against it
void conclude_search(const Question& question, const Horizon& horizon, Exploration met, Finding& finding);

/// Where failures have no last one, the witness is the first at or after this time. It refutes the bound.
int least_witness_time(const Question& question);

}  // namespace histree
