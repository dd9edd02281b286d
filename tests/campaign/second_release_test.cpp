// What release 5d57b80 stored. The files in release-5d57b80/ were written by that program, and those in its
// python/ are tested in tests/python/test_saved_work.py.
#include <fmt/format.h>

#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

class SecondRelease : public Campaign {
 protected:
  void restore(const std::string& name) const {
    std::filesystem::copy(std::filesystem::path("tests/campaign/release-5d57b80") / name, here.path(name),
                          std::filesystem::copy_options::recursive);
  }
};

TEST_F(SecondRelease, InterruptedWorkGoesOn) {
  for (const auto& [name, line, method] : std::vector<std::array<std::string, 3>>{
           {"lazy", "terminating-counting --n 4", "lazy"},
           {"lazy-batches", "union-connected-terminating --n 4", "lazy batches"},
           {"sets", "quiet-maximum-benchmark --n 9", "configurations"},
           {"listed", "semi-synchronous --n 3", "configurations"},
           {"corrupted", "finite-state --n 3", "configurations"},
           {"protocol-shape", "quiet-maximum-benchmark --n 7 --shape paths", "configurations"},
           {"pairs", "counting-stabilization-limit --n 4 --shape trees", "pairs of networks"},
           {"trees", "heavy-node --n 4", "whole trees"},
           {"rest", "terminating-counting --n 8 --engine smt", "rules at rest"},
           {"diluted", "slowdown-termination-lower-bound --n 10", "diluted pair game"},
           {"shape", "stabilizing-counting --n 6 --shape trees", "views"},
           {"interval", "stabilizing-counting --n 4 --interval 2", "networks"}}) {
    SCOPED_TRACE(line);
    restore(name);
    const std::filesystem::path journal = files(name, ".journal").at(0);
    const Json resumed = results(fmt::format("check {} --state {}", line, name), 0).at(0);
    EXPECT_THAT(files(name, ".result"), ::testing::ElementsAre(journal.parent_path() / "shard-0.result"));
    EXPECT_EQ(resumed["method"], method);
    const Json fresh = results("check " + line, 0).at(0);
    for (const char* key : {"worst", "verdict", "complete"}) EXPECT_EQ(resumed[key], fresh[key]);
    if (method != "configurations" && resumed["engine"] != "smt") {
      EXPECT_EQ(resumed["explored"], fresh["explored"]);
    }
  }
}

TEST_F(SecondRelease, AShardJoinsANewOne) {
  restore("documents");
  const std::string line = "check terminating-counting --n 4";
  here.write("new.json", run(line + " --shard 0/2 --json").out);
  const Json merged = results("merge new.json documents/shard.json", 0).at(0);
  const Json whole = results(line, 0).at(0);
  for (const char* key : {"worst", "verdict", "scope"}) EXPECT_EQ(merged[key], whole[key]);
}

TEST_F(SecondRelease, WitnessesAndReportsOpen) {
  restore("documents");
  std::vector<std::string> names = files("documents/restricted");
  EXPECT_EQ(names.size(), 3);
  names.insert(names.end(), {"documents/interval.json", "documents/endless.json"});
  for (const std::string& name : names) EXPECT_EQ(run("verify " + name).code, 0) << name;
  EXPECT_EQ(run("draw documents/endless.json -o endless.svg").code, 0);
  EXPECT_EQ(run("report documents/restricted/report.json -o page.html").code, 0);
  EXPECT_EQ(run("record documents/restricted/report.json documents/interval.json --ledger new").code, 0);
}

TEST_F(SecondRelease, ALedgerOfRestrictedModelsAgrees) {
  restore("documents");
  here.write("mine.txt",
             "stabilizing-counting --n 3..4 --shape paths --bound n-1\n"
             "stabilizing-counting --n 3 --interval 2\n");
  const Json checked = results("suite mine.txt --ledger documents/ledger", 0);
  EXPECT_EQ(checked.size(), 3);
  for (const Json& result : checked) EXPECT_EQ(result["ledger"], "agrees");
}

}  // namespace
}  // namespace histree::testing
