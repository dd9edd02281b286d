#pragma once

#include <functional>

#include "verify/subject.hpp"

namespace histree {

/// One failure in one network.
struct Violation {
  int time = 0;
  int agent = 0;
  Failure failure = Failure::wrong;
  std::string sentence;
};
using Lapse = Violation;

/// What a lemma met in one network.
struct Examination {
  std::vector<Violation> violations;
  std::uint64_t compared = 0;  ///< cases in which its premise held, and its conclusion was tested
  std::uint64_t skipped = 0;   ///< cases that it left out
};

/// A statement about each single network, given as the function that lists its failures up to a time.
/// A failure at time t must depend on the first t steps only.
class Lemma : public Subject {
 public:
  using Violations = std::function<std::vector<Violation>(const Network&, const Model&, int horizon)>;
  using Lapses = Violations;

  using Examine = std::function<Examination(const Network&, const Model&, int horizon)>;

  /// Each network counts as one case.
  explicit Lemma(Violations violations, Assumptions assumes = {});
  /// `earliest` is a formula, as in bounds, for the first time at which the lemma could fail.
  explicit Lemma(Examine examine, Assumptions assumes = {}, std::string earliest = "1")
      : examine_(std::move(examine)), assumes_(assumes), earliest_(std::move(earliest)) {}

  Examination examine(const Network& network, const Model& model, int horizon) const {
    return examine_(network, model, horizon);
  }

  /// A promise that a network without a violation at some time has none later. Only built-in claims are
  /// believed.
  virtual bool stays_settled() const { return false; }

  int earliest_failure(const Model& model, int n) const override;
  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  std::optional<Witness> observe(const std::vector<Network>& networks, const Model& model,
                                 int horizon) const override;

 private:
  Examine examine_;
  Assumptions assumes_;
  std::string earliest_;
};

}  // namespace histree
