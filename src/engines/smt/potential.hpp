#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engines/smt/solver.hpp"

namespace histree::smt {

/// An implication between SMT-LIB formulas, for all real values of its variables.
struct ProofStep {
  std::string name;
  std::string statement;
  std::string variables;  ///< names, with spaces between
  std::vector<std::string> premises;
  std::string conclusion;
};

/// The arithmetic of the argument that a weighting of levels 0…k with total N ≤ k has N = n.
std::vector<ProofStep> potential_argument();

/// Nothing if the step is proved, and otherwise why it fails: values that break it, or premises that
/// contradict each other. Throws Undecided.
std::optional<std::string> flaw_in(const ProofStep& step, Solver& solver);

}  // namespace histree::smt
