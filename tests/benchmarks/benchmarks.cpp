// Each job's processor time, in yardsticks: the time of `nauty-geng -cu 10` in the same run.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <chrono>
#include <functional>
#include <nlohmann/json.hpp>
#include <numeric>

#include "algorithms/simulation.hpp"
#include "benchmarks/yardstick.hpp"
#include "campaign/request.hpp"
#include "engines/enumerate/enumeration.hpp"
#include "engines/explicit/views/view_search.hpp"
#include "harness/contacts.hpp"
#include "harness/harness.hpp"
#include "harness/networks.hpp"
#include "network/all_networks.hpp"
#include "network/formats.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

using Work = std::function<bool()>;

void add(const std::string& name, const Work& work) {
  const auto measure = [work](benchmark::State& state) {
    state.counters["yardstick_s"] = yardstick();
    const double start = processor_seconds();
    while (state.KeepRunning()) {
      if (!work()) state.SkipWithError("the job did not finish");
    }
    state.counters["cpu_s"] = processor_seconds() - start;
    state.counters["yardsticks"] = state.counters["cpu_s"] / yardstick();
  };
  benchmark::RegisterBenchmark(name.c_str(), measure)->Iterations(1)->UseRealTime()->Unit(benchmark::kSecond);
}

void add_check(const std::string& group, const std::string& line) {
  add(group + "/" + line, [line] { return testing::run_histree("check " + line).code <= 1; });
}

void add_shards(const std::string& line, int shards) {
  add("target/" + line + " in " + std::to_string(shards) + " shards", [=] {
    bool finished = true;
    for (int i = 0; i < shards; ++i) {
      const auto outcome = testing::run_histree("check " + line + " --json --shard " + std::to_string(i) +
                                                "/" + std::to_string(shards));
      finished = finished && Json::parse(outcome.out)["results"][0]["complete"].get<bool>();
    }
    return finished;
  });
}

#ifdef PYTHON
/// With the start of the interpreter. The claim has to hold for all times.
void add_python(const std::string& claim, int n) {
  add("python/" + claim + " --n " + std::to_string(n), [=] {
    const std::string script = BENCHMARKS_FOLDER "/algorithms.py";
    const auto outcome = testing::run_program(
        {PYTHON, "-m", "histree", "check", script, claim, "--n", std::to_string(n), "--json"});
    return outcome.code == 0 && !Json::parse(outcome.out)["results"][0].contains("up_to_time");
  });
}
#endif

Network trees(int n, int steps, bool path) {
  std::mt19937 random(1);
  Network network{.labels = std::vector<Label>(n), .steps = std::vector<Step>(steps)};
  network.labels[0].leader = true;
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  for (Step& step : network.steps) {
    if (!path) std::shuffle(order.begin(), order.end(), random);
    for (int i = 1; i < n; ++i) step.push_back({order[path ? i - 1 : random() % i], order[i]});
  }
  return network;
}

void add_runs(const std::string& name, const Network& network, int steps) {
  const std::string file = to_json(network).dump();
  for (const char* algorithm : {"stabilizing-counting", "terminating-counting"}) {
    const std::string line =
        std::string("run - --json --algorithm ") + algorithm + " --steps " + std::to_string(steps);
    add("target/run " + (algorithm + (", " + name)),
        [=] { return testing::run_histree(line, file).code == 0; });
  }
}

/// Twice the steps should take at most twice the time.
void add_contact_log(int steps) {
  const std::string name = "100 agents, " + std::to_string(steps) + " sparse steps";
  std::mt19937 random(1);
  const Network log = testing::contact_log(random, 100, steps);
  for (const std::string claim : {"union-connected", "union-connected-terminating"}) {
    add(fmt::format("log/{}, {}", claim, name), [=] {
      const Algorithm algorithm = plan_jobs(claim + " --n 2").at(0).question.subject<Settling>()->algorithm();
      return std::ssize(simulate(algorithm, log, {.inputs = 2, .tau = steps / 3}, steps).outputs) ==
             steps + 1;
    });
  }
  std::string file = "time,source,target\n";
  for (int t = 1; t <= steps; ++t) {
    for (const Link& link : log.step(t)) file += fmt::format("{},p{},p{}\n", 20 * t, link.from, link.to);
  }
  add("log/convert, " + name, [=] { return testing::run_histree("convert - --to json", file).code == 0; });
}

