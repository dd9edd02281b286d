#pragma once

#include "algorithms/algorithm.hpp"
#include "algorithms/fold.hpp"
#include "engines/engine.hpp"

namespace histree::audit {

/// By the member of Fold that makes it. That of `clone` is that an output depends on the view alone.
enum class Promise { write, committed, symmetric, clone };

/// A level as a fold read it.
struct Page {
  Level level;
  /// If the nodes above got new numbers first, the new number of each.
  std::vector<int> renumbered;
};
using Pages = std::vector<Page>;

/// A view, and the fold's output on it.
struct Exhibit {
  Pages pages;
  Output output;
};

/// Two views on which the outputs differ, though by the promise they cannot.
struct Breach {
  Promise promise;
  Exhibit first;
  Exhibit second;
  int common = 0;  ///< for `write`, the number of levels that both read after their keys were equal
  int n = 0;
};

std::string name_of(Promise promise);
/// What is broken, the two views, and how to mend it.
std::string describe(const Breach& breach);

struct Plan {
  Model model;
  /// All sizes from `least_n` to `n` are tried, and `n` most.
  int least_n = 2;
  int n = 2;
  /// How long a usual run is. Some are far longer.
  int horizon = 0;
  /// How many levels to read. The same plan finds the same breach.
  std::uint64_t levels = 100'000;
  std::uint64_t seed = 1;
};

/// What `check` does before its search.
Plan plan_for(const Question& question);

/// Tests the promises of the algorithm's fold: on every short network of few agents, and on random networks.
/// Gives the shortest breach that it met. Finding none proves nothing. It ends early once `spent` says so.
std::optional<Breach> find_breach(const Algorithm& algorithm, const Plan& plan,
                                  const std::function<bool()>& spent);

/// Two orders of the same labels for which the problem's answers differ, in words, if it meets any.
std::optional<std::string> find_ordered_answer(const Problem& problem, const Plan& plan);

}  // namespace histree::audit
