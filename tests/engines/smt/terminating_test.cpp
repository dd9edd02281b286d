#include "algorithms/paper/terminating.hpp"

#include <gmock/gmock.h>

#include "algorithms/paper/stabilizing.hpp"
#include "campaign/check.hpp"
#include "engines/smt/number.hpp"
#include "network/all_networks.hpp"
#include "properties/faults/variants.hpp"
#include "verify/settling.hpp"
#include "verify/verify.hpp"
#include "workbench.hpp"

namespace histree::smt {
namespace {

using ::testing::HasSubstr;

Claim users_claim(Algorithm algorithm) {
  return {.name = "mine", .subject = std::make_shared<Settling>(std::move(algorithm)), .bound = "3n-2"};
}

Result solved_claim(const Claim& claim, int n) {
  const Question question{.claim = &claim, .n = n, .bound = 3 * n - 2};
  return check({question, claim.bound, &choose_method(question, "smt")}, Budget());
}

Result solved_variant(FoldFactory start, int n) {
  return solved_claim(users_claim(with_fold(terminating_counting(), std::move(start))), n);
}

/// Facts 1 to 4 on a whole unknown tree, with no lemma and no induction. Classes are intervals of agents.
bool can_rest_without_cut(int n, int last) {
  Workbench bench;
  Formula formula(bench.budget);
  using Table = std::vector<std::vector<Term>>;
  Table joined(last + 1, std::vector<Term>(n, never));  // with the agent before
  Table counted(last + 1, std::vector<Term>(n, always));
  Table guessed(last + 1, std::vector<Term>(n, never));
  for (int t = 0; t <= last; ++t) {
    for (int p = 1; p < n; ++p) {
      if (p > 1) joined[t][p] = formula.variable("joined") && (t == 0 ? always : joined[t - 1][p]);
      counted[t][p] = formula.variable("counted");
      guessed[t][p] = formula.variable("guessed") && !counted[t][p];
      formula.require(implies(
          joined[t][p], iff(counted[t][p], counted[t][p - 1]) && iff(guessed[t][p], guessed[t][p - 1])));
    }
  }
  const auto same = [&](int t, int p, int q) {
    return all_of({joined[t].begin() + std::min(p, q) + 1, joined[t].begin() + std::max(p, q) + 1});
  };
  std::vector<Term> covered(n, never);
  std::vector<Number> guesses(n);  // by the first agent of their nodes
  for (int t = last; t >= 0; --t) {
    for (int p = 0; p < n; ++p) {
      covered[p] = covered[p] || counted[t][p];
      guesses[p] = guesses[p] + Number::of(guessed[t][p] && !joined[t][p]);
      guesses[p].above.resize(n, never);
    }
    if (t == 0) break;
    Term tells = never;
    for (int p = 0; p < n; ++p) {
      Term only_child = always;
      Term all_covered = always;
      Term all_counted = always;
      Number agents;
      Number weight;
      for (int q = 0; q < n; ++q) {
        const Term sibling = same(t - 1, p, q) && !same(t, p, q);
        formula.require(!all_of({sibling, guessed[t][p], guessed[t][q]}));
        only_child = only_child && !sibling;
        all_covered = all_covered && implies(same(t - 1, p, q), covered[q]);
        all_counted = all_counted && implies(same(t - 1, p, q), counted[t][q]);
        agents = agents + Number::of(same(t, p, q));
        weight = weight + only_if(same(t, p, q), guesses[q]);
        weight.above.resize(n, never);
      }
      formula.require(implies(guessed[t][p] && only_child, !at_most(agents, weight)));
      formula.require(implies(counted[t - 1][p] && all_covered, all_counted));
      tells = tells || (!(counted[t - 1][p] && all_counted) && (counted[t][p] || guessed[t][p]));
    }
    formula.require(tells);
  }
  return bench.solve(formula, !all_of(covered)).has_value();
}

TEST(SmtTerminating, TheLemmasGiveTheLastLevelThatTheFactsAloneDo) {
  for (const int n : {2, 3, 4, 5}) {
    const int cut = solved("terminating-counting --n " + std::to_string(n)).worst.value() - n;
    EXPECT_TRUE(can_rest_without_cut(n, cut - 1)) << n;
    EXPECT_FALSE(can_rest_without_cut(n, cut)) << n;
  }
}

TEST(SmtTerminating, AgreesWithPlainEnumeration) {
  for (const std::string line : {"--n 2 --graphs multi:1 --inputs 2", "--n 3"}) {
    const Question question = question_of("terminating-counting " + line);
    const int steps = 3 * question.n - 2;
    std::optional<int> worst = 0;
    for_each_network(question.n, question.model, steps, [&](const Network& network) {
      const Witness late = question.claim->subject->observe({network}, question.model, steps).value();
      worst =
          late.failure == Failure::late ? std::max<std::optional<int>>(worst, late.time + 1) : std::nullopt;
      return worst.has_value();
    });
    EXPECT_EQ(solved("terminating-counting " + line).worst, worst) << line;
  }
}

TEST(SmtTerminating, AgreesWithTheSearch) {
  for (const std::string options : {"--n 4", "--n 3 --graphs multi:2", "--n 3 --inputs 2"}) {
    const std::string line = "terminating-counting " + options;
    const Result result = solved(line);
    EXPECT_TRUE(result.complete) << line;
    EXPECT_EQ(result.worst, testing::check_line(line + " --engine search --threads 1").at(0).worst) << line;
  }
}

TEST(SmtTerminating, FindsTheExactWorstTimeWhateverTheBound) {
  for (const auto& [bound, verdict] :
       {std::pair("n", Verdict::refuted), {"3n-4", Verdict::refuted}, {"3n-3", Verdict::holds}}) {
    const Result result = solved(std::string("terminating-counting --n 9 --graphs multi --bound ") + bound);
    EXPECT_EQ(result.verdict, verdict);
    EXPECT_EQ(result.worst, 24);
    EXPECT_THAT(
        result.scope(),
        ::testing::StartsWith(
            "all networks and all times; of the algorithm's rules, not its code; Z3 is handed five facts"));
  }
}

TEST(SmtTerminating, RefutesEachPlantedRuleFromTheLeastSizeOn) {
  for (const auto& [fault, least] : {std::pair("faulty-short-wait", 2),
                                     {"faulty-light-node", 3},
                                     {"faulty-light-node --graphs simple", 4},
                                     {"faulty-sibling-guesses", 4}}) {
    for (const Result& result : testing::check_line(fault + std::string(" --n 2..6 --engine smt"))) {
      SCOPED_TRACE(question_text(result));
      EXPECT_EQ(result.verdict, result.n < least ? Verdict::inconclusive : Verdict::refuted);
      EXPECT_EQ(verify(find_claim(result.claim), result.witness.value()).failure,
                result.n < least ? Failure::late : Failure::wrong);
    }
  }
}

class OtherWait : public FoldOf<OtherWait, TerminatingCounting> {
 public:
  explicit OtherWait(int more) : more_(more) {}

