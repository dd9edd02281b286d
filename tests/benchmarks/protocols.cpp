// The search of protocols beside Spin, and on sets of steps beside listed steps: ratios of processor time.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <bit>
#include <chrono>
#include <cmath>
#include <csignal>
#include <functional>
#include <sstream>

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
    std::vector<std::string> make = {BENCHMARKS_FOLDER "/spin.sh", scratch.path(), "quiet_maximum"};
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

struct Cost {
  double wall = INFINITY;
  double processor = INFINITY;
};

/// Runs programs in turn, `rounds` times, and gives the least cost of each. Each has to print `expected`.
std::vector<Cost> least_costs(benchmark::State& state, const std::vector<std::vector<std::string>>& programs,
                              const std::string& expected, int rounds) {
  std::vector<Cost> costs(programs.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < programs.size(); ++i) {
      const auto start = std::chrono::steady_clock::now();
      const double before = processor_seconds();
      const testing::Outcome outcome = testing::run_program(programs[i]);
      if (outcome.code != 0 || outcome.out.find(expected) == std::string::npos)
        state.SkipWithError("a job did not finish");
      const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;
      costs[i] = {std::min(costs[i].wall, wall.count()),
                  std::min(costs[i].processor, processor_seconds() - before)};
    }
  }
  return costs;
}

/// Our whole command on two threads, in Spin's times. Both must meet the same `configurations`.
void add_token_averaging(const std::string& group, int tokens, int configurations, int rounds) {
  add_once(fmt::format("{}/token averaging, K = {} (Spin)", group, tokens), [=](benchmark::State& state) {
    const testing::Scratch scratch;
    const std::string make = BENCHMARKS_FOLDER "/spin.sh";
    if (testing::run_program({make, scratch.path(), "token_averaging", "-O2", fmt::format("-DK={}", tokens)})
            .code != 0)
      return state.SkipWithError("Spin made no verifier");
    const int table_bits = std::bit_width(static_cast<unsigned>(configurations)) + 1;
    const auto costs = least_costs(
        state,
        {{scratch.path("pan"), "-n", "-m100", fmt::format("-w{}", table_bits)},
         split_words(fmt::format("'{}' check token-averaging-{} --n 4 --threads 2 --memory-limit 1G",
                                 TOKEN_AVERAGING, tokens))},
        std::to_string(configurations), rounds);
    state.counters["spin_s"] = costs[0].processor;
    state.counters["cpu_s"] = costs[1].processor;
    state.counters["cpu_ratio"] = costs[1].processor / costs[0].processor;
    state.counters["wall_ratio"] = costs[1].wall / costs[0].wall;
  });
}

/// A job of python_protocols.py, which prints its own processor time and that of the user's functions.
void add_python([[maybe_unused]] const std::string& job) {
#ifdef PYTHON
  add_once("protocols/" + job + " (Python)", [=](benchmark::State& state) {
    const testing::Outcome outcome =
        testing::run_program({PYTHON, "-B", BENCHMARKS_FOLDER "/python_protocols.py", job});
    double seconds = 0;
    double own = 0;
    if (outcome.code != 0 || !(std::istringstream(outcome.out) >> seconds >> own))
      return state.SkipWithError("a job did not finish");
    state.counters["cpu_s"] = seconds;
    state.counters["yardsticks"] = seconds / yardstick();
    if (own > 0) state.counters["own_ratio"] = seconds / own;
  });
#endif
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
  add_token_averaging("protocols", 1024, 190'635, 5);
  add_token_averaging("long", 4000, 3'187'021, 1);
  for (const char* job : {"token averaging", "flooding with tau = 2", "directed flooding"}) add_python(job);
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
