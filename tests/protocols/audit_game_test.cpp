// The audit of congested-counting-audited as a game.
#include "verify/subjects/audit_game.hpp"

#include <gmock/gmock.h>

#include "campaign/check.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "properties/faults/audited_rules.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols::probing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

Result searched_game(const std::shared_ptr<const EpochRules>& rules, AuditGame::EmptyClass empty, int n) {
  Job job = plan_jobs("congested-audit-game --n " + std::to_string(n)).at(0);
  Claim claim = *job.question.claim;
  claim.subject = std::make_shared<AuditGame>(rules, empty);
  job.question.claim = &claim;
  return check(job, Budget());
}

TEST(AuditGame, TakesTheKnownNumbersOfProbesAndSpeaksOfTheRules) {
  std::vector<std::int64_t> probes;
  for (const Result& result : testing::check_line("congested-audit-game --n 2..5")) {
    EXPECT_EQ(result.verdict, Verdict::holds);
    EXPECT_TRUE(result.coverage.rules_only);
    probes.push_back(result.worst.value_or(-1));
  }
  EXPECT_THAT(probes, ::testing::ElementsAre(1, 4, 8, 12));
}

TEST(AuditGame, EndingAtAnEmptyClassChangesNoResult) {
  using enum AuditGame::EmptyClass;
  const std::vector<std::pair<std::shared_ptr<const EpochRules>, int>> cases = {
      {std::make_shared<EpochRules>(), 4},   {std::make_shared<NoAudit>(), 4},
      {std::make_shared<OneStage>(), 4},     {std::make_shared<OneStage>(), 6},
      {std::make_shared<NoTestOfSums>(), 4}, {std::make_shared<NoTestOfSums>(), 5},
      {std::make_shared<NoWait>(), 3}};
  for (const auto& [rules, n] : cases) {
    const Result reduced = searched_game(rules, aborts_at_once, n);
    const Result plain = searched_game(rules, waits_for_the_roll_call, n);
    EXPECT_EQ(reduced.verdict, plain.verdict) << n;
    EXPECT_EQ(reduced.witness.value_or(Witness{}).time, plain.witness.value_or(Witness{}).time) << n;
    EXPECT_LT(reduced.explored.at("positions"), plain.explored.at("positions")) << n;
  }
}

TEST(AuditGame, APlayFoolsTheRuleThatKeepsTheOtherBallAndNotTheRealOne) {
  const Witness play = load_witnesses("other-ball-play:8").at(0);
  const Replay fooled = verify(find_claim(play.claim), play);
  EXPECT_EQ(fooled.failure, Failure::wrong);
  EXPECT_THAT(fooled.sentence, HasSubstr("8 agents outputs 7"));
  const Replay real = verify(find_claim("congested-audit-game"), play);
  EXPECT_FALSE(real.failure);
  EXPECT_THAT(real.sentence, HasSubstr("Probe 9 is no move"));
}

TEST(AuditGame, APlayIsNeverShownAsANetwork) {
  for (const char* line : {"draw other-ball-play:8 --to svg", "convert other-ball-play:8 --to txt",
                           "run other-ball-play:8 --algorithm congested-counting-audited"}) {
    const testing::Outcome outcome = testing::run_histree(line);
    EXPECT_EQ(outcome.code, 2) << line;
    EXPECT_THAT(outcome.err, HasSubstr("a play of the audit game has no network")) << line;
  }
  EXPECT_THAT(testing::run_histree("check faulty-game-no-audit --n 4").out,
              AllOf(HasSubstr("In a play of the game"), Not(HasSubstr("step"))));
}

TEST(AuditGame, ReadsAPlayWithItsKeysInAnyOrder) {
  Witness play = AuditGame::witness_of({{{0, 1, {2, 2}, {1, 1}}, {1, 1}}}, 4);
  play.schedule = R"({"play": [{"loyal": [1, 1], "c": [1, 1], "a": [2, 2], "pair": [0, 1]}]})";
  EXPECT_EQ(verify(find_claim("faulty-game-no-audit"), play).failure, Failure::wrong);
}

TEST(AuditGame, RefusesAPlayThatMiscountsTheLinks) {
  // The leader hears one of three agents, and yet all three hear the leader.
  Witness play = AuditGame::witness_of({{{0, 1, {1, 1}, {1, 1}}, {1, 3}}}, 4);
  EXPECT_THAT(verify(find_claim("faulty-game-no-audit"), play).sentence, HasSubstr("Probe 1 is no move"));
  play.schedule = R"({"play": 1})";
  EXPECT_THAT(verify(find_claim("faulty-game-no-audit"), play).sentence, HasSubstr("no play of 1 probes"));
}

}  // namespace
}  // namespace histree::protocols::probing
