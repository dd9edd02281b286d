#pragma once

#include <optional>
#include <string>
#include <vector>

#include "algorithms/trace.hpp"
#include "network/model.hpp"

namespace histree {

enum class Failure {
  late,     ///< not settled at this time, so the worst time is greater; whether that refutes is up to a bound
  wrong,    ///< never allowed, such as a wrong answer of a terminating algorithm or a broken lemma
  endless,  ///< shown to go on forever
};

/// A concrete run that shows a failure. With one network, the agent fails at `time`. With two, the two
/// agents still share a view at `time`.
struct Witness {
  std::string claim;
  Model model;
  std::vector<Network> networks;  ///< the first has the n agents of the claim
  std::vector<int> agents;        ///< one in each network
  int time = 0;
  Failure failure = Failure::late;
  /// The bound that a late witness is said to break, if any.
  std::string refutes;
  /// What went wrong, for whom and when.
  std::string sentence;
  /// Which kinds of minimality were shown.
  std::vector<std::string> minimality;
  /// For protocols, the adversary's other choices as a JSON object: initial states, activations, delays.
  std::string schedule;
  /// For protocols, what the agents hold and send. It explains the run, and no replay reads it.
  std::optional<protocols::Trace> trace;

  bool operator==(const Witness&) const = default;
};

/// Whether it is one run of an algorithm on views or of a lemma, and neither a pair nor a protocol's run.
inline bool is_on_views(const Witness& witness) {
  return witness.networks.size() == 1 && witness.schedule.empty();
}

}  // namespace histree
