#include "render/page/page.hpp"

#include <gmock/gmock.h>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "verify/claim.hpp"

namespace histree::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

TEST(Page, HasEveryClaimAndEachResultWithItsScope) {
  const std::vector<Result> results = check_line("stabilizing-counting --n 2..3 --bound 3 --threads 1");
  const std::string html = page_html({.results = results, .all_claims = true});
  for (const Claim* claim : claims()) EXPECT_THAT(html, HasSubstr("id=\"claim-" + claim->name + "\""));
  EXPECT_THAT(html, HasSubstr(R"(<td>2<td>3<td>2<td><span class="chip holds">holds<)"));
  EXPECT_THAT(html, HasSubstr(R"(<td>3<td>3<td>4<td><span class="chip refuted">refuted<)"));
  EXPECT_THAT(html, HasSubstr(results[0].scope().substr(0, 12)));
  EXPECT_THAT(html, HasSubstr(R"(href="#witness-0">Counterexample at n = 3)"));
  EXPECT_THAT(html, Not(HasSubstr("id=\"data-2\"")));
}

TEST(Page, OpensOnTheFindingsThatItsResultsBearOut) {
  std::vector<Result> results = check_line("norris --n 8..9 --threads 1");
  results.push_back(check_line("equation-1 --n 2 --threads 1")[0]);
  const std::string html = page_html({.results = results});
  EXPECT_LT(html.find("A counterexample to Norris"), html.find("equation-1"));
  EXPECT_THAT(html, HasSubstr("Coq: n = 9"));
  EXPECT_THAT(html, HasSubstr("Open Problem 13<"));
  EXPECT_THAT(html, HasSubstr("Not decided by these results."));
  EXPECT_THAT(html, Not(HasSubstr("The paper is right.")));
  EXPECT_THAT(html, Not(HasSubstr("needs a correction")));

  results[1].witness->time = 9;
  const std::string forged = page_html({.results = results});
  EXPECT_THAT(forged, HasSubstr("In doubt: the result for norris at n = 9 does not replay."));
  EXPECT_THAT(forged, Not(HasSubstr("<figure")));
}

TEST(Page, TellsAProofASearchAHorizonAndASampleApart) {
  const auto page = [](const std::string& line) {
    const std::string html = page_html({.results = check_line(line + " --n 3 --threads 1")});
    return html.substr(html.find("<h2"));
  };
  EXPECT_THAT(page("average-consensus"), HasSubstr(R"(Coq: all n</span><span class="chip holds">3<)"));
  EXPECT_THAT(page("average-consensus --bound 2n"), Not(HasSubstr("Coq: all n")));
  EXPECT_THAT(page("leader-election"), HasSubstr("chip holds timed"));
  EXPECT_THAT(page("counting-termination-limit"), HasSubstr("chip holds partly"));
  EXPECT_THAT(page("known-size --engine random --cases 5"), HasSubstr("chip inconclusive"));
}

TEST(Page, APlotTellsExactTimesFromThoseOnlySeen) {
  std::vector<Result> results = check_line("stabilizing-counting --n 2..3 --threads 1");
  results[1].complete = false;
  results[1].verdict = Verdict::inconclusive;
  const std::string plot = plot_html({results});
  EXPECT_THAT(plot, HasSubstr(R"(class="holds" d="M44.0,83.0)"));
  EXPECT_THAT(plot, HasSubstr(R"(class="inconclusive seen" d="M288.0,16.0)"));
}

TEST(Page, AWitnessThatDoesNotReplayIsMarked) {
  Witness witness = *check_line("stabilizing-counting --n 3 --threads 1")[0].witness;
  EXPECT_THAT(viewer_json(witness), HasSubstr(R"("valid":true)"));
  ++witness.time;
  EXPECT_THAT(viewer_json(witness), HasSubstr("does not replay"));
  witness.agents = {7};
  EXPECT_THAT(viewer_json(witness), Not(HasSubstr("columns")));
}

TEST(Page, UsersTextStaysText) {
  const std::string text = "</script><u a=\"'";
  Result result = check_line("stabilizing-counting --n 2 --bound 1 --threads 1")[0];
  result.claim = result.engine = result.formula = result.coverage.terms.emplace_back() = result.note =
      result.stopped = text;
  result.witness->claim = result.witness->sentence = text;
  result.model.parameters[text] = 1;
  result.explored[text] = 1;
  const std::string html = page_html({.results = {result}, .origin = text});
  EXPECT_THAT(html, Not(HasSubstr("<u ")));
  EXPECT_THAT(html, HasSubstr("&lt;/script&gt;&lt;u a=&quot;&#39;"));
}

TEST(Report, ReadsALedgerOrReports) {
  const Scratch scratch;
  scratch.write("bounds/ledger.json", R"({"results": []})");
  const std::string report = run_histree("check norris --n 3 --threads 1 --json").out;
  const std::string alone = run_histree("report - -o -", report).out;
  EXPECT_THAT(alone, HasSubstr("1 result from standard input"));
  scratch.write("counterexamples/one.json", run_histree("convert termination-pair:3 -o -").out);
  EXPECT_EQ(
      run_histree("report - --ledger " + scratch.path("bounds") + " -o " + scratch.path("page.html"), report)
          .code,
      0);
  EXPECT_THAT(scratch.read("page.html"), HasSubstr("from the ledger, standard input"));
  EXPECT_LT(alone.find("<h2 id=\"yours\">"), alone.find("<h2 id=\"headlines\">"));
  EXPECT_THAT(scratch.read("page.html"), HasSubstr("Stored counterexample"));
  EXPECT_EQ(run_histree("report - -o -", "{}").code, 2);
  EXPECT_EQ(run_histree("report --ledger " + scratch.path() + " -o -").code, 2);
}

}  // namespace
}  // namespace histree::testing
