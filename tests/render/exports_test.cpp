#include "render/text/exports.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "render/page/page.hpp"
#include "render/text/table.hpp"
#include "support/error.hpp"

namespace histree::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

/// For n = 2 to 5: a tight result, one that is only seen, an unbounded one, and one that never settles.
std::vector<Result> four_kinds() {
  std::vector<Result> results(4, check_line("stabilizing-counting --n 2 --threads 1")[0]);
  for (int i = 1; i < 4; ++i) {
    results[i].n += i;
    results[i].verdict = i == 1 ? Verdict::inconclusive : Verdict::refuted;
  }
  results[0].most = {{"load", Value("7/2")}};
  results[1].most = {{"load", Value(-4)}, {"size", Value(9)}};
  results[1].complete = false;
  results[2].worst = results[3].worst = std::nullopt;
  results[2].all_settle = true;
  results[3].witness->failure = Failure::endless;
  return results;
}

TEST(Exports, RowsTellExactTimesFromOthers) {
  const Json rows = result_rows(four_kinds());
  const auto column = [&](const char* name) {
    Json values;
    for (const Json& row : rows) values.push_back(row.at(name));
    return values.dump();
  };
  EXPECT_EQ(column("worst"), R"([2,2,"unbounded","never"])");
  EXPECT_EQ(column("exact"), "[true,false,true,true]");
  EXPECT_EQ(column("settles"), "[true,null,true,false]");
  EXPECT_EQ(column("verdict"), R"(["holds","inconclusive","refuted","refuted"])");
  EXPECT_EQ(column("tight"), "[true,false,false,false]");
  EXPECT_EQ(column("most_load"), R"(["7/2",-4,null,null])");
}

TEST(Exports, AVerdictKeepsItsQualifiers) {
  const std::string report = run_histree("check leader-election --n 2 --threads 1 --json").out;
  for (const std::string format : {"csv", "json", "latex", "svg"})
    EXPECT_THAT(run_histree("report - --to " + format, report).out, HasSubstr("up to time")) << format;
  EXPECT_THAT(run_histree("report - -o out.xls", report).err, HasSubstr("OUT.html, .csv"));
}

TEST(Exports, TablesMarkWhatIsOnlySeen) {
  const std::vector<Result> results = four_kinds();
  EXPECT_THAT(results_tex(results), HasSubstr(R"(2 & 2 & 2 & 7/2 & -- & holds, tight & search \\)"));
  EXPECT_THAT(results_tex(results), HasSubstr(R"(3 & 2 & $\ge$2 & $\ge$$-$4 & $\ge$9 & inconclusive)"));
  EXPECT_THAT(table_part({results.data(), 1}, false), HasSubstr("worst     most load  verdict"));
  EXPECT_THAT(table_part({results.data(), 2}, true), HasSubstr("most (n = 3): load >=-4, size >=9"));
}

TEST(Exports, APlotNeedsNoBoundButATime) {
  std::vector<Result> results = four_kinds();
  for (Result& result : results) result.bound.reset();
  for (const char* part : {R"(class="holds" d=)", "unbounded at n = 4.", "never at n = 5."})
    EXPECT_THAT(plots_svg(results), HasSubstr(part));
  EXPECT_THROW(plots_svg(check_line("equation-1 --n 2 --threads 1")), InputError);
}

TEST(Exports, UsersTextStaysText) {
  Result result = four_kinds()[0];
  const std::string text = "=<u>\\input{x},\"%\n\033";
  result.claim = result.formula = result.engine = result.note = text;
  result.most.emplace(text, 1);
  const std::string csv = results_csv({result});
  EXPECT_THAT(csv.substr(csv.find('\n') + 1), StartsWith(R"("'=<u>\input{x},""%  ",2,)"));
  EXPECT_EQ(std::ranges::count(csv, '\n'), 2);
  EXPECT_THAT(results_tex({result}), Not(HasSubstr("\\input")));
  EXPECT_THAT(plots_svg({result}), Not(HasSubstr("<u>")));
  EXPECT_THAT(results_csv({}), StartsWith("claim,n,model,"));
}

}  // namespace
}  // namespace histree::testing
