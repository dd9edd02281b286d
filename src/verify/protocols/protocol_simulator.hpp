#pragma once

#include <map>
#include <optional>
#include <string>

#include "algorithms/simulation.hpp"
#include "protocols/adversary.hpp"
#include "verify/protocols/predicates.hpp"
#include "verify/witness.hpp"

namespace histree::protocols {

/// The most agents that the random engine and the pairs of runs take.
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
  /// If given, a state with more nodes, or a message with more bits, is wrong. A bound on nodes claims that
  /// the states stop growing, which no search that ends at a horizon can show.
  std::string most_nodes;
  std::string most_bits;
  /// If set, the task is only that all agents have the same output.
  bool agreement = false;
  /// If set, the statement leaves out τ > 1. Such runs can still be played and replayed, but refute nothing.
  bool connected_steps_only = false;
  /// If set, this is the task, in place of Counting or the mean.
  std::optional<Problem> problem;
  Specification specification;
  /// If given, why the protocol cannot be checked in any model.
  std::string flaw;

  /// Whether the task is Counting or the mean, as the model has it.
  bool has_usual_task() const { return specification.outputs && !problem; }

  /// Whether the task is Counting, which agents cannot do without leaders and need not do if they know n.
  bool counts(const Model& model) const { return model.leaders > 0 && !assumes.knows_n; }
};

/// A failure in a run.
struct RunViolation {
  Failure failure = Failure::late;
  int agent = 0;
  int step = 0;
  int time = 0;   ///< by the adversary's clock
  int cycle = 0;  ///< if it is endless, the number of steps before it that can come round forever
};

/// A broken invariant is never allowed, and a goal may be late.
std::optional<Failure> failure_of(Predicates::Broken broken);

/// Judges runs of one protocol on n agents of one model.
class Simulator {
 public:
  /// The purpose decides how much work goes into the tests of the predicates' symmetry and of fairness. More
  /// work can only lead to a refusal or to a more severe failure.
  enum class Purpose { replay, search, sampling };

  Simulator(const Setup& setup, const Model& model, int n, Purpose purpose = Purpose::replay);

  const Setup& setup() const { return setup_; }
  const Model& model() const { return model_; }
  const Powers& powers() const { return powers_; }
  Protocol& protocol() { return *protocol_; }
  bool has_predicates() const { return setup_.specification.goal || setup_.specification.invariant; }
  Predicates& predicates() { return predicates_; }
  double most_moves_for_fairness() const { return purpose_ == Purpose::sampling ? 5e3 : 1e7; }

  Value answer(const std::vector<Label>& labels) const;
  /// What an agent should output: the answer or, if the task is to agree, what the first agent outputs.
  Value expected(Member first, const Value& answer);
  /// How an agent fails by its own output or size, if it does.
  std::optional<Failure> judge(Member agent, const Value& answer);
  /// Why the state or its message is too large, if it is.
  std::optional<std::string> excess(Member agent);
  /// Evaluates the protocol's measures on the agent, and updates most().
  void measure(Member agent);

  /// The most severe failure up to a step.
  std::optional<RunViolation> most_severe(const Script& script, int steps);
  /// The agent's first failure at this time, if any. Either way, `sentence` says what it does.
  std::optional<RunViolation> failure_at(const Script& script, int agent, int time, std::string& sentence);

  /// What all agents hold, send and output up to a step, and what one of them does, if it is `explained`. A
  /// state or a message that is too large throws InputError, unless the script comes from a witness, whose
  /// failure may be just that.
  Run run(const Script& script, int steps, std::optional<int> explained, bool of_witness);
  /// The run up to a violation. Of a very long one, only the beginning and the end.
  Trace trace(const Script& script, const RunViolation& violation);

  /// The largest state and message judged so far.
  std::map<std::string, std::uint64_t> sizes() const;
  /// The greatest value so far of each of the protocol's own measures.
  const std::map<std::string, Value>& most() const { return most_; }

 private:
  const Setup& setup_;
  Model model_;
  Powers powers_;
  Purpose purpose_;
  CommonKnowledge common_knowledge_;
  std::unique_ptr<Protocol> protocol_;
  Predicates predicates_;
  std::optional<Count> node_limit_;
  std::optional<Count> bit_limit_;
  Count most_nodes_ = 0;
  Count most_bits_ = 0;
  std::map<std::string, Value> most_;
};

/// Enters a value of a measure, which is a whole number or a fraction, if it is the greatest so far.
void keep_greatest(std::map<std::string, Value>& most, const std::string& name, const Value& value);

}  // namespace histree::protocols
