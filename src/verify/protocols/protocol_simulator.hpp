#pragma once

#include <map>
#include <optional>
#include <string>

#include "algorithms/simulation.hpp"
#include "protocols/adversary.hpp"
#include "verify/witness.hpp"

namespace histree::protocols {

/// For the random engine, and for pairs of runs.
constexpr int most_agents = 50;

/// A protocol, its adversary, and what is asked of it. The answer is the number of agents if they are told
/// the number of leaders, and otherwise the mean input. Formulas are as in bounds.
struct Setup {
  ProtocolFactory protocol;
  Assumptions assumes;
  Powers adversary;
  bool terminating = false;
  /// The last step that engines look at, unless the user says otherwise. Without one they go past the bound,
  /// and the search then for as long as the states stay few and small.
  std::string horizon;
  /// If given, a state with more nodes, or a message with more bits, is wrong. A limit on nodes says that
  /// the states stop growing, which no search that ends at a horizon can show.
  std::string most_nodes;
  std::string most_bits;
  /// If set, the task is only that all agents have the same output.
  bool agreement = false;
  /// If set, the statement leaves out τ > 1. Such runs can still be played and replayed, but refute nothing.
  bool connected_steps_only = false;
  /// If set, this is the task, in place of Counting or the mean.
  std::optional<Problem> problem;

  /// Whether the task is Counting, which agents cannot do without leaders and need not do if they know n.
  bool counts(const Model& model) const { return model.leaders > 0 && !assumes.knows_n; }
};

/// A failure in a run.
struct Violation {
  Failure failure = Failure::late;
  int agent = 0;
  int step = 0;
  int time = 0;   ///< by the adversary's clock
  int cycle = 0;  ///< if it is endless, the number of steps before it that can come round forever
};

/// Judges runs of one protocol on n agents of one model.
class Simulator {
 public:
  Simulator(const Setup& setup, const Model& model, int n);

  Protocol& protocol() { return *protocol_; }
  Value answer(const std::vector<Label>& labels) const;
  /// What an agent should output among agents in these states: the answer, unless the task is to agree.
  Value expected(const std::vector<State>& states, const Value& answer);
  /// How an agent in this state fails, if it does.
  std::optional<Failure> judge(State state, Label label, const Value& answer);
  /// Why the state or its message is too large, if it is.
  std::optional<std::string> excess(State state, Label label);

  /// The gravest failure up to a step.
  std::optional<Violation> gravest(const Script& script, int steps);
  /// The agent's first failure at this time, if any. Either way, `sentence` says what it does.
  std::optional<Violation> failure_at(const Script& script, int agent, int time, std::string& sentence);

  /// What all agents output up to a step, and what one of them does, if it is `explained`.
  /// A state or a message that is too large is refused, unless the script is a witness, which may be one of
  /// that.
  Run run(const Script& script, int steps, std::optional<int> explained, bool of_witness);

  /// The largest state and message judged so far.
  std::map<std::string, std::uint64_t> measures() const;

 private:
  class Walk;

  const Setup& setup_;
  Model model_;
  Knowledge knows_;
  std::unique_ptr<Protocol> protocol_;
  std::optional<Count> node_limit_;
  std::optional<Count> bit_limit_;
  Count most_nodes_ = 0;
  Count most_bits_ = 0;
};

}  // namespace histree::protocols
