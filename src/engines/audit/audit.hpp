// The audit: differential testing of the promises that a fold makes to the searches. A search merges states
// with equal keys (write), prunes committed states (committed), applies symmetry reduction (symmetric) and
// copies states (clone). If a promise is false, the search can miss a failure. So the audit reads each view
// with a plain fold and, in lockstep, with folds that undergo these reductions, and compares the outputs. The
// views come from short networks of few agents, taken in order, and from random networks.
//
// A report is conclusive, since it holds two views whose outputs differ although the promise makes them
// equal. The audit is a test and no proof: a false promise can pass it.
#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/fold.hpp"
#include "engines/engine.hpp"

namespace histree::audit {

/// Each promise has the name of the member of Fold that makes it. `clone` promises that the output depends on
/// the view alone.
enum class Promise { write, committed, symmetric, clone };

/// A level as a fold read it.
struct InputLevel {
  Level level;
  /// If the nodes of the level above were renumbered before this one was read, the new number of each.
  std::vector<int> renumbered;
};
using InputLevels = std::vector<InputLevel>;

/// A view, and the fold's output on it.
struct Evaluation {
  InputLevels inputs;
  Output output;
};

/// A counterexample to a promise: two views whose outputs differ, although the promise makes them equal.
struct BrokenPromise {
  Promise promise;
  Evaluation first;
  Evaluation second;
  int common = 0;  ///< for `write`, the number of levels that both read after their keys were equal
  int n = 0;
};

std::string name_of(Promise promise);
/// The message for the user: which promise is broken, the two views, and how to mend the fold.
std::string describe(const BrokenPromise& broken);

struct Plan {
  Model model;
  /// All sizes from `least_n` to `n` are tried, and `n` most often.
  int least_n = 2;
  int n = 2;
  /// The number of steps in a usual run. Some runs are far longer.
  int horizon = 0;
  /// How many levels to read in all. Work is counted in levels and not in seconds, so a plan gives a
  /// reproducible result.
  std::uint64_t levels = 100'000;
  std::uint64_t seed = 1;
};

/// The plan that `check` follows before its search.
Plan plan_for(const Question& question);

/// Audits the algorithm's fold, and returns the shortest counterexample that it finds. It ends early once
/// `spent` returns true.
std::optional<BrokenPromise> find_broken_promise(const Algorithm& algorithm, const Plan& plan,
                                                 const std::function<bool()>& spent);

/// Tests that the problem's answer does not depend on the order of the agents. If it does, describes two
/// orders of the same labels with different answers.
std::optional<std::string> find_ordered_answer(const Problem& problem, const Plan& plan);

}  // namespace histree::audit
