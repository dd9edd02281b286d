// What sections 3.4 to 3.11 say of all algorithms, and the pairs of runs that decide it. `verify NAME:N`
// replays one.
#include "properties/support/families.hpp"
#include "properties/support/run_family.hpp"
#include "protocols/views.hpp"
#include "support/error.hpp"
#include "verify/claim.hpp"
#include "verify/protocols/run_pair.hpp"
#include "verify/protocols/schedule.hpp"

namespace histree::protocols {
namespace {

/// Agent 0 is the leader, and the step repeats forever.
PairedRun static_run(int n, Step links, int time) {
  PairedRun run{.script = {.labels = std::vector<Label>(n), .moves = {{std::move(links)}}}, .time = time};
  run.script.labels[0].leader = true;
  return run;
}

Step path_from_leader(int n) {
  Step links;
  for (int p = 1; p < n; ++p) links.push_back({p - 1, p});
  return links;
}

/// The rival's last agent has not met anybody yet. Whenever it does, some τ fits.
Witness absent_agent(int n, const Model& /*model*/, int /*time*/) {
  return witness_of({static_run(n, path_from_leader(n), 1), static_run(n + 1, path_from_leader(n), 1)},
                    Failure::endless);
}

/// The path is active only at every τ-th step. The rival's is active at every step, and its last agent joins
/// the far end at step τ, of which the leader hears n − 1 steps later.
Witness sleeping_path(int n, const Model& model, int /*time*/) {
  const int meetings = model.tau + n - 2;
  PairedRun own = static_run(n, path_from_leader(n), model.tau * (meetings + 1) - 1);
  own.script.moves.insert(own.script.moves.begin(), model.tau - 1, Move{.inactive = isolated({}, n)});
  own.script.repeat = model.tau;
  PairedRun rival = static_run(n + 1, path_from_leader(n + 1), meetings);
  rival.script.moves.insert(rival.script.moves.begin(), model.tau - 1, Move{path_from_leader(n)});
  return witness_of({own, rival}, Failure::late);
}

/// A complete graph in which messages between followers are slow, against two agents with parallel links, on
/// all but one of which the leader's messages are slow. Everybody sends k messages; a leader hears k
/// followers, and a follower hears one leader.
Witness slow_messages(int n, const Model& /*model*/, int /*time*/) {
  const int k = std::max(2, n - 1);
  PairedRun complete = static_run(k + 1, {}, 1);
  for (int p = 0; p <= k; ++p) {
    for (int q = 0; q <= k; ++q) {
      if (p < q) complete.script.moves[0].links.push_back({p, q});
      if (p != q && p > 0 && q > 0) complete.slow.push_back({p, q});
    }
  }
  PairedRun two = static_run(2, {{0, 1, k}}, 1);
  two.slow = {{0, 1, k - 1}};
  return n == 2 ? witness_of({two, complete}, Failure::endless)
                : witness_of({complete, two}, Failure::endless);
}

/// The rival's leader starts with the view that the leader of a star has at that time.
Witness copied_state(int n, const Model& /*model*/, int time) {
  const auto star = [](int size, int until) {
    Step links;
    for (int p = 1; p < size; ++p) links.push_back({0, p});
    return static_run(size, std::move(links), until);
  };
  Views views;
  NodeId leader = views.single({.leader = true});
  NodeId follower = views.single({});
  for (int t = 1; t <= time; ++t) {
    const NodeId next = views.add({leader, {.leader = true}, n - 1, {{follower, n - 1}}});
    follower = views.add({follower, {}, 1, {{leader, 1}}});
    leader = next;
  }
  PairedRun rival = star(n + 1, 0);
  rival.script.initial.resize(n + 1);
  rival.script.initial[0] = CorruptedState{views.listed(leader)};
  return witness_of({star(n, time), rival}, Failure::late);
}

/// Agents 0 and 1 take turns at one end of a path. Whoever is there hears only the one that was there a step
/// before. The agents beyond them have this input.
Script swapping_path(int n, Input beyond) {
  Script script = static_run(n, path_from_leader(n), 0).script;
  script.moves.insert(script.moves.begin(), script.moves[0]);
  script.moves[0].links[1].from = 0;
  script.repeat = 2;
  for (int p = 2; p < n; ++p) script.labels[p].input = beyond;
  return script;
}

Witness swapping_paths(int n, const Model& model, int /*time*/) {
  const PairedRun own = {.script = swapping_path(n, model.inputs - 1), .time = 2};
  return witness_of({own, {.script = swapping_path(3, 0), .time = 2}}, Failure::endless);
}

std::shared_ptr<RunPair> paired(RunPair::Rules rules) { return std::make_shared<RunPair>(std::move(rules)); }

const Model with_larger_rivals = {.graphs = Graphs::multi(), .rivals = 1};

const Register<Claim> unknown_tau_termination_claim({
    .name = "unknown-tau-no-termination",
    .statement = "If agents know nothing about tau, no Counting algorithm terminates, even on networks that "
                 "are connected at every step.",
    .section = "3.4",
    .source = Source::paper,
    .subject = paired({.unknown_tau = true, .pair = absent_agent}),
    .model = {.graphs = Graphs::multi(), .disconnected = true, .rivals = 1},
    .quick = {"--n 2..4"},
    .nightly = {"--n 5..8"},
    .fault = "faulty-no-termination",
    .lower_bound = true,
});

const Register<Claim> semi_synchronous_termination_claim({
    .name = "semi-synchronous-terminating",
    .statement = "Semi-synchronous networks allow the running times of section 3.4, so with tau known some "
                 "Counting algorithm terminates by time tau(3n-2).",
    .section = "3.5",
    .source = Source::paper,
    .subject = paired({.adversary = {.activation = true}, .pair = sleeping_path}),
    .model = {.tau = 6, .rivals = 1},
    .bound = "tau(3n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2 --tau 4", "--n 4..8 --tau 16"},
});

const Register<Claim> asynchronous_rounds_claim({
    .name = "asynchronous-rounds",
    .statement = "However long messages take, some Counting algorithm stabilizes in 2n-2 rounds, where a "
                 "round ends once the messages sent and received in it are strongly connected.",
    .section = "3.6",
    .source = Source::paper,
    .subject = paired({.rivals = Rivals::smaller, .adversary = {.delays = true}, .pair = slow_messages}),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-2",
    .least_n = 3,
    .quick = {"--n 3..4"},
    .nightly = {"--n 5..8"},
});

const Register<Claim> asynchronous_optimality_claim({
    .name = "asynchronous-lower-bound",
    .statement = "The lower bound in 'worst-case optimal': no asynchronous Counting algorithm stabilizes in "
                 "fewer than 2n-2 rounds.",
    .section = "3.6",
    .source = Source::paper,
    .subject = paired({.rivals = Rivals::smaller, .adversary = {.delays = true}, .pair = slow_messages}),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-2",
    .least_n = 3,
    .quick = {"--n 3..4"},
    .nightly = {"--n 5..8"},
    .fault = "faulty-asynchronous-lower-bound",
    .lower_bound = true,
});

const Register<Claim> asynchronous_termination_claim({
    .name = "asynchronous-no-termination",
    .statement = "If messages may take any time, no Counting algorithm terminates.",
    .section = "3.6",
    .source = Source::paper,
    .subject = paired({.adversary = {.delays = true}, .pair = slow_messages}),
    .model = with_larger_rivals,
    .quick = {"--n 2..4"},
    .nightly = {"--n 5..8"},
    .fault = "faulty-no-termination",
    .lower_bound = true,
});

const Register<Claim> self_stabilizing_termination_claim({
    .name = "self-stabilizing-no-termination",
    .statement = "No self-stabilizing Counting algorithm terminates before time 10n. The time stands for any "
                 "other, as an agent may start in any state.",
    .section = "3.9",
    .source = Source::paper,
    .subject = paired({.adversary = {.corruption = true}, .pair = copied_state}),
    .model = with_larger_rivals,
    .bound = "10n",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5..8"},
    .fault = "faulty-no-termination",
    .lower_bound = true,
});

const Register<Claim> memoryless_limit_claim({
    .name = "memoryless-no-stabilization",
    .statement = "For Open Problem 10: if links may change in every step, no memoryless protocol stabilizes "
                 "on n, even with a leader and early outdegree awareness.",
    .section = "3.11",
    .source = Source::ours,
    .subject = paired({.rivals = Rivals::smaller, .adversary = {.erasure = true}, .pair = swapping_paths}),
    .model = {.graphs = Graphs::multi()},
    .least_n = 4,
    .quick = {"--n 4..5", "--n 4..5 --graphs simple"},
    .nightly = {"--n 6..8 --graphs simple", "--n 4..8 --graphs simple --inputs 2"},
    .fault = "faulty-no-stabilization",
    .lower_bound = true,
});

/// The pairs of a claim, by their size. Its τ, if the claim has one, is `tau_per_agent` times n.
WitnessFamily pairs(const std::string& name, const std::string& summary, const std::string& claim_name,
                    int least_n, int tau_per_agent = 0) {
  const auto witness = [=](int n) {
    const Claim& claim = find_claim(claim_name);
    // Replay takes few agents, and the pairs grow with the square of their number.
    if (n >= most_agents)
      throw InputError(name + " has fewer than " + std::to_string(most_agents) + " agents");
    Model model = claim.model;
    if (tau_per_agent > 0) model.tau = tau_per_agent * n;
    const RunPair::Rules& rules = dynamic_cast<const RunPair&>(*claim.subject).rules();
    Witness pair = rules.pair(n, model, 10 * n);
    pair.claim = claim.name;
    pair.model = model;
    if (!claim.lower_bound) pair.refutes = claim.bound;
    // A figure of the pair must not seem to speak of agents with memory.
    if (rules.adversary.erasure) pair.sentence = claim.subject->replay(pair).sentence;
    return pair;
  };
  return {name, summary, least_n, witness};
}

const RegisterFamily absent_agent_pair(
    pairs("absent-agent-pair", "A path of n agents, and the same beside an agent that has met nobody yet",
          "unknown-tau-no-termination", 2));
const RegisterFamily sleeping_pair(
    pairs("sleeping-pair",
          "With tau = 2n, a path that is seldom active, and whose leader cannot "
          "terminate by time tau(3n-2)",
          "semi-synchronous-terminating", 2, 2));
const RegisterFamily slow_message_pair(
    pairs("slow-message-pair", "Networks of n and 2 agents that share views for any number of rounds",
          "asynchronous-rounds", 3));
const RegisterFamily copied_state_pair(pairs(
    "copied-state-pair", "A leader of n+1 agents that starts with the view of a leader of n at time 10n",
    "self-stabilizing-no-termination", 2));
const RegisterFamily swapping_pair(
    pairs("swapping-pair", "Paths of n and 3 agents whose first two swap, and without memory hear the same",
          "memoryless-no-stabilization", 4));
const RunFamily swapping_path_run("swapping-path",
                                  "A path whose first two agents swap, on which memoryless-dynamic is wrong",
                                  "memoryless-dynamic", 3, [](int n) {
                                    return ScriptedRun{.script = swapping_path(n, 0), .steps = 4 * n};
                                  });

}  // namespace
}  // namespace histree::protocols
