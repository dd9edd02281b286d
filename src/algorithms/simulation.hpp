#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/algorithm.hpp"
#include "algorithms/trace.hpp"

namespace histree {

/// What all agents output on one network.
struct Run {
  std::vector<int> levels;                   ///< the number of nodes in L_t
  std::vector<std::vector<Output>> outputs;  ///< by time, then by agent
  Output answer;                             ///< the right one, if it is the same for all agents and times
  /// The first time from which all outputs are right, up to the end of the run.
  std::optional<int> settled;
  /// By time, what the chosen agent sees and concludes. Empty unless asked for.
  std::vector<std::vector<std::string>> explanation;
  /// The run was seen to repeat with a wrong output in its cycle, so it never settles.
  bool endless = false;
  /// For a protocol, what the agents hold and send.
  std::optional<protocols::Trace> trace;
};

/// Runs the algorithm from time 0 to `steps`. Agents share the work on levels that they see whole.
/// It relies on none of the fold's promises.
Run simulate(const Algorithm& algorithm, const Network& network, const Model& model, int steps);

/// For each time, what one agent sees and concludes.
std::vector<std::vector<std::string>> explain_run(const Algorithm& algorithm, const Network& network,
                                                  const Model& model, int steps, int agent);

}  // namespace histree
