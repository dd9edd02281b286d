#pragma once

#include "verify/protocols/protocol_simulator.hpp"
#include "verify/subject.hpp"

namespace histree::protocols {

/// How long a protocol takes to settle against its adversary. An agent is late while it has no output or a
/// wrong one. That failure is endless if the run is a lasso: the configuration has occurred before, and the
/// steps since then can repeat forever.
class Execution : public Subject {
 public:
  explicit Execution(Setup setup) : setup_(std::move(setup)) {}

  const Setup& setup() const { return setup_; }

  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  /// What the replay finds, in full.
  std::optional<RunViolation> violation_in(const Witness& witness, std::string& sentence) const;
  /// This and run() play the network's plain_script().
  std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                 int horizon) const override;
  bool is_protocol() const override { return true; }
  bool runs() const override { return true; }
  Run run(const Network& network, const Model& model, int steps, std::optional<int> explained) const override;
  /// The same with the witness's schedule.
  Run run(const Witness& witness, const Model& model, int steps, std::optional<int> explained) const;

  /// The adversary's choices when only a network is given. Agents take their first start, no message is
  /// delayed, an agent without a link is inactive if it may be, and the initiator of a pair is its link's
  /// first end.
  static Script plain_script(const Network& network, const Powers& powers);

 private:
  Run play(const Script& script, const Model& model, int steps, std::optional<int> explained,
           bool of_witness) const;

  Setup setup_;
};

}  // namespace histree::protocols
