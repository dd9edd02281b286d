#pragma once

#include <string>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// What is known of one claim, in one model and against one bound.
struct Series {
  /// The most telling result for each n, by n. Never empty.
  std::vector<Result> results;
  /// The engines that took part, the best first.
  std::vector<std::string> engines;

  /// The refuted result of least n, or null.
  const Result* counterexample() const;
};

/// Whether both are about the same claim, model and bound.
bool same_series(const Result& a, const Result& b);

/// The series in the order in which their first results come.
std::vector<Series> all_series(const std::vector<Result>& results);

/// 0 for search, 1 for smt and 2 for the rest.
int engine_order(const std::string& engine);

/// How `model` differs from the claim's own, in short words such as "multi:2" and "leaders=2".
std::vector<std::string> differences(const std::string& claim, const Model& model);

/// The claim of this name, or null if this program has none.
const Claim* known_claim(const std::string& name);
/// What it means that the result refutes a built-in claim, such as "an error of the paper". May be empty.
std::string finding_of(const Result& result);
bool is_planted_fault(const std::string& claim);

}  // namespace histree
