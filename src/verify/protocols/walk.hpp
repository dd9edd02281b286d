#pragma once

#include "verify/protocols/protocol_simulator.hpp"

namespace histree::protocols {

/// A script played step by step, with a memory of the configurations that it has been through.
class Walk {
 public:
  Walk(Simulator& simulator, const Script& script);

  const Configuration& now() const { return seen_[path_.back()]; }
  /// Equal configurations have equal numbers.
  int number() const { return path_.back(); }
  int step() const { return static_cast<int>(path_.size()) - 1; }
  /// By the adversary's clock.
  int time() const { return in_rounds() ? now().rounds : step(); }
  Member member(int agent) const { return {script_.labels[agent], now().states[agent]}; }
  bool was_inactive(int agent) const;
  std::vector<Message> next_messages() const;
  /// If set, the run repeats forever what it did from that step to this one.
  std::optional<int> cycle_start() const { return cycle_start_; }

  void next();

  /// How the agent fails by its own output or size, and how all agents do by the goal or the invariant.
  std::optional<Failure> own_failure(int agent) const;
  Predicates::Broken broken();
  /// The more severe of those two. violation() also checks whether a late failure is endless.
  std::optional<Failure> failure(int agent) { return std::max(own_failure(agent), failure_of(broken())); }
  std::optional<RunViolation> violation(int agent);
  /// What the agent does now, and why that is a failure if it is one.
  std::string sentence(int agent);
  /// As recurrent_class() of the present configuration.
  std::optional<int> recurrent();

 private:
  bool in_rounds() const { return simulator_.powers().clock != Clock::steps; }
  Value expected() const { return simulator_.expected(member(0), answer_); }
  /// The start of a lasso's cycle: the last earlier step with this configuration such that the moves since
  /// then can repeat forever. If only fair runs count, there is none unless the configuration is recurrent.
  std::optional<int> loop_start();
  std::string why_endless();
  void look_for_cycle();

  Simulator& simulator_;
  const Script& script_;
  Value answer_;
  Table<Configuration> seen_;
  std::vector<int> path_;
  bool is_new_ = true;
  Move last_move_;
  /// The first step with each configuration and place in the script's cycle of moves.
  std::map<std::pair<int, int>, int> first_met_;
  std::optional<int> cycle_start_;
  // By the number of a configuration:
  std::map<int, Predicates::Broken> broken_;
  std::map<int, std::optional<int>> recurrent_;
};

}  // namespace histree::protocols
