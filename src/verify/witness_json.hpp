#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/json.hpp"
#include "verify/witness.hpp"

namespace histree {

/// A witness that names no model gets its claim's, fitted to its networks.
Witness witness_from_json(const Field& field);
Json to_json(const Witness& witness);
/// The oldest version of the file format whose readers understand this witness correctly.
int version_for(const Witness& witness);

bool schedule_has(const Witness& witness, const std::string& field);
/// Whether the witness is a play of the audit game. Its network then only gives the number of agents.
inline bool is_play(const Witness& witness) { return schedule_has(witness, "play"); }

protocols::Trace trace_from_json(const Field& field, int agents);
Json to_json(const protocols::Trace& trace);

/// Witnesses of any size, named NAME:N wherever a file is expected. Add one with Register<WitnessFamily>.
struct WitnessFamily {
  std::string name;
  std::string summary;
  int least_n = 2;
  std::function<Witness(int n)> witness;
};

/// The witnesses that a command-line operand names: a witness file, a report, or a family.
std::vector<Witness> load_witnesses(const std::string& operand);

std::string name_of(Failure failure);

}  // namespace histree
