// The findings on one screen, and that none is shown without its grounds.
#include "findings/findings.hpp"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "campaign/store/ledger.hpp"
#include "harness/harness.hpp"
#include "render/text/screen.hpp"

namespace histree::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;
using ::testing::Not;

const std::vector<Result>& shipped_ledger() {
  static const std::vector<Result> ledger = load_ledger("bounds");
  return ledger;
}

void expect_one_screen(const std::string& text, int most_lines) {
  EXPECT_LE(std::ranges::count(text, '\n'), most_lines) << text;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) EXPECT_LE(line.size(), 110) << line;
}

/// The screen after a change to the results for one claim at one size.
std::string screen_with(const std::string& claim, int n, const std::function<void(Result&)>& change) {
  std::vector<Result> results = shipped_ledger();
  for (Result& result : results) {
    if (result.claim == claim && result.n == n) change(result);
  }
  return screen_text(results, shipped_ledger(), false);
}

TEST(Findings, TheLedgerBearsOutEachOne) {
  using enum PaperFinding::Kind;
  for (const auto kind : {headline, correction, clarification, problem}) {
    for (const Assessment& assessment : assess(kind, shipped_ledger()))
      EXPECT_TRUE(assessment.confirmed()) << assessment.finding->paper << assessment.doubt;
  }
  EXPECT_EQ(assess(problem, {}).size(), 13);
}

TEST(Findings, EachCitedTheoremIsStatedInCoq) {
  std::stringstream statements;
  for (const auto& page : std::filesystem::directory_iterator("bounds/proofs/statements")) {
    if (page.path().extension() == ".v") statements << std::ifstream(page.path()).rdbuf();
  }
  std::set<std::string> cited;
  for (const PaperFinding& finding : paper_findings()) {
    cited.insert(finding.proof.theorems.begin(), finding.proof.theorems.end());
    EXPECT_TRUE(finding.kind != PaperFinding::Kind::headline || !finding.proof.theorems.empty());
  }
  for (const Claim* claim : claims()) {
    for (const std::string& theorem : theorems_about(claim->name)) cited.insert(theorem);
  }
  EXPECT_GE(cited.size(), 10);
  for (const std::string& theorem : cited)
    EXPECT_THAT(statements.str(), HasSubstr("\nDefinition " + theorem + " :")) << theorem;
}

TEST(Findings, AnAnswerGivesWayToAResultAgainstIt) {
  const std::string refuted =
      screen_with("fast-stabilizing-counting", 4, [](Result& result) { result.verdict = Verdict::refuted; });
  EXPECT_THAT(refuted,
              HasSubstr("2  IN DOUBT: the verdict on fast-stabilizing-counting at n = 4 is 'refuted'"));
  EXPECT_THAT(refuted, Not(HasSubstr("can stabilize in 2n-3")));
  EXPECT_THAT(screen_with("norris", 9, [](Result& result) { result.verdict = Verdict::holds; }),
              HasSubstr("forever? IN DOUBT"));
  const auto overshoot = [](Result& result) { result.worst = result.sampled() ? 99 : result.worst; };
  EXPECT_THAT(screen_with("stabilizing-counting", 5, overshoot),
              HasSubstr("IN DOUBT: the results for stabilizing-counting disagree"));
}

TEST(Findings, SayWhenTheyRestOnTheLedger) {
  EXPECT_THAT(screen_text({}, shipped_ledger(), false),
              ContainsRegex("Yes: Counting can stab[^\n]*.ledger."));
  EXPECT_THAT(screen_text(shipped_ledger(), shipped_ledger(), false), Not(HasSubstr("ledger")));
  EXPECT_THAT(screen_text({}, {}, false), Not(HasSubstr("Yes")));
}

TEST(Findings, TheQuickSuiteFitsAScreenEvenWithARegression) {
  const Scratch scratch;
  std::vector<Result> ledger = shipped_ledger();
  std::ranges::find(ledger, "known-size", &Result::claim)->bound = 99;
  save_ledger(scratch.path(), ledger);
  const Outcome outcome = run_histree("suite quick --ledger " + scratch.path());
  EXPECT_EQ(outcome.code, 1);
  EXPECT_LE(std::ranges::count(outcome.out + outcome.err, '\n'), 50) << outcome.out << outcome.err;
  expect_one_screen(outcome.out.substr(0, outcome.out.find("REGRESSION")), 46);
  EXPECT_THAT(outcome.out, ContainsRegex("^The paper's headline.*2n-2.*3n-2.*Norris.*fails first at n = 9.*"
                                         "correction.*13 .*Other claims.*caught.*REGRESSION: known-size"));
  for (const char* text : {"IN DOUBT", "Not decided", "faulty-"})
    EXPECT_THAT(outcome.out, Not(HasSubstr(text)));
}

TEST(Findings, TheListHasALineForEachClaim) {
  const std::string brief = run_histree("list").out;
  const std::string full = run_histree("list --all").out;
  expect_one_screen(brief, 115);
  for (const Claim* claim : claims()) {
    const bool left_out = is_planted_fault(claim->name) || is_minor_probe(claim->name);
    EXPECT_EQ(brief.find("\n  " + claim->name + ' ') == std::string::npos, left_out) << claim->name;
    EXPECT_THAT(full, HasSubstr(claim->statement));
  }
  EXPECT_THAT(brief,
              ContainsRegex("3.6 Asynchronous networks.*asynchronous-rounds +paper +fails at n = 3\n"));
  EXPECT_EQ(nlohmann::json::parse(run_histree("list --json").out)["claims"].size(), claims().size());
}

}  // namespace
}  // namespace histree::testing
