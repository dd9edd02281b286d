#pragma once

#include <functional>

#include "protocols/adversary.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree::protocols {

/// One of the two runs of a pair.
struct PairedRun {
  Script script;
  /// One-way: in every step, these messages stay in transit for longer than the run is followed.
  Step slow;
  int time = 0;
};

/// A limit on all algorithms, where the adversary does more than choose links. An agent has the view that an
/// agent has in a rival run with another number of agents, and so the same state under any algorithm. Views
/// here record every step in which the agent is active, and every outdegree.
class RunPair : public Subject {
 public:
  struct Rules {
    /// `other_size` for terminating Counting, where the rival may have that view at any time; `smaller` for
    /// stabilizing Counting, where it has it at the same time.
    Rivals rivals = Rivals::other_size;
    /// Corruption is unbounded, and delays leave every step a round. With erasure, a view is all that a
    /// memoryless agent can have heard, even if senders know their outdegrees.
    Powers adversary;
    /// Whether the rival may stay disconnected for any number of steps. The first run never may.
    bool unknown_tau = false;
    /// The pair that shows the limit; `time` is how long it should last, if it has the choice. Empty where
    /// the adversary only chooses links, as the pair game then finds the best pair.
    std::function<Witness(int n, const Model& model, int time)> pair;
  };

  explicit RunPair(Rules rules) : rules_(std::move(rules)) {}

  const Rules& rules() const { return rules_; }

  int networks() const override { return 2; }
  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  /// Networks alone show nothing: it takes a schedule.
  std::optional<Witness> observe(const std::vector<Network>& /*networks*/, const Model& /*model*/,
                                 int /*horizon*/) const override {
    return {};
  }

 private:
  std::optional<std::string> overreach(const PairedRun& run, const Model& model, bool is_rival) const;

  Rules rules_;
};

}  // namespace histree::protocols
