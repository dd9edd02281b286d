// The interface of the engines. A Question asks for the worst case of one claim on n agents of one model. A
// Method answers it with a Finding: the most severe failure that it found, as a witness, and the networks and
// times that it covered.
//
// The two halves of a finding are trusted differently. A witness is not trusted at all: verify() replays it
// in plain code. That nothing worse exists rests on the method, whose header gives the argument. A method is
// never given a model with a restriction that it does not declare in `honours`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engines/checkpoint.hpp"
#include "support/budget.hpp"
#include "support/progress.hpp"
#include "verify/claim.hpp"
#include "verify/coverage.hpp"

namespace histree {

/// The claim's subject, if it is an S.
template <class S>
const S* subject_of(const Claim& claim) {
  return dynamic_cast<const S*>(claim.subject.get());
}
template <class S>
bool is_about(const Claim& claim) {
  return subject_of<S>(claim) != nullptr;
}

/// What is the worst case of this claim over the model's networks of n agents?
struct Question {
  const Claim* claim = nullptr;
  Model model;
  int n = 0;
  /// An engine may use the bound to choose how far to look for a counterexample, never to prune.
  std::optional<std::int64_t> bound;
  /// Settings::horizon, for a method that objects to one.
  std::optional<int> horizon;

  template <class S>
  const S* subject() const {
    return subject_of<S>(*claim);
  }
  /// The least size that has a meaning for the claim in this model.
  int least_n() const { return std::max({1, claim->least_n, model.leaders}); }
  /// Whether a run that fails in this way is a counterexample.
  bool refuted_by(Failure failure, int time) const {
    return !claim->lower_bound && (failure != Failure::late || (bound && time >= *bound));
  }
};

/// Part `index` of `count`, from 0.
struct Shard {
  int index = 0;
  int count = 1;
  bool operator==(const Shard&) const = default;
};

/// The user's choices that are no part of the question.
struct Settings {
  int threads = 1;
  std::uint64_t seed = 1;
  Shard shard;
  std::optional<int> horizon;          ///< the last time that a bounded engine looks at
  std::optional<std::uint64_t> cases;  ///< how many cases the random engine tries
  std::string export_folder;           ///< where the solver's queries go as SMT-LIB, if anywhere
  /// Whether to test the promises of a fold (algorithms/fold.hpp) that a search relies on. By default they
  /// are tested for users' claims only.
  std::optional<bool> audit;
};

struct Context {
  Settings settings;
  const Budget& budget;
  Progress& progress;
  Checkpoint* checkpoint = nullptr;  ///< null without --state
};

/// An engine's answer. The witness is replayed and minimized before anybody believes it.
struct Finding {
  /// Nothing in the scope is worse than the witness. For a shard: nothing in its part.
  bool complete = false;
  /// The most severe failure found. If it is a late one, the worst time is its time plus one. Without any
  /// failure, the worst time is 0.
  std::optional<Witness> witness;
  /// Failures occur at arbitrarily late times, and the witness shows only one of them.
  bool unbounded = false;
  /// Set beside `unbounded` if every single run was shown to settle, so that only a common bound is lacking.
  bool all_settle = false;
  /// The networks, times and cases that were covered. The caller fills in the sizes of rivals from the claim.
  Coverage coverage;
  /// Why it is not complete, or anything else that a reader of the result should know.
  std::string note;
  std::map<std::string, std::uint64_t> explored;
  /// Of equally severe witnesses from different shards, an unsharded run reports the one of least rank.
  std::string rank;
  /// The algorithm's promises that the search relied on, by the names of their members.
  std::vector<std::string> trusted;
  /// The resource limit that ended the search, if the engine names one. The finding may still be complete up
  /// to some time.
  std::string stopped;
  /// For each measure that a protocol defines, the greatest value in any state that was reached.
  std::map<std::string, Value> most;
};

/// Which restrictions on networks a method keeps to. It is never given a question with any other.
struct Honours {
  bool shape = false;
  bool interval = false;
  bool is_static = false;
  bool adversary = false;
  bool distinct_inputs = false;

  /// A shape, an interval and static networks, which all lie among the connected ones.
  static Honours narrowing() { return {true, true, true}; }
  static Honours all() { return {true, true, true, true, true}; }
};

/// One way in which an engine answers questions. Add one with Register<Method> and to method_order().
struct Method {
  std::string engine;  ///< "search", "smt" or "random"
  std::string name;
  /// Whether it divides its work by Settings::shard. If not, shard 0 does it all.
  bool shards = false;
  /// Whether the method is meant for this claim at all.
  std::function<bool(const Claim&)> serves;
  /// Why it cannot take this model or size, if so.
  std::function<std::optional<std::string>(const Question&)> objection = [](const Question&) {
    return std::nullopt;
  };
  std::function<Finding(const Question&, Context&)> solve;
  /// Whether it relies on the promises of a fold, such as Fold::committed(), which the audit can then test.
  bool trusts = false;
  Honours honours;
  /// If set, it says whether the method is slow on this question. Unless the user names an engine, a later
  /// complete engine is then preferred.
  std::function<bool(const Question&)> slow;
  /// The version of its checkpoints. Raise it when the journals or the division among shards change. Keep the
  /// former method registered, later in the order, since saved work is resumed by the method that began it.
  int format = 1;
};

/// The names of all methods. Of an engine's methods that accept a question, the first one here takes it.
const std::vector<std::string>& method_order();

/// Why the method cannot take the question: a restriction that it does not honour, or its own objection.
std::optional<std::string> objection_of(const Method& method, const Question& question);

/// The engines that serve a claim, the best first.
std::vector<std::string> engines_for(const Claim& claim);

/// The named engine's method for the question, or the best complete one if `engine` is empty.
/// Throws an InputError that says why none can serve and names what can.
const Method& choose_method(const Question& question, const std::string& engine);

}  // namespace histree
