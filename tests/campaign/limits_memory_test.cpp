// Running out of memory is a result, and the defaults follow what the system allows.
#include <fmt/format.h>

#include "campaign/check.hpp"
#include "campaign/toy.hpp"
#include "support/control_groups.hpp"
#include "support/system.hpp"

namespace histree::testing {
namespace {

class LittleMemory : public Campaign {
 protected:
  /// Runs the built command, which is smaller than this program, under `ulimit -v`.
  static Outcome confined(int kilobytes, const std::string& line) {
    return run_program(
        {"sh", "-c", fmt::format("ulimit -v {}; exec \"$0\" {}", kilobytes, line), histree_path()});
  }
};

TEST_F(LittleMemory, DiagramsThatOutgrowTheAddressSpaceLeaveAReport) {
  for (const int kilobytes : {100'000, 200'000}) {
    const std::string out = std::to_string(kilobytes);
    const Outcome outcome =
        confined(kilobytes, "check quiet-maximum-benchmark --n 12..13 --out " + here.path(out));
    ASSERT_EQ(outcome.code, 3) << outcome.err;
    EXPECT_EQ(Json::parse(here.read(out + "/report.json"))["results"][1]["stopped"], "memory limit");
  }
}

TEST_F(LittleMemory, ATableThatIsTooLargeIsOneLineOfError) {
  std::string rows = "t,u,v\n";
  for (int row = 0; row < 1'000'000; ++row)
    rows += fmt::format("{},{},{}\n", row / 100, row % 100, 100 + row % 7);
  const std::string line = "convert " + here.write("long.csv", rows) + " -o " + here.path("long.json");
  for (const int kilobytes : {100'000, 200'000}) {
    const Outcome outcome = confined(kilobytes, line);
    EXPECT_EQ(outcome.code, 2);
    EXPECT_EQ(outcome.err, "histree: out of memory\n");
  }
}

TEST_F(LittleMemory, TheListOfStepsEndsAtTheLimit) {
  for (const std::string model : {"--n 11 --shape cycles", "--n 10 --shape paths"}) {
    // The whole list takes 390 MB, so only a check that stops in time says nothing of `ulimit`.
    const Outcome outcome =
        confined(300'000, "check stabilizing-counting --json --memory-limit 40M " + model);
    EXPECT_EQ(Json::parse(outcome.out)["results"][0]["note"], "stopped: memory limit") << model;
  }
}

TEST_F(LittleMemory, Z3IsNotChargedForThePagesOfItsParent) {
  const std::vector<char> ballast(300 << 20, 1);
  const Budget budget({}, resident_bytes(getpid()) + (200 << 20));
  EXPECT_EQ(check(plan_jobs("stabilizing-counting --n 5 --engine smt").at(0), budget).verdict,
            Verdict::holds);
  EXPECT_EQ(ballast.back(), 1);
}

TEST_F(LittleMemory, Z3AtTheLimitSaysThatItWasStopped) {
  const Outcome outcome = run_histree("check norris --n 30 --engine smt --memory-limit 100M --json");
  EXPECT_EQ(Json::parse(outcome.out)["results"][0]["stopped"], "memory limit");
}

/// A made-up /proc and /sys.
class ControlGroups : public ::testing::Test {
 protected:
  void put(const std::string& file, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root.path(file)).parent_path());
    root.write(file, text);
  }

  Scratch root;
};

TEST_F(ControlGroups, OfVersion2AreFoundThoughTheirPathHasColons) {
  const std::string parent = "sys/fs/cgroup/pods/";
  const std::string group = parent + "pod.slice:runtime:1f/";
  put("proc/self/cgroup", "0::/pods/pod.slice:runtime:1f\n");
  put(group + "memory.max", "max\n");
  put(group + "cpu.max", "max 100000\n");
  EXPECT_EQ(free_bytes_in_groups(root.path()), std::nullopt);
  EXPECT_EQ(processors_in_groups(root.path()), std::nullopt);

  put(group + "memory.max", "1000\n");
  put(group + "memory.current", "300\n");
  put(group + "memory.stat", "active_file 50\ninactive_file 100\n");
  EXPECT_EQ(free_bytes_in_groups(root.path()), 800);
  put(group + "memory.high", "700\n");
  EXPECT_EQ(free_bytes_in_groups(root.path()), 500);
  put(parent + "memory.max", "400\n");
  EXPECT_EQ(free_bytes_in_groups(root.path()), 400);

  put(group + "cpu.max", "250000 100000\n");
  EXPECT_EQ(processors_in_groups(root.path()), 3);
  put(parent + "cpu.max", "10000 100000\n");
  EXPECT_EQ(processors_in_groups(root.path()), 1);
}

TEST_F(ControlGroups, OfVersion1AreReadEachByItsOwnPath) {
  put("proc/self/cgroup", "5:cpuset:/other\n4:memory:/job:7\n2:cpu,cpuacct:/step\n");
  put("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
  put("sys/fs/cgroup/memory/job:7/memory.limit_in_bytes", "900\n");
  put("sys/fs/cgroup/memory/job:7/memory.usage_in_bytes", "200\n");
  EXPECT_EQ(free_bytes_in_groups(root.path()), 700);

  put("sys/fs/cgroup/cpu/step/cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/cpu/step/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(processors_in_groups(root.path()), std::nullopt);
  put("sys/fs/cgroup/cpu/step/cpu.cfs_quota_us", "200000\n");
  EXPECT_EQ(processors_in_groups(root.path()), 2);
}

}  // namespace
}  // namespace histree::testing