 protected:
  Count steps_to_confirm(Count estimate) const override { return estimate < 3 ? estimate : estimate + more_; }

 private:
  int more_;
};

TEST(SmtTerminating, RefutesAWaitThatIsTooShortOrTooLongForLargerEstimates) {
  const Result hasty = solved_variant(fold_of<OtherWait>(-1), 4);
  EXPECT_EQ(hasty.verdict, Verdict::refuted);
  EXPECT_THAT(hasty.witness.value().sentence, HasSubstr("outputs 3"));
  const Result slow = solved_variant(fold_of<OtherWait>(2), 4);
  EXPECT_EQ(slow.verdict, Verdict::refuted);
  EXPECT_EQ(slow.worst, 11);
}

/// Whatever its estimate is, it says 4.
class SaysFour : public FoldOf<SaysFour, TerminatingCounting> {
 public:
  using FoldOf::FoldOf;
  Output output() const override { return TerminatingCounting::output() ? Output(4) : std::nullopt; }
};

TEST(SmtTerminating, ASolutionThatDoesNotReplayRefutesNothing) {
  const GuessRules faulty{.guessable = [](bool) { return true; }};
  EXPECT_EQ(solved_variant(fold_of<TerminatingCounting>(faulty), 4).verdict, Verdict::refuted);
  const Result result = solved_variant(fold_of<SaysFour>(faulty), 4);
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_THAT(result.note, HasSubstr("the code was not wrong"));
}

TEST(SmtTerminating, NoRuleCanGoUnnoticed) {
  for (const GuessRules& rules :
       {GuessRules{.guesser = [](Count, Count) { return true; }},
        GuessRules{
            .guesser = [](Count anonymity, Count children) { return anonymity == 1 && children == 1; }},
        GuessRules{.heavy = [](int weight, Count guess) { return weight >= guess && guess != 3; }}}) {
    EXPECT_THAT(solved_variant(fold_of<TerminatingCounting>(rules), 4).note,
                HasSubstr("count a node wrongly"));
  }
}

class OtherSettling : public Settling {
  using Settling::Settling;
};

TEST(SmtTerminating, ProvesTheAlgorithmUnderAnyNameAndNoLookAlike) {
  EXPECT_EQ(solved_claim(users_claim(terminating_counting()), 4).verdict, Verdict::holds);

  Algorithm other_problem = terminating_counting();
  other_problem.problem.answer = [](const std::vector<Label>&) { return Value(4); };
  Claim other_subject = users_claim(terminating_counting());
  other_subject.subject = std::make_shared<OtherSettling>(terminating_counting());
  // No query has so great a guess.
  const GuessRules trusting{.heavy = [](int weight, Count guess) { return weight >= guess || guess == 99; }};
  for (Claim claim : {users_claim(with_fold(terminating_counting(), fold_of<SaysFour>())),
                      users_claim(with_fold(terminating_counting(), fold_of<TerminatingCounting>(trusting))),
                      users_claim(other_problem), other_subject}) {
    claim.name = "terminating-counting";
    const Result result = solved_claim(claim, 4);
    EXPECT_EQ(result.verdict, Verdict::inconclusive);
    EXPECT_THAT(result.note, HasSubstr("a variant may differ"));
  }
}

TEST(SmtStabilizing, GoesByTheAlgorithmAndNotByTheName) {
  EXPECT_EQ(solved_claim(users_claim(stabilizing_counting()), 3).worst, 4);
  EXPECT_EQ(solved("faulty-no-fallback-average --n 3").verdict, Verdict::refuted);

  Algorithm uninformed = stabilizing_counting();
  uninformed.assumes.leaders = Leaders::any;
  for (Claim claim :
       {find_claim("faulty-second-level"), find_claim("faulty-first-answer"), users_claim(uninformed),
        users_claim(with_fold(average_consensus(), uninformed.start))}) {
    claim.name = "stabilizing-counting";
    EXPECT_THAT(engines_for(claim), ::testing::Not(::testing::Contains("smt")));
  }
}

}  // namespace
}  // namespace histree::smt
