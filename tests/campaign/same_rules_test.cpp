// Saved work is reused only under rules that are known to be the same, or that the user vouches for.
#include "campaign/build.hpp"
#include "campaign/toy.hpp"

namespace histree::testing {
namespace {

TEST(Changes, AreNamed) {
  const std::string before = "v1 with rules the function f=1; the variable x=2";
  EXPECT_EQ(changes_between(before, before), "");
  EXPECT_EQ(changes_between(before, "v1 with rules the function f=1; the variable x=3"),
            "the variable x changed");
  EXPECT_EQ(changes_between(before, "v1 with rules the function f=4; the package p=5"),
            "the function f changed; the package p is new; the variable x is gone");
  EXPECT_EQ(changes_between("v1", "v2"), "the program is another build (v2, and not v1)");
  EXPECT_THAT(changes_between(before + ", shape 1", before + ", shape 2"), HasSubstr("the shape"));
  EXPECT_THAT(changes_between("v1 with rules 1a2b", before), HasSubstr("an earlier release"));
  EXPECT_EQ(changes_between("v1 with rules 1a2b", "v1 with rules 3c4d"), "the claim's fingerprint changed");
}

TEST(Changes, WhatHasNoDigestDiffersFromItself) {
  const std::string build = "v1 with rules the variable x=?";
  EXPECT_EQ(changes_between(build, build), "the variable x cannot be fingerprinted");
}

class SameRules : public Campaign {
 protected:
  /// Runs the line in a program whose toy claim has that digest, and which is killed at that unit of work.
  Outcome run_with(const std::string& digest, const std::string& line, int last_unit = -1) const {
    const Child child(here, line, [&] {
      std::ranges::find(registry<Claim>(), "toy", &Claim::name)->fingerprint = "the function f=" + digest;
      toy_halts_at = last_unit;
      toy_halted_file = "halted";
    });
    if (last_unit < 0) return child.wait();
    wait_until([&] { return std::filesystem::exists(here.path("halted")); });
    return child.wait(SIGKILL);
  }

  Json result_with(const std::string& digest, const std::string& line) const {
    const Outcome outcome = run_with(digest, line + " --json");
    EXPECT_EQ(outcome.code, 0) << outcome.err;
    return Json::parse(outcome.out).at("results").at(0);
  }

  void expect_changed(const std::string& digest, const std::string& line, int code = 2) const {
    const Outcome outcome = run_with(digest, line);
    EXPECT_EQ(outcome.code, code);
    EXPECT_THAT(outcome.err, HasSubstr("the function f changed"));
    EXPECT_THAT(outcome.err, HasSubstr("--same-rules"));
  }

