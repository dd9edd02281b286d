#pragma once

#include <map>
#include <optional>
#include <string>

#include "network/network.hpp"

namespace histree {

/// The graphs that a step may use.
struct Graphs {
  bool loops = false;
  /// The greatest multiplicity of a link, if there is one.
  std::optional<int> multiplicity = 1;

  static Graphs simple() { return {}; }
  static Graphs multi(std::optional<int> most = {}) { return {true, most}; }
  /// Reads "simple", "multi:K" or "multi".
  static Graphs parse(const std::string& text);
  std::string name() const;
  bool operator==(const Graphs&) const = default;
};

/// What an agent of a directed network knows of its outgoing links (sections 3.3 and 3.7).
enum class Awareness { none, late, early, ports };

/// Whose view counts, in a limit.
enum class Observer { any, leader };

/// A class of networks. With a size n, it is the set over which a claim is checked.
struct Model {
  Graphs graphs;
  bool directed = false;
  Awareness awareness = Awareness::none;
  int leaders = 1;
  /// Inputs take this many values. Leaders have inputs too.
  int inputs = 1;
  bool varying_inputs = false;
  /// Any `tau` consecutive steps have a (strongly) connected sum.
  int tau = 1;
  /// No connectivity is promised at all.
  bool disconnected = false;
  /// All steps are the same.
  bool is_static = false;
  /// A promised bound on the dynamic diameter.
  std::optional<int> diameter;
  /// For limits: rival networks have up to n + rivals agents.
  int rivals = 0;
  Observer observer = Observer::any;
  /// A claim's own parameters, such as the longest delay of a message. `--set NAME=K` changes one.
  std::map<std::string, int> parameters;
  /// Every step is such a graph: trees, paths, stars, cycles, degree:K, or a registered StepShape.
  std::string shape;
  /// Any `interval` consecutive steps have a (strongly) connected spanning subgraph in common.
  int interval = 1;
  /// The steps are exactly these graphs, connected or not: rooted, nonsplit, pairs, or a registered
  /// StepShape. `shape` narrows them further.
  std::string adversary;
  /// The inputs are 0 … n − 1, each once. `inputs` is then 1, and says nothing.
  bool distinct_inputs = false;

  // The rest is for protocols.

  /// Agents without a link may be inactive (section 3.5).
  bool inactive = false;
  /// `delayed` messages of a run may each take up to `delay` steps longer (section 3.6).
  int delay = 0;
  int delayed = 0;
  /// Every state is erased between sending and receiving (section 3.11).
  bool memoryless = false;
  /// Only globally fair runs count: a configuration that stays reachable is reached.
  bool fair = false;

  /// Whether any `tau` steps are promised to be connected together.
  bool promises_connectivity() const { return !disconnected && adversary.empty(); }
  /// The promised diameter, or else the τ(n − 1) that connectivity gives.
  int diameter_for(int n) const { return diameter.value_or(tau * (n - 1)); }
  bool operator==(const Model&) const = default;
};

std::string name_of(Awareness awareness);
Awareness parse_awareness(const std::string& text);
std::string name_of(Observer observer);
Observer parse_observer(const std::string& text);

/// The model in words, such as "simple, undirected, connected, 1 leader".
std::string describe(const Model& model);

/// The least version of a document that names this model. Earlier readers would overlook part of it.
inline int version_for(const Model& model) {
  const bool has_powers = model.inactive || model.delayed > 0 || model.memoryless || model.fair;
  return has_powers || !model.adversary.empty() || model.distinct_inputs ? 3 : 1;
}

/// Where and how the network leaves the model within its listed steps or its first `horizon` steps.
/// A network that passes can be continued inside the model forever.
std::optional<std::string> departure(const Network& network, const Model& model, int horizon);

/// The least τ for which any τ consecutive steps among the first `steps` have a (strongly) connected sum.
/// It is `steps` + 1 if not even all of them together have one.
int least_tau(const Network& network, int steps);

/// `model` with the leaders, inputs and direction of this network, and with any multiplicities.
Model fitted(Model model, const Network& network);

}  // namespace histree
