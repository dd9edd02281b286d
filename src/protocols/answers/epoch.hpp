// One epoch of congested-counting-audited, as a state machine over the transcript that loyal agents share. It
// says what to ask next and reads the answer. How an answer is found is left to congested_audited.hpp.
#pragma once

#include "protocols/answers/classes.hpp"

namespace histree::protocols::probing {

/// A positive fraction in lowest terms.
struct Fraction {
  Count numerator = 1;
  Count denominator = 1;
  /// This orders states. It is not the order of the values.
  auto operator<=>(const Fraction&) const = default;
};

/// A class that split while it had a weight.
struct Ancestor {
  Count weight = 0;
  ClassSet descendants;  ///< among the present classes
  auto operator<=>(const Ancestor&) const = default;
};

/// All that the transcript of an epoch has told so far.
struct Epoch {
  /// In `count` and `audit` a probe comes next, in `wait` one idle step, and in `roll_call` one query.
  enum class Part { count, wait, audit, roll_call, done, aborted };

  Part part = Part::count;
  Classes classes;
  std::vector<Ancestor> ancestors;
  Count total = 0;  ///< N, from the end of the first count on
  Fraction mu;
  std::vector<ClassSet> balls;  ///< disjoint; the next to probe from is the first
  int called = 0;               ///< the class that the roll call asks for

  /// The set U of the next probe.
  ClassSet probe_from() const { return classes.all_weighed() ? balls.front() : classes.weighed(); }
  /// Whether μ·w(x) is a whole number.
  bool fits(int x) const { return classes.weights[x] % mu.denominator == 0; }

  auto operator<=>(const Epoch&) const = default;
};

/// How an epoch goes on after each answer. A query that finds nothing aborts the epoch, and is not passed
/// here. A planted fault overrides one of the virtual rules.
class EpochRules {
 public:
  virtual ~EpochRules() = default;

  /// The probe is one from epoch.probe_from(), in the epoch whose floods take `guess` = D steps.
  Epoch after_probe(Epoch epoch, const Probe& probe, Count guess) const;
  Epoch after_wait(Epoch epoch) const;
  /// The class `called` has a member.
  Epoch after_call(Epoch epoch) const;
  virtual bool calls_the_roll() const { return true; }

 protected:
  /// Whether each ancestor weighs as much as its descendants.
  virtual bool sums_agree(const Epoch& epoch) const;
  /// Whether N is at most D.
  virtual bool is_small_enough(Count total, Count guess) const;
  virtual bool waits() const { return true; }
  /// The greatest fraction j/w(x) below μ, if there is one.
  virtual std::optional<Fraction> next_mu(const Epoch& epoch) const;
  /// What replaces two balls, after an even probe from one has reached the class v of the other.
  virtual ClassSet merged(const ClassSet& /*other*/, int v) const { return {v}; }

 private:
  Epoch after_count(Epoch epoch, Count guess) const;
  Epoch after_even_probe_from_ball(Epoch epoch, int v) const;
  Epoch with_next_ball(Epoch epoch) const;
};

}  // namespace histree::protocols::probing