/// Runs code that no command reaches, on the question of a `check` line.
void add_inside(const std::string& name, const std::string& line,
                const std::function<bool(const Question&, Context&)>& work) {
  add("beside/" + line + " (" + name + ")", [=] {
    const Budget budget;
    Progress silent;
    Context context{{}, budget, silent};
    return work(plan_jobs(line).at(0).question, context);
  });
}

bool enumerate_pairs(const Question& question, Context& /*context*/) {
  const int horizon = static_cast<int>(*question.bound);
  const auto& indistinguishability = *question.subject<Indistinguishability>();
  int worst = 0;
  for (const int size : indistinguishability.rival_sizes(question.n, question.model)) {
    const NumberedNetworks rivals(size, question.model, horizon);
    for_each_network(question.n, question.model, horizon, [&](const Network& own) {
      for (std::uint64_t i = 0; i < rivals.size(); ++i) {
        if (const auto found = indistinguishability.observe({own, *rivals.at(i)}, question.model, horizon))
          worst = std::max(worst, found->time + 1);
      }
      return true;
    });
  }
  return worst > 0;
}

void add_all() {
  for (const char* line :
       {"norris --n 10", "stabilizing-counting --n 7", "counting-termination-limit --n 14 --rivals 1",
        "counting-termination-limit --n 2..9 --rivals 4", "average-consensus --n 2..5",
        "terminating-counting --n 4", "terminating-counting --n 2..5 --engine smt",
        "union-connected-terminating --n 4", "counting-termination-limit --n 4 --graphs simple"}) {
    add_check("target", line);
  }
  add_shards("norris --n 10", 8);
  add_runs("30 agents on random trees", trees(30, 88, false), 88);
  add_runs("300 agents on random trees", trees(300, 898, false), 898);
  add_runs("300 agents on one path", trees(300, 1, true), 898);
  for (const int steps : {5'000, 10'000, 20'000}) add_contact_log(steps);

  const auto enumerate = [](const Question& question, Context& context) {
    return enumerate_networks(question, context, static_cast<int>(*question.bound)).complete;
  };
  for (const std::string line :
       {"stabilizing-counting --n 3", "stabilizing-counting --n 5", "terminating-counting --n 3",
        "norris --n 5", "counting-termination-limit --n 2 --graphs simple"}) {
    add_check("beside", line + " --engine smt");
  }
  for (const std::string line :
       {"stabilizing-counting --n 3", "stabilizing-counting --n 5", "terminating-counting --n 3",
        "norris --n 5", "counting-termination-limit --n 2"}) {
    add_check("beside", line + " --engine search");
  }
  for (const char* line : {"stabilizing-counting --n 3", "terminating-counting --n 3"}) {
    add_inside("every network", line, enumerate);
  }
  add_inside("views, unreduced", "stabilizing-counting --n 5",
             [](const Question& question, Context& context) {
               return search_views(question, context, false).complete;
             });
  add_inside("every pair", "norris --n 5", enumerate_pairs);
  add_inside("every pair", "counting-termination-limit --n 2 --graphs simple", enumerate_pairs);

#ifdef PYTHON
  add_python("quiet_maximum", 8);
  add_python("stabilizing", 4);
  add_python("stabilizing", 5);
#endif

  for (const char* line :
       {"stabilizing-counting --n 8", "norris --n 11", "counting-termination-limit --n 6 --graphs simple"}) {
    add_check("long", line);
  }
}

}  // namespace
}  // namespace histree

// NOLINTNEXTLINE(bugprone-exception-escape): a broken benchmark may as well abort
int main(int argc, char** argv) {
  histree::add_all();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
