#include "campaign/store/slurm.hpp"
#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

class Shards : public Campaign {
 protected:
  /// Runs a shard, and gives the name of its report with a space before it.
  std::string shard(const std::string& line, int index, int count) {
    const std::string file = "part" + std::to_string(++made_);
    here.write(file,
               run(line + " --json --shard " + std::to_string(index) + "/" + std::to_string(count)).out);
    return " " + file;
  }

 private:
  int made_ = 0;
};

TEST_F(Shards, MergeToTheUnshardedResult) {
  for (const std::string line : {"check toy-false --n 2..5", "check toy-false --n 3..5 --engine smt"}) {
    Json whole = results(line, 1);
    for (const int count : {1, 2, 3, 9}) {
      std::string parts;
      for (int index = count; index-- > 0;) parts += shard(line, index, count);
      Json merged = results("merge" + parts, 1);
      for (std::size_t i = 0; i < whole.size(); ++i) merged[i]["seconds"] = whole[i]["seconds"];
      EXPECT_EQ(merged, whole) << count;
    }
  }
}

TEST_F(Shards, AloneNeverSayHolds) {
  EXPECT_EQ(results("check toy --n 4 --shard 1/2", 3)[0]["verdict"], "inconclusive");
  expect_refusal("record --ledger bounds" + shard("check toy --n 4", 1, 2), "is one shard");
}

TEST_F(Shards, MissingRepeatedAndMismatchedOnesAreRefused) {
  const std::string line = "check toy --n 4";
  const std::string first = "merge" + shard(line, 0, 2);
  expect_refusal(first, "shard 1/2 of toy at n = 4");
  expect_refusal(first + shard(line, 1, 2) + shard(line, 0, 2), "is repeated");
  expect_refusal(first + shard(line, 1, 3), "mismatched");
  for (const char* change : {" --n 5", " --bound 2n", " --engine smt", " --set hard=9", " --horizon 9"}) {
    const std::string other = shard(line + change, 1, 2);
    expect_refusal(first + other, "mismatched");
  }
}

TEST_F(Shards, OfAnotherBuildAreTakenOnlyForTheSameBuiltInRules) {
  const std::string line = "check norris --n 4";
  here.write("theirs", run_histree(line + " --json --shard 1/2").out);
  const std::string command = "merge theirs" + shard(line, 0, 2);
  EXPECT_EQ(results(command, 0)[0]["worst"], 3);
  edit("theirs", [](Json& json) { json["results"][0]["revision"] = 1; });
  expect_refusal(command, "mismatched");
  edit("theirs", [](Json& json) {
    json["results"][0].erase("revision");
    json["results"][0]["shard"]["method_format"] = 2;
  });
  expect_refusal(command, "(format 2)");

  here.write("theirs", run("check toy --n 4 --json --shard 1/2").out);
  edit("theirs", [](Json& json) { json["results"][0]["shard"]["build"] = "another"; });
  expect_refusal("merge theirs" + shard("check toy --n 4", 0, 2), "mismatched");
}

TEST_F(Shards, AnUnfinishedOneLeavesTheWholeInconclusive) {
  const std::string line = "check toy --n 4";
  const Json result = results("merge" + shard(line + " --time-limit 1e-9", 0, 2) + shard(line, 1, 2), 3)[0];
  EXPECT_EQ(result["worst"], 4);
  EXPECT_EQ(result["note"], "unfinished shards (time limit): 0");
}

TEST_F(Shards, WitnessesAreReplayed) {
  const std::string parts = shard("check toy --n 4", 0, 2) + shard("check toy --n 4", 1, 2);
  edit("part2", [](Json& json) { json["results"][0]["worst"] = 3; });
  expect_refusal("merge" + parts, "the witness shows 4");
  edit("part2", [](Json& json) { json["results"][0]["witness"]["time"] = 8; });
  expect_refusal("merge" + parts, "does not replay");
}

TEST(Slurm, TheShellReadsBackAnyWord) {
  for (const std::string word : {"", "plain", "it's", "a b\n$(echo c) `d` \\ \"e\" * ~ %j;"}) {
    EXPECT_EQ(run_program({"sh", "-c", "printf '[%s]' " + shell_word(word)}).out, "[" + word + "]");
  }
}

TEST_F(Campaign, SubmitFindsMistakesBeforeSlurmDoes) {
  expect_refusal("submit toy --n 3 --out run", "--shards");
  expect_refusal("submit toy --n 3 --out run --shards 2 --bound '2n-'", "2n-");
  expect_refusal("submit toy --n 3 --out run --shards 2 --time-limit soon", "--time-limit");
  const Outcome outcome = run("submit toy --n 3 --out run --shards 4 --dry-run");
  EXPECT_THAT(outcome.out, HasSubstr("--array=0-3"));
  EXPECT_THAT(outcome.out, HasSubstr("--dependency=afterany:"));
  EXPECT_EQ(files("").size(), 0);
  const Outcome alone =
      run("submit toy --n 3 --out run --shards 2", [&] { setenv("PATH", here.path().c_str(), 1); });
  EXPECT_EQ(alone.code, 2);
  EXPECT_THAT(alone.err, HasSubstr("sbatch is not on the PATH"));
}

}  // namespace
}  // namespace histree::testing
