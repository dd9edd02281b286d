// The audit game with one rule of the epoch weakened.
#include "verify/subjects/audit_game.hpp"

#include "properties/faults/audited_rules.hpp"
#include "properties/support/families.hpp"
#include "support/error.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::probing {
namespace {

/// `n` is the least size at which a search refutes it. Without one, only a family does.
template <class Weakened>
Claim faulty_game(const std::string& name, const std::string& statement, std::optional<int> n) {
  Claim claim{.name = "faulty-game-" + name,
              .statement = statement,
              .section = "3.12",
              .source = Source::planted_fault,
              .subject = std::make_shared<AuditGame>(std::make_shared<Weakened>())};
  if (n) claim.quick = {"--n " + std::to_string(*n)};
  return claim;
}

const Register<Claim> game_no_audit_claim(faulty_game<NoAudit>("no-audit",
                                                               "In the game, a count needs no audit.", 4));
const Register<Claim> game_one_stage_claim(
    faulty_game<OneStage>("one-stage", "In the game, one stage of the audit is enough.", 6));
const Register<Claim> game_no_sums_claim(faulty_game<NoTestOfSums>(
    "no-sums", "In the game, a class that splits need not weigh as much as its parts.", 5));
const Register<Claim> game_other_ball_claim(faulty_game<KeepsOtherBall>(
    "other-ball", "In the game, a ball that reaches another may leave that one as it is.", {}));
const Register<Claim> game_no_roll_call_claim(
    faulty_game<NoRollCall>("no-roll-call", "In the game, an epoch needs no roll call.", 3));
const Register<Claim> game_no_wait_claim(faulty_game<NoWait>("no-wait",
                                                             "In the game, an epoch needs no waiting step.",
                                                             3));

/// One agent is never counted, and class 3 loses one of its two. Its ball goes when it reaches the ball {1,
/// 2}, which then leaves through class 2, where nobody is missing.
Witness other_ball_play(int n) {
  if (n > AuditGame::most_players) throw InputError("other-ball-play has 8 to 30 agents");
  const auto splits = [](int u, int v) { return Probe{u, v, {1, 1}, {0, 1}}; };
  const auto even = [](int u, int v, Count a, Count c) { return Probe{u, v, {a, a}, {c, c}}; };
  const std::vector<AuditGame::Move> play = {
      {splits(0, 1), {1, 2, 4}},         // drops all but seven agents
      {splits(0, 2), {1, 2, 2, 2}},      // makes class 3
      {even(0, 1, 2, 1), {1, 2, 2, 2}},  // w(1) = 2
      {even(0, 2, 2, 1), {1, 2, 2, 2}},  // w(2) = 2
      {even(0, 3, 2, 1), {1, 2, 2, 1}},  // w(3) = 2, then the waiting step, and μ = 1/2
      {even(1, 2, 1, 1), {1, 2, 2, 1}},  // leaves the balls {2} and {3}
      {even(2, 1, 1, 1), {1, 2, 2, 1}},  // {3} and {1, 2}
      {even(3, 1, 1, 1), {1, 1, 2, 1}},  // {1, 2}, where the real rule has {1}
      {even(2, 0, 1, 2), {1, 1, 2, 1}}};
  Witness witness = AuditGame::witness_of(play, n);
  witness.claim = "faulty-game-other-ball";
  witness.failure = Failure::wrong;
  return witness;
}

const RegisterFamily other_ball_play_family({"other-ball-play",
                                             "A play in which faulty-game-other-ball outputs 7", 8,
                                             other_ball_play});

}  // namespace
}  // namespace histree::protocols::probing
