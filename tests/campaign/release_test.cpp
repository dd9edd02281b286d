// What release 0.1 stored. The files in release-0.1/ were written by that program.
#include <fmt/format.h>

#include "campaign/result_json.hpp"
#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

const std::filesystem::path stored = std::filesystem::absolute("tests/campaign/release-0.1");

class FirstRelease : public Campaign {
 protected:
  void restore(const std::string& name) const {
    std::filesystem::copy(stored / name, here.path(name), std::filesystem::copy_options::recursive);
  }

  Json only_result(const std::string& line) const {
    const Outcome outcome = run("check " + line + " --json");
    EXPECT_EQ(outcome.err.find("starts over"), std::string::npos) << line;
    return Json::parse(outcome.out).at("results").at(0);
  }

  static Result first_of(const std::string& report) {
    return report_from_json(Field::parse(read_text(stored / "reports" / (report + ".json")))).at(0);
  }
};

TEST_F(FirstRelease, InterruptedWorkGoesOn) {
  for (const auto& [name, line] : std::map<std::string, std::string>{
           {"views", "stabilizing-counting --n 7"},
           {"networks", "union-connected --n 4"},
           {"enumeration", "heavy-node --n 4 --horizon 3"},
           {"configurations", "congested-counting-resets --n 3"},
           {"game", "counting-termination-limit --n 11"},
           {"graphs", "norris --n 10"},
           {"queries", "counting-termination-limit --n 4 --graphs simple"},
           {"unrolled-views", "stabilizing-counting --n 4 --engine smt"},
           {"unrolled-refinement", "norris --n 4 --engine smt"},
           {"climb", "stabilizing-counting --n 6 --engine random --cases 3000"},
           {"scripts", "finite-state --n 4 --engine random --cases 200"}}) {
    restore(name);
    const std::filesystem::path journal = files(name, ".journal").at(0);
    const Json resumed = only_result(fmt::format("{} --state {}", line, name));
    EXPECT_THAT(files(name, ".result"), ::testing::ElementsAre(journal.parent_path() / "shard-0.result"))
        << line;
    const Json fresh = only_result(line);
    for (const char* key : {"worst", "verdict", "complete"}) EXPECT_EQ(resumed[key], fresh[key]) << line;
    if (name != "queries") {
      EXPECT_EQ(resumed["explored"], fresh["explored"]) << line;
    }
  }
}

// This method keeps no journal, so finished sizes are all that it saves.
TEST_F(FirstRelease, AStaticListIsNotSearchedAgain) {
  restore("list");
  const Json result = only_result("norris --n 3 --graphs multi:2 --state list");
  EXPECT_EQ(result["method"], "static-list");
  EXPECT_EQ(result["worst"], 4);
  EXPECT_EQ(files("list", ".result").size(), 1);
}

TEST_F(FirstRelease, WorkGoesOnByItsOwnMethodWhereThereIsNowABetterOne) {
  for (const auto& [name, line, method, states] :
       {std::tuple("guesses", "terminating-counting --n 3 --graphs multi:2", "views", 191),
        std::tuple("leaders", "multi-leader-counting --n 3 --graphs multi:2", "views", 133),
        std::tuple("batches", "union-connected-terminating --n 3", "networks", 1111)}) {
    restore(name);
    const Json resumed = only_result(fmt::format("{} --state {}", line, name));
    EXPECT_EQ(resumed["method"], method);
    EXPECT_EQ(resumed["explored"]["states"], states);
    const Json fresh = only_result(line);
    EXPECT_NE(fresh["method"], method);
    for (const char* key : {"worst", "verdict", "complete"}) EXPECT_EQ(resumed[key], fresh[key]) << line;
  }
}

TEST_F(FirstRelease, AResultIsGivenAgainForItsOwnQuestionOnly) {
  restore("finished");
  const std::string line = "dynamic-diameter-tau --n 3 --diameter 3 --bound tau --state finished --tau ";
  EXPECT_EQ(only_result(line + "2")["verdict"], "refuted");
  EXPECT_EQ(files("finished", ".result").size(), 2);
  EXPECT_EQ(only_result(line + "3")["verdict"], "holds");
  EXPECT_EQ(files("finished", ".result").size(), 2);
}

