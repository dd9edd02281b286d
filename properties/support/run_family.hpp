// Families of runs on which a protocol fails. `verify NAME:N` replays one.
#pragma once

#include "verify/protocols/protocol_simulator.hpp"

namespace histree::protocols {

struct ScriptedRun {
  Script script;
  /// The witness is the most severe failure within so many steps.
  int steps = 0;
  /// In place of the claim's.
  std::optional<Model> model;
};

/// Registers the runs as witnesses of a claim about a protocol, and their networks as a family.
struct RunFamily {
  RunFamily(const std::string& name, const std::string& summary, const std::string& claim_name, int least_n,
            const std::function<ScriptedRun(int n)>& run, int greatest_n = most_agents);
};

}  // namespace histree::protocols
