// Results reach the disk, whatever happens to the process and its streams.
#include "campaign/toy.hpp"
#include "support/files.hpp"

namespace histree::testing {
namespace {

using Delivery = Campaign;

void close_the_pipe() {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  dup2(ends[1], STDOUT_FILENO);
  dup2(ends[1], STDERR_FILENO);
  std::signal(SIGPIPE, SIG_DFL);
}

Json saved_by(const Scratch& folder, const std::string& file) {
  return Json::parse(folder.read(file))["results"];
}

TEST_F(Delivery, ThroughAClosedPipe) {
  EXPECT_EQ(run("check toy-false --n 2..5 --out o", close_the_pipe).code, 1);
  EXPECT_EQ(saved_by(here, "o/report.json").size(), 4);
  here.write("mine.txt", "toy --n 2..4\n");
  EXPECT_EQ(run("suite mine.txt --ledger l --update", close_the_pipe).code, 0);
  EXPECT_EQ(saved_by(here, "l/ledger.json").size(), 3);
  // With no file to write, there is nobody left to work for.
  EXPECT_EQ(run("check toy --n 2..5", close_the_pipe).code, 128 + SIGPIPE);
}

TEST_F(Delivery, ThroughSignalsThatComeTwice) {
  for (const int signal : {SIGHUP, SIGTERM, SIGXCPU}) {
    const std::string out = "o" + std::to_string(signal);
    const Child child(here, "check toy-false --n 4..5 --set hard=5 --out " + out,
                      [] { std::signal(SIGHUP, SIG_DFL); });
    wait_until([&] { return !files(out, ".json").empty(); });
    child.signal(signal);
    EXPECT_EQ(child.wait(signal).code, 1);
    EXPECT_EQ(saved_by(here, out + "/report.json")[1]["stopped"], "interrupted");
  }
}

TEST_F(Delivery, NohupStaysInForce) {
  const Child child(here, "check toy-false --n 4..5 --set hard=5 --time-limit 1 --out o",
                    [] { std::signal(SIGHUP, SIG_IGN); });
  wait_until([&] { return !files("o", ".json").empty(); });
  child.wait(SIGHUP);
  EXPECT_EQ(saved_by(here, "o/report.json")[1]["stopped"], "time limit");
}

TEST_F(Delivery, ACounterexampleSurvivesAKill) {
  const Child child(here, "check toy-false --n 4..5 --set hard=5 --out o");
  wait_until([&] { return !files("o", ".json").empty(); });
  child.wait(SIGKILL);
  EXPECT_EQ(run("verify " + files("o", ".json").at(0)).code, 0);
}

TEST_F(Delivery, AKillWhileWritingLeavesNoPartOfAFile) {
  const pid_t writer = fork();
  if (writer == 0) {
    std::signal(SIGXFSZ, [](int) { raise(SIGKILL); });
    file_size_limit(10)();
    write_new_file(here.path("a.json"), std::string(100, ' '));
    _exit(0);
  }
  int status = 0;
  waitpid(writer, &status, 0);
  EXPECT_TRUE(WIFSIGNALED(status));
  EXPECT_TRUE(write_new_file(here.path("a.json"), "first"));
  EXPECT_FALSE(write_new_file(here.path("a.json"), "second"));
  EXPECT_EQ(here.read("a.json"), "first");
}

TEST_F(Delivery, AClosedOutputIsNotReplacedByAFile) {
  EXPECT_THAT(run("check toy --n 4 --state s", [] { close(STDOUT_FILENO); }).err,
              HasSubstr("standard output"));
  ASSERT_FALSE(files("s", ".lock").empty());
  for (const std::string& lock : files("s", ".lock")) EXPECT_EQ(here.read(lock), "");
}

TEST_F(Delivery, AnEmptyReportIsAnUnfinishedShard) {
  here.write("0.json", "");
  here.write("1.json", run("check toy-false --n 3..4 --shard 1/2 --json").out);
  const Json merged = results("merge 0.json 1.json", 1);
  EXPECT_EQ(merged[0]["verdict"], "inconclusive");
  EXPECT_EQ(merged[0]["note"], "unfinished shards (interrupted): 0");
  EXPECT_EQ(merged[1]["verdict"], "refuted");
  EXPECT_EQ(merged[1]["complete"], false);
  expect_refusal("merge 0.json", "no shard has reported");
  expect_refusal("merge 1.json", "is missing");
}

TEST_F(Delivery, StoredTextCannotDriveTheTerminal) {
  here.write("r\033[2J.json", run("check toy-false --n 4 --json").out);
  edit("r\033[2J.json", [](Json& report) {
    report["results"][0]["note"] = "\033]0;title\a \u009B2J";
    report["results"][0]["witness"]["sentence"] = "\033[31m";
  });
  for (const std::string command : {"merge", "verify"}) {
    const Outcome outcome = run(command + " r\033[2J.json");
    EXPECT_THAT(outcome.out, HasSubstr("?["));
    EXPECT_EQ(outcome.out.find_first_of("\033\a\x9B"), std::string::npos) << outcome.out;
  }
}

}  // namespace
}  // namespace histree::testing
