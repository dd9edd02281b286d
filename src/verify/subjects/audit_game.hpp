// One epoch of congested-counting-audited as a game, which abstracts from the floods and the network. An
// agent is loyal while it still takes part in the epoch. The adversary chooses the outcome of each probe, and
// may drop any loyal agents. Its only constraint is that the links between two classes, counted from either
// side, must agree. So the game over-approximates the networks: it can do all that a network can, for any
// guess D of the diameter, and more.
#pragma once

#include <memory>

#include "protocols/answers/epoch.hpp"
#include "verify/subject.hpp"

namespace histree::protocols::probing {

class AuditGame : public Subject {
 public:
  /// The number of loyal agents in each class.
  using Loyal = std::vector<int>;

  struct Position {
    Epoch epoch;
    Loyal loyal;
  };

  /// A probe, and who is loyal after it. That includes the waiting step, if it comes next.
  struct Move {
    Probe probe;
    Loyal loyal;
    bool operator==(const Move&) const = default;
  };

  static constexpr int most_players = 30;

  /// A class with no loyal agent is never probed again, and fails the roll call. So the game may end the
  /// epoch as soon as there is one, which saves most positions.
  enum class EmptyClass { aborts_at_once, waits_for_the_roll_call };

  explicit AuditGame(std::shared_ptr<const EpochRules> rules, EmptyClass empty = EmptyClass::aborts_at_once)
      : rules_(std::move(rules)),
        aborts_early_(empty == EmptyClass::aborts_at_once && rules_->calls_the_roll()) {}

  static Position start(int n) { return {{}, {1, n - 1}}; }
  /// All moves where no link has a greater multiplicity than this. There are none once the epoch is over.
  std::vector<Move> moves(const Position& position, int n, int multiplicity) const;
  Position after(const Position& position, const Move& move) const;
  /// An epoch is wrong if it ends with another number than n, or if it aborts although nobody was dropped.
  /// If nobody was dropped and it goes on, it is late.
  static std::optional<Failure> failure(const Position& position, int n);

  /// The witness of a play. Its time counts probes, and its network serves only to give n.
  static Witness witness_of(const std::vector<Move>& play, int n);

  std::optional<std::string> objection(const Model& model) const override;
  Replay replay(const Witness& witness) const override;
  /// A failure is a play of the game, so no network shows one.
  std::optional<Witness> observe(const std::vector<Network>& /*networks*/, const Model& /*model*/,
                                 int /*horizon*/) const override {
    return {};
  }

 private:
  std::shared_ptr<const EpochRules> rules_;
  bool aborts_early_;
};

}  // namespace histree::protocols::probing