  const Json vouched = Json::array({"same-rules"});
};

TEST_F(SameRules, ACheckGoesOnAndTheFolderRemembersTheUsersWord) {
  const std::string line = "check toy --n 4 --state saved";
  run_with("1", line, 5);
  expect_changed("2", line);
  const Json resumed = result_with("2", line + " --same-rules");
  EXPECT_EQ(resumed["explored"]["fresh"], 3);
  EXPECT_EQ(resumed["trusted"], vouched);
  for (const char* digest : {"2", "1"}) EXPECT_EQ(result_with(digest, line), resumed);
  expect_changed("3", line);
}

TEST_F(SameRules, NothingIsTrustedIfNothingChanged) {
  const std::string line = "check toy --n 4 --state saved --same-rules";
  run_with("1", line, 5);
  EXPECT_FALSE(result_with("1", line).contains("trusted"));
}

TEST_F(SameRules, ASuiteStartsOverUnlessTheUserVouches) {
  here.write("suite", "toy --n 4");
  run_with("1", "suite suite --state saved", 5);
  std::filesystem::copy(here.path("saved"), here.path("copy"), std::filesystem::copy_options::recursive);
  expect_changed("2", "suite suite --state copy", 0);
  EXPECT_EQ(result_with("2", "suite suite --state copy")["explored"]["fresh"], 8);
  const Json resumed = result_with("2", "suite suite --state saved --same-rules");
  EXPECT_EQ(resumed["explored"]["fresh"], 3);
  EXPECT_EQ(resumed["trusted"], vouched);
}

TEST_F(SameRules, ShardsMergeByTheUsersWord) {
  const std::string line = "check toy --n 4 --json --state saved --shard ";
  here.write("0", run_with("1", line + "0/2").out);
  expect_changed("2", line + "1/2");
  here.write("1", run_with("2", line + "1/2 --same-rules").out);
  expect_changed("2", "merge 0 1");
  EXPECT_EQ(result_with("2", "merge 0 1 --same-rules")["trusted"], vouched);
  here.write("0", run_with("2", line + "0/2").out);
  EXPECT_EQ(result_with("2", "merge 0 1")["trusted"], vouched);
}

TEST_F(SameRules, ShardsOfTwoBuildsMergeByTheUsersWord) {
  here.write("0", run("check toy --n 4 --json --shard 0/2").out);
  here.write("1", run("check toy --n 4 --json --shard 1/2").out);
  EXPECT_FALSE(results("merge 0 1 --same-rules", 0)[0].contains("trusted"));
  edit("1", [](Json& json) { json["results"][0]["shard"]["build"] = "an upgrade"; });
  expect_refusal("merge 0 1", "another build");
  EXPECT_EQ(results("merge 0 1 --same-rules", 0)[0]["trusted"], vouched);
}

TEST_F(SameRules, SubmitPassesTheWordOnToBothJobs) {
  const std::string line = "submit toy --n 4 --shards 2 --out run --dry-run";
  EXPECT_THAT(run_with("?", line).err, HasSubstr("the function f cannot be fingerprinted"));
  const std::string script = run_with("?", line + " --same-rules").out;
  EXPECT_THAT(script, HasSubstr("check toy --n=4 --same-rules"));
  EXPECT_THAT(script, HasSubstr("merge --same-rules"));
}

TEST_F(Campaign, SizesWithGapsShareOneState) {
  const std::string line = "check toy --n 2,4..5 --state saved";
  const Json first = results(line, 0);
  std::vector<int> sizes;
  for (const Json& result : first) sizes.push_back(result["n"]);
  EXPECT_THAT(sizes, ::testing::ElementsAre(2, 4, 5));
  EXPECT_EQ(results(line, 0), first);
  for (const std::string list : {"3,", ",3", "3,5..4", "3,101"})
    expect_refusal("check toy --n " + list, "--n");
}

/// Submits to a stand-in for sbatch, which writes down its arguments.
class Submitting : public Campaign {
 protected:
  Outcome submit(const std::string& options, int sbatch_code) const {
    const std::string sbatch = here.write(
        "sbatch",
        "#!/bin/sh\nfor word; do [ \"$word\" != --wrap ] || break; printf '[%s]' \"$word\"; done >>calls\n"
        "echo >>calls; echo 7; exit " +
            std::to_string(sbatch_code) + "\n");
    here.write("scontrol", "#!/bin/sh\n");
    for (const std::string& file : {sbatch, here.path("scontrol")})
      std::filesystem::permissions(file, std::filesystem::perms::owner_all);
    return run("submit toy --n 3 --out run " + options,
               [&] { setenv("PATH", (here.path() + ":/usr/bin:/bin").c_str(), 1); });
  }
};

TEST_F(Submitting, ReportsAreEmptiedOnlyIfSlurmTakesTheJob) {
  EXPECT_EQ(submit("--shards 2", 0).code, 0);
  for (const char* report : {"run/shards/0.json", "run/shards/1.json", "run/shards/2.json"})
    here.write(report, report);
  EXPECT_EQ(submit("--shards 2", 1).code, 2);
  EXPECT_EQ(files("run/shards").size(), 3);
  for (const std::string& report : files("run/shards")) EXPECT_EQ(here.read(report), report);
  EXPECT_EQ(submit("--shards 2", 0).code, 0);
  EXPECT_THAT(files("run/shards"), ::testing::ElementsAre("run/shards/0.json", "run/shards/1.json"));
  for (const std::string& report : files("run/shards")) EXPECT_EQ(here.read(report), "");
}

TEST_F(Submitting, TheMergeGetsOnlyTheOptionsThatItNeeds) {
  submit("--shards 2 --sbatch '--array=0-1%1 --exclusive -p long --mem 90G -Aours -c 8 --time=5 --part=x'",
         0);
  EXPECT_EQ(here.read("calls"),
            "[--parsable][--output=/dev/null][--job-name=histree-shard][--array=0-1][--array=0-1%1]"
            "[--exclusive][-p][long][--mem][90G][-Aours][-c][8][--time=5][--part=x]\n"
            "[--parsable][--output=/dev/null][--job-name=histree-merge][-p][long][-Aours][--time=5]"
            "[--part=x]\n");
}

}  // namespace
}  // namespace histree::testing
