// The random engine for all claims but protocols: hill climbing with random restarts. A climb samples fresh
// networks, and then mutates the worst of them, keeping each mutation whose failure is at least as severe.
// The engine can refute a claim and can never prove one, so its findings are never complete. A refutation is
// sound because its witness is replayed like any other. The cases follow from the seed, so a run can be
// repeated, or resumed from a checkpoint.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "engines/engine.hpp"

namespace histree {

/// The default number of cases is cut short after this long, for claims whose runs are costly.
constexpr double default_sampling_seconds = 20;
/// How long after the budget a case may still end. One that is cut off does not count.
constexpr double case_grace_seconds = 0.1;

std::string why_sampling_ended(bool refuted, const Budget& budget, bool cases_left);

/// What some consecutive cases of a random search have shown. Cases are numbered from 1.
struct Sample {
  std::optional<Witness> most_severe;  ///< the first of the most severe failures
  std::uint64_t most_severe_case = 0;
  std::uint64_t sampled = 0;
  std::uint64_t varied = 0;

  std::uint64_t cases() const { return sampled + varied; }
  /// Takes in the sample of later cases.
  void add(Sample later);
};

/// Generates and runs the cases for one question. It finds failures through the Subject's interface alone,
/// and knows no algorithm.
class Climber {
 public:
  Climber(const Question& question, const Settings& settings);

  /// The last time that is observed.
  int horizon() const { return horizon_; }
  /// The number of steps that are drawn. The last of them repeats.
  int steps() const { return steps_; }
  /// Whether there is anything to draw. A claim about two networks may have no possible size for the second.
  bool has_cases() const { return !sizes_.empty(); }
  bool refutes(const std::optional<Witness>& witness) const;

  /// Samples networks, and then varies the worst of them, keeping each change that settles no earlier.
  /// The cases follow number `before`, and depend on nothing else but the seed and `planned`.
  /// It ends early at a wrong run, with the budget, or when `goes_on` says no to the number of the next case.
  Sample climb(std::uint64_t before, std::uint64_t planned, const Budget& budget,
               const std::function<bool(std::uint64_t)>& goes_on) const;

  /// A witness at least as severe, shrunk by RapidCheck for as long as the budget lasts.
  Witness shrunk(Witness witness, const Budget& budget) const;

 private:
  std::optional<Witness> observe(std::vector<Network> networks) const;

  const Question& question_;
  std::uint64_t seed_;
  int horizon_;
  int steps_;
  /// The choices for the sizes of a case's networks. A choice is listed several times to make it more likely.
  std::vector<std::vector<int>> sizes_;
};

}  // namespace histree