TEST_F(FirstRelease, WorkUnderCorrectedRulesStartsOver) {
  restore("corrected");
  const Outcome outcome = run("check yamashita-kameda-views --n 3 --state corrected");
  EXPECT_EQ(outcome.code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("starts over"));
  EXPECT_THAT(outcome.out, HasSubstr("cases compared"));
}

TEST_F(FirstRelease, AShardJoinsANewOne) {
  restore("reports");
  here.write("new.json", run("check norris --n 5 --shard 0/2 --json").out);
  EXPECT_EQ(results("merge new.json reports/shard.json", 0)[0]["scope"],
            "all pairs of static networks and all times");
}

/// Whether `now` has all of `then`, at any depth.
bool keeps(const Json& now, const Json& then) {
  const Json changes = Json::diff(then, now);
  return std::ranges::all_of(changes, [](const Json& change) { return change["op"] == "add"; });
}

TEST_F(FirstRelease, NetworksAndWitnessesOpenWhole) {
  restore("documents");
  std::vector<std::string> names = files("documents/witnesses");
  EXPECT_EQ(names.size(), 4);
  for (const std::string& name : names) EXPECT_EQ(run("verify " + name).code, 0) << name;
  names.emplace_back("documents/network.json");
  for (const std::string& name : names)
    EXPECT_TRUE(keeps(Json::parse(run("convert --to json " + name).out), Json::parse(here.read(name))))
        << name;
  EXPECT_EQ(run("verify documents/report.json").code, 0);
  EXPECT_EQ(run("report documents/report.json -o page.html").code, 0);
}

TEST_F(FirstRelease, ARunHasTheSameFields) {
  Json then = Json::parse(read_text(stored / "documents/run.json").content);
  const Json now = Json::parse(
      run("run slow-stabilizing:3 --algorithm stabilizing-counting --steps 4 --explain --json").out);
  // Its sentences are for people.
  EXPECT_EQ(now["explanation"].size(), then["explanation"].size());
  then.erase("explanation");
  EXPECT_TRUE(keeps(now, then));
}

TEST_F(FirstRelease, ALedgerIsComparedAndExtended) {
  restore("documents");
  const Json then = Json::parse(here.read("documents/ledger/ledger.json"))["results"];
  here.write("mine.txt", "stabilizing-counting --n 3..4\n");
  const Json checked = results("suite mine.txt --ledger documents/ledger --update", 0);
  EXPECT_EQ(checked[0]["ledger"], "agrees");
  EXPECT_EQ(checked[1]["ledger"], "record");
  const Json now = Json::parse(here.read("documents/ledger/ledger.json"))["results"];
  EXPECT_EQ(now.size(), then.size() + 1);
  for (Json entry : then) {
    entry.erase("scope");
    EXPECT_TRUE(std::ranges::any_of(now, [&](const Json& kept) { return keeps(kept, entry); })) << entry;
  }
}

TEST_F(FirstRelease, ReportsGetTheRightWords) {
  for (const auto& [report, words] :
       std::map<std::string, std::string>{{"given", "holds for the 1 graph given"},
                                          {"skipped", "holds up to time 6 with cases skipped"},
                                          {"nothing", "inconclusive"},
                                          {"too-soon", "inconclusive"},
                                          {"rivals", "holds against smaller rivals only"}}) {
    EXPECT_THAT(verdict_text(first_of(report)), ::testing::StartsWith(words)) << report;
  }
  EXPECT_EQ(first_of("shallow").scope(), "all networks, up to time 2");
  EXPECT_EQ(first_of("stopped").scope(), "only part of the pairs of static networks");
  restore("reports");
  EXPECT_EQ(run("record reports/horizons.json --ledger mine").code, 0);
  for (const std::string claim : {"leader-election", "self-stabilizing", "memoryless-static", "folded-views"})
    EXPECT_THAT(here.read("mine/ledger.md"),
                ::testing::ContainsRegex("\\| " + claim + "[^\n]* n = 2 up to time [0-9]"));
}

}  // namespace
}  // namespace histree::testing
