// The search of protocols beside Spin, and on sets of steps beside listed steps: ratios of processor time.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <csignal>
#include <functional>

#include "benchmarks/yardstick.hpp"
#include "campaign/request.hpp"
#include "engines/explicit/protocols/configurations.hpp"
#include "harness/networks.hpp"
#include "support/arguments.hpp"

namespace histree {
namespace {

/// The mean processor time of the work, which is repeated if it is short. It must not fail.
double mean_seconds(benchmark::State& state, const std::function<bool()>& work) {
  const double start = processor_seconds();
  for (int runs = 1;; ++runs) {
    if (!work()) state.SkipWithError("a job did not finish");
    const double spent = processor_seconds() - start;
    if (spent > 0.3 || state.error_occurred()) return spent / runs;
  }
}

void add_once(const std::string& name, const std::function<void(benchmark::State&)>& measure) {
  const auto once = [measure](benchmark::State& state) {
    while (state.KeepRunning()) measure(state);
  };
  benchmark::RegisterBenchmark(name.c_str(), once)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

double command_seconds(benchmark::State& state, const std::string& line) {
  return mean_seconds(state, [&] { return testing::run_histree("check " + line).code == 0; });
}

/// Spin's time leaves out making and compiling its verifier, which has 2^`table_bits` slots and is stopped
/// after 100 s. `ahead` holds it against our whole command, and `check_ahead` leaves out the program's start.
void add_spin(const std::string& group, int n, const std::string& options, int table_bits) {
  const std::string line = fmt::format("quiet-maximum-benchmark --n {}", n);
  add_once(fmt::format("{}/{} (Spin{})", group, line, options), [=](benchmark::State& state) {
    const testing::Scratch scratch;
    std::vector<std::string> make = {BENCHMARKS_FOLDER "/spin.sh", scratch.path()};
    for (const std::string& word : split_words(fmt::format("-O2 -DN={}{}", n, options))) make.push_back(word);
    if (testing::run_program(make).code != 0) return state.SkipWithError("Spin made no verifier");
    const double spin = mean_seconds(state, [&] {
      const testing::Outcome outcome = testing::run_program(
          {"prlimit", "--cpu=100", scratch.path("pan"), "-n", fmt::format("-w{}", table_bits)});
      if (outcome.code == 128 + SIGKILL) {
        state.SetLabel("Spin was stopped, so these are lower bounds");
        return true;
      }
      return outcome.out.find("errors: 0") != std::string::npos &&
             outcome.out.find("Warning") == std::string::npos;
    });
    state.counters["spin_s"] = spin;
    state.counters["cpu_s"] = command_seconds(state, line);
    state.counters["ahead"] = spin / state.counters["cpu_s"];
    state.counters["check_ahead"] =
        spin / mean_seconds(state, [&] { return testing::check_line(line).at(0).verdict == Verdict::holds; });
  });
}

void add_both_ways(const std::string& line) {
  add_once("protocols/" + line + " (listed, in sets)", [=](benchmark::State& state) {
    const Job job = plan_jobs(line).at(0);
    const auto seconds = [&](protocols::Steps steps) {
      return mean_seconds(state, [&] {
        const Budget budget;
        Progress silent;
        Context context{job.settings, budget, silent};
        return protocols::search_configurations(job.question, context, steps).complete;
      });
    };
    state.counters["listed_s"] = seconds(protocols::Steps::listed);
    state.counters["cpu_s"] = seconds(protocols::Steps::in_sets);
    state.counters["ahead"] = state.counters["listed_s"] / state.counters["cpu_s"];
  });
}

const bool protocols_added = [] {
  add_once("protocols/quiet-maximum-benchmark --n 10", [](benchmark::State& state) {
    state.counters["cpu_s"] = command_seconds(state, "quiet-maximum-benchmark --n 10");
    state.counters["yardsticks"] = state.counters["cpu_s"] / yardstick();
  });
  // A table that is too large costs Spin time, so each has about as many slots as there are states.
  add_spin("protocols", 5, "", 12);
  add_spin("protocols", 6, "", 15);
  add_spin("long", 7, "", 18);
  for (const int n : {5, 6, 7}) add_spin(n < 7 ? "protocols" : "long", n, " -DMERGED", 5 * n - 9);
  for (const int n : {5, 6, 7, 8}) add_spin("protocols", n, " -DMERGED -DSYMMETRIC", 3 * n - 1);
  for (const char* line : {"congested-counting-resets --n 3", "self-stabilizing --n 3", "finite-state --n 3",
                           "congested-counting --n 4", "quiet-maximum-benchmark --n 6"})
    add_both_ways(line);
  return true;
}();

}  // namespace
}  // namespace histree
