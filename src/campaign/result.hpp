#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engines/engine.hpp"

namespace histree {

enum class Verdict { holds, refuted, inconclusive };

/// The answer to one question, as reports and the ledger hold it.
struct Result {
  std::string claim;
  int n = 0;
  Model model;
  std::string engine;
  std::string method;
  std::string formula;
  std::optional<std::int64_t> bound;
  /// Absent if no time serves all runs. Unless `complete`, it is only the worst seen.
  std::optional<int> worst;
  Verdict verdict = Verdict::inconclusive;
  bool complete = false;
  Coverage coverage;
  std::string note;
  std::map<std::string, std::uint64_t> explored;
  std::optional<std::uint64_t> seed;
  /// Set in the result of one shard, where `complete` speaks of its part alone.
  std::optional<Shard> shard;
  std::string rank;  ///< as in Finding
  std::string program_version;
  double seconds = 0;
  std::optional<Witness> witness;
  std::optional<int> horizon;  ///< the user's --horizon
  /// Why the work ended before the engine was done, such as "time limit". Empty if it did not.
  std::string stopped;
  std::string build;                  ///< of the program that ran a shard
  std::vector<std::string> trusted;   ///< as in Finding
  bool audited = false;               ///< whether this run tested those promises
  bool lower_bound = false;           ///< as in Claim
  int revision = 0;                   ///< likewise
  int method_format = 1;              ///< as in Method
  bool all_settle = false;            ///< as in Finding
  std::map<std::string, Value> most;  ///< likewise

  bool sampled() const { return engine == "random"; }
  /// Whether `worst` is the worst case of the whole model, and no mere lower bound.
  bool exact() const { return complete && !shard && coverage.whole(); }
  /// Whether every run settles, if that is decided. Only a witness can show that one does not.
  std::optional<bool> settles() const;
  /// Whether one time serves all runs, if that is decided.
  std::optional<bool> bounded() const;
  bool tight() const { return verdict == Verdict::holds && complete && bound && worst == bound; }
  /// The witness, if it refutes the claim. What refutes a lower bound is that no witness is worse.
  const Witness* counterexample() const {
    return verdict == Verdict::refuted && witness && !lower_bound ? &*witness : nullptr;
  }
  /// What it covers, in a sentence.
  std::string scope() const;
};

/// Sets the rivals of the result's coverage, which follow from its claim.
void name_rivals(const Claim& claim, Result& result);
/// Whether the witness refutes the claim with no promise of the algorithm's. That a run of a fold is endless
/// rests on its write(), so such a witness has to break the bound too.
bool refuted_without_promises(const Result& result);
/// The greatest value of each measure: the protocol's own, and the library's of states and messages.
std::map<std::string, Value> greatest_measures(const Result& result);
/// Why the work could not have refuted the claim, if so.
std::optional<std::string> vacuity(const Result& result);
/// Makes a result that holds inconclusive; the second does so if it is vacuous.
void withhold(Result& result, const std::string& reason);
void withhold_if_vacuous(Result& result);

/// Whether both are about the same claim, model and n, and so about the same worst case.
bool same_question(const Result& a, const Result& b);
/// Whether `a` found a later worst time than `b`. Having no worst time is the latest.
bool exceeds(const Result& a, const Result& b);
/// The worst time as a number, "unbounded" or "never".
std::string worst_text(const Result& result);
/// The formula, or for a lower bound "at least 2n-1" or "never".
std::string bound_text(const std::string& formula, bool lower_bound);
inline std::string bound_text(const Result& result) { return bound_text(result.formula, result.lower_bound); }
/// How the formula was understood. Empty if there is none.
std::string formula_reading(const Result& result);
/// The model in words, with the rivals.
std::string model_text(const Result& result);
/// The verdict with all that limits it, such as "holds up to time 10, tight".
std::string verdict_text(const Result& result);
/// The question in words, for messages: "norris at n = 9 (static, simple, …)".
std::string question_text(const Result& result);

std::string name_of(Verdict verdict);

}  // namespace histree
