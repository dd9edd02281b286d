#include "campaign/store/journal.hpp"
#include "campaign/toy.hpp"
#include "support/error.hpp"

namespace histree::testing {
namespace {

std::vector<std::string> records_of(const std::string& path, const std::string& identity = "mine") {
  std::vector<std::string> records;
  Journal(path, identity).read([&](const std::string& record) { records.push_back(record); });
  return records;
}

const std::vector<std::string> some_records = {"one", std::string("\0\n\xff", 3), "", "four"};

TEST(Journal, ACutAnywhereLeavesThePrefixOrIsRefused) {
  const Scratch scratch;
  Journal journal(scratch.path("whole"), "mine");
  for (const std::string& record : some_records) journal.append(record);
  const std::string bytes = scratch.read("whole");
  const std::size_t opening = bytes.find("mine") + 5;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    const std::string path = scratch.write("cut", bytes.substr(0, size));
    if (size < opening) {
      EXPECT_THROW(records_of(path), InputError);
      continue;
    }
    std::vector<std::string> expected = some_records;
    expected.resize(std::min<std::size_t>(records_of(path).size(), 3));
    EXPECT_EQ(records_of(path), expected);
    if (size % 16 != 0) continue;
    Journal(path, "mine").append(expected.emplace_back("after the crash"));
    EXPECT_EQ(records_of(path), expected);
  }
  EXPECT_EQ(records_of(scratch.path("whole")), some_records);
  EXPECT_THROW(records_of(scratch.path("whole"), "theirs"), InputError);
}

TEST(Journal, EveryChangedByteIsNoticed) {
  const Scratch scratch;
  Journal journal(scratch.path("whole"), "mine");
  for (const std::string& record : some_records) journal.append(record);
  const std::string bytes = scratch.read("whole");
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::string changed = bytes;
    changed[i] ^= 1;
    EXPECT_THROW(records_of(scratch.write("changed", changed)), InputError) << i;
  }
  const std::size_t first = bytes.find("mine") + 5;
  EXPECT_THROW(records_of(scratch.write("gap", bytes.substr(0, first) + bytes.substr(bytes.find("one") + 4))),
               InputError);
}

class Resuming : public Campaign {
 protected:
  /// Starts the command, does `meanwhile` when it has done five units of work, and then sends the signal.
  Outcome halt(
      const std::string& line, int signal, const std::function<void()>& meanwhile = [] {}) const {
    const Child child(here, line, [] {
      toy_halts_at = 5;
      toy_halted_file = "halted";
    });
    wait_until([&] { return std::filesystem::exists(here.path("halted")); });
    meanwhile();
    return child.wait(signal);
  }

  void expect_resumed(int fresh) const {
    const Json result = results(command + " --threads 3 --time-limit 1h", 0)[0];
    EXPECT_EQ(result["explored"]["fresh"], fresh);
    EXPECT_EQ(result["witness"], results("check toy --n 4", 0)[0]["witness"]);
  }

  const std::string command = "check toy --n 4 --state saved";
};

TEST_F(Resuming, AfterAKill) {
  EXPECT_EQ(halt(command, SIGKILL).code, 128 + SIGKILL);
  expect_resumed(3);
  EXPECT_EQ(files("saved", ".journal").size(), 0);
}

TEST_F(Resuming, IsAnnounced) {
  EXPECT_THAT(halt(command, SIGINT).err, ::testing::Not(::testing::HasSubstr("resumes")));
  EXPECT_THAT(run(command).err, ::testing::HasSubstr("resumes from its checkpoint"));
}

TEST_F(Resuming, AfterCtrlC) {
  const Outcome outcome = halt(command + " --json", SIGINT);
  EXPECT_EQ(outcome.code, 3);
  EXPECT_EQ(Json::parse(outcome.out)["results"][0]["stopped"], "interrupted");
  expect_resumed(3);
}

TEST_F(Resuming, AfterAFullDisk) {
  const Outcome outcome = run(command, file_size_limit(1230));
  EXPECT_EQ(outcome.code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write"));
  expect_resumed(6);
}

TEST_F(Resuming, AFinishedResultIsNotWorkedOutAgain) {
  const Json first = results("check toy --n 2..3 --engine smt --state saved", 0);
  const Json more = results("check toy --n 2..4 --engine smt --state saved", 0);
  EXPECT_EQ(more[1], first[1]);
  EXPECT_EQ(files("saved", ".result").size(), 3);
  const Json searched = results("check toy --n 4 --state other", 0);
  EXPECT_EQ(searched[0]["explored"]["fresh"], 8);
  EXPECT_EQ(results("check toy --n 4 --state other", 0), searched);
}

TEST_F(Resuming, ASecondProcessIsRefused) {
  halt(command, SIGKILL, [&] { expect_refusal(command, "in use by another process"); });
}

TEST_F(Resuming, OtherSettingsAreRefused) {
  halt(command, SIGKILL);
  for (const char* change :
       {" --n 5", " --leaders 2", " --bound 2n", " --engine smt", " --shard 0/2", " --horizon 3"}) {
    expect_refusal(command + change, "saved under other settings");
  }
  expect_refusal("suite quick --only toy --state saved", "saved under other settings");
  expect_resumed(3);
}

TEST_F(Resuming, AnotherBuildResumesOnlyBuiltInClaims) {
  const std::string options = " --n 5 --state " + here.path("saved");
  const Json theirs = Json::parse(run_histree("check stabilizing-counting --json" + options).out);
  expect_refusal("check stabilizing-counting toy" + options, "another build");
  EXPECT_EQ(results("check stabilizing-counting" + options, 0), theirs["results"]);
  EXPECT_EQ(files("saved", ".result").size(), 1);
}

TEST_F(Resuming, DamageToAnyFileIsNamed) {
  const auto damage = [&](const std::string& ending) {
    const std::string file = files("saved", ending).at(0);
    const std::string bytes = here.read(file);
    here.write(file, bytes.substr(0, bytes.size() - 2) + "!\n");
    expect_refusal(command, file + ": the saved state is damaged");
    here.write(file, bytes);
  };
  halt(command, SIGKILL);
  for (const char* ending : {".journal", "settings.state"}) damage(ending);
  expect_resumed(3);
  damage(".result");
}

TEST_F(Resuming, ShardsShareOneFolder) {
  halt(command + " --shard 1/2", SIGKILL,
       [&] { EXPECT_EQ(results(command + " --shard 0/2", 3)[0]["explored"]["fresh"], 4); });
  EXPECT_EQ(results(command + " --shard 1/2", 3)[0]["explored"]["fresh"], 2);
}

TEST_F(Resuming, ASuiteGoesOnWhereItStopped) {
  here.write("suite", "toy --n 4..5");
  const std::string line = "suite suite --state saved";
  EXPECT_EQ(halt(line, SIGTERM).code, 3);
  const Json all = results(line, 0);
  EXPECT_EQ(all[0]["explored"]["fresh"], 3);
  EXPECT_EQ(all[1]["explored"]["fresh"], 8);
}

}  // namespace
}  // namespace histree::testing
