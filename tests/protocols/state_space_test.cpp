// The packed search on users' protocols: its reductions against a plain search, its threads, and its journal.
#include <gmock/gmock.h>

#include <atomic>
#include <histree.hpp>
#include <set>

#include "harness/journal.hpp"
#include "network/all_networks.hpp"
#include "protocols/searched.hpp"

namespace histree::protocols {
namespace {

using Heard = std::map<int, Count>;

Job job_of(const Claim& claim, int n, Settings settings) {
  Job job{{&claim, claim.model, n}, "", nullptr, std::move(settings)};
  job.method = &choose_method(job.question, "");
  return job;
}

/// A state is a time and a digest of the agent's past, so it tells runs apart. Agents are silent before the
/// horizon, so that there is a witness. `met` gets each state whose output is asked.
Claim digest_claim(const Model& model, int horizon, std::set<int>& met) {
  constexpr int digests = 1009;
  const MessagePassing<int, int> protocol{
      .problem = {"zero", [](const std::vector<Label>&) { return Value(0); }},
      .assumes = {.directed = Awareness::none, .union_connected = true},
      .start = [](const Label& label, const Knowledge&) { return label.leader ? 1 : 0; },
      .send = [](int state) { return state % 3; },
      .receive =
          [](int state, const Heard& inbox) {
            int digest = state % digests;
            for (const auto& [message, copies] : inbox)
              digest = (31 * digest + 7 * message + static_cast<int>(copies)) % digests;
            return (state / digests + 1) * digests + digest;
          },
      .output =
          [horizon, &met](int state) {
            met.insert(state);
            return state / digests < horizon ? Output() : Output(0);
          }};
  return {.name = "digest", .subject = settling_of(protocol), .model = model};
}

/// Asks the output of every state up to the horizon. Agents keep their names, and every step is tried.
/// Gives the number of configurations up to renaming, if the adversary remembers nothing.
std::optional<std::size_t> search_plainly(const Claim& claim, int n, int horizon) {
  const Model& model = claim.model;
  const Setup& setup = subject_of<Execution>(claim)->setup();
  Simulator simulator(setup, model, n);
  const Script script{.labels = all_labellings(n, model)[0], .directed = model.directed};
  const std::vector<Step> steps = all_steps(n, model);
  const bool remembers = model.tau > 1 || model.interval > 1 || model.diameter || model.is_static;
  std::set<std::pair<std::vector<State>, std::vector<Step>>> runs = {
      {first_configuration(simulator.protocol(), script).states, {}}};
  std::set<std::vector<State>> sorted;
  for (int time = 0;; ++time) {
    for (const auto& run : runs) {
      std::vector<State> states = run.first;
      for (const State state : states) simulator.protocol().output(state, {});
      std::sort(states.begin() + model.leaders, states.end());
      sorted.insert(states);
    }
    if (time == horizon) return remembers ? std::nullopt : std::optional(sorted.size());
    for (const auto& [states, past] : std::exchange(runs, {})) {
      for (const Step& step : steps) {
        Network network{script.labels, past, model.directed};
        network.steps.push_back(step);
        if (departure(network, model, 0)) continue;
        if (!remembers || time + 1 == horizon) network.steps.clear();
        runs.emplace(advance(simulator.protocol(), {}, script, {states}, {step}).states, network.steps);
      }
    }
  }
}

TEST(StateSpace, MeetsTheStatesThatAPlainSearchDoes) {
  const Model directed{.directed = true, .awareness = Awareness::late};
  const auto with = [](Model model, const auto& change) {
    change(model);
    return model;
  };
  for (const auto& [model, n, horizon] : std::vector<std::tuple<Model, int, int>>{
           {{}, 4, 2},
           {{.leaders = 0}, 5, 2},
           {{.graphs = Graphs::multi(2)}, 3, 2},
           {{.tau = 2}, 3, 4},
           {{.tau = 3}, 3, 4},
           {{.leaders = 0, .tau = 2}, 4, 3},
           {{.tau = 2, .diameter = 2}, 3, 4},
           {{.diameter = 1}, 3, 3},
           {{.diameter = 2}, 4, 2},
           {{.interval = 2}, 4, 3},
           {{.is_static = true}, 4, 3},
           {{.shape = "stars", .interval = 2}, 9, 3},
           {directed, 3, 3},
           {with(directed, [](Model& changed) { changed.leaders = 0; }), 4, 2},
           {with(directed, [](Model& changed) { changed.graphs = Graphs::multi(1); }), 3, 2},
           {with(directed, [](Model& changed) { changed.tau = 2; }), 3, 2}}) {
    SCOPED_TRACE(describe(model));
    std::set<int> met;
    const Claim claim = digest_claim(model, horizon, met);
    const auto configurations = search_plainly(claim, n, horizon);
    const std::set<int> plainly = met;
    const Job job = job_of(claim, n, {.horizon = horizon});
    for (const Steps steps : {Steps::listed, Steps::in_sets}) {
      if (steps == Steps::in_sets && !fits(job)) continue;
      met.clear();
      const Result result = searched(job, steps);
      EXPECT_EQ(result.worst, horizon);
      EXPECT_TRUE(met == plainly) << met.size() << " states against " << plainly.size();
      const std::uint64_t found = result.explored.at("configurations");
      EXPECT_EQ(found, configurations.value_or(found));
    }
  }
}

/// Token averaging with so many tokens. It counts the calls of receive().
Claim averaging_claim(int tokens, std::atomic<long>& calls) {
  const MessagePassing<int, int> protocol{
      .problem = counting(),
      .start = [=](const Label& label, const Knowledge&) { return label.leader ? tokens : 0; },
      .send = [](int own) { return own; },
      .receive =
          [&calls](int own, const Heard& inbox) {
            ++calls;
            int next = own;
            for (const auto& [other, copies] : inbox) next += static_cast<int>(copies) * ((other - own) / 4);
            return next;
          },
      .output = [=](int own) { return own > 0 ? Output((2 * tokens + own) / (2 * own)) : Output(); }};
  return {.name = "averaging", .subject = settling_of(protocol)};
}

TEST(StateSpace, IsTheSameOnAnyNumberOfThreads) {
  std::atomic<long> calls = 0;
  const Claim claim = averaging_claim(512, calls);
  const Result alone = check(job_of(claim, 4, {}), Budget());
  EXPECT_EQ(alone.worst, 18);
  EXPECT_EQ(alone.explored.at("configurations"), 46'726);
  // Each of 4 agents has 7 sets of neighbours, and one call in 64 is made again to test it.
  EXPECT_LE(calls, 46'726 * 28.5);
  for (const int threads : {2, 5}) {
    const Result shared = check(job_of(claim, 4, {.threads = threads}), Budget());
    EXPECT_EQ(shared.explored, alone.explored);
    EXPECT_TRUE(shared.witness == alone.witness);
  }
}

TEST(StateSpace, ResumesWithOtherThreadsAndFewCalls) {
  std::atomic<long> calls = 0;
  const Claim claim = averaging_claim(256, calls);
  const Result whole = check(job_of(claim, 4, {}), Budget());
  const long all_calls = calls;
  testing::JournalInMemory saved;
  for (const int horizon : {3, 5})
    check(job_of(claim, 4, {.threads = horizon, .horizon = horizon}), Budget(), &saved);
  for (int pass = 0; pass < 2; ++pass) {
    calls = 0;
    const Result resumed = check(job_of(claim, 4, {.threads = 2}), Budget(), &saved);
    EXPECT_EQ(resumed.explored, whole.explored);
    EXPECT_TRUE(resumed.witness == whole.witness);
  }
  EXPECT_LT(calls, all_calls / 4);
}

TEST(StateSpace, TurnsFromSetsToAListWhereStepsSeldomAgree) {
  std::atomic<long> calls = 0;
  const Claim claim = averaging_claim(64, calls);
  const Job job = job_of(claim, 5, {.horizon = 3});
  const auto explored = [&](Steps steps, const char* what) { return searched(job, steps).explored.at(what); };
  EXPECT_EQ(explored(Steps::measured, "configurations"), explored(Steps::listed, "configurations"));
  EXPECT_EQ(explored(Steps::measured, "configurations"), explored(Steps::in_sets, "configurations"));
  EXPECT_LT(explored(Steps::in_sets, "moves"), explored(Steps::measured, "moves"));
  EXPECT_LT(explored(Steps::measured, "moves"), explored(Steps::listed, "moves"));
}

}  // namespace
}  // namespace histree::protocols
