// The networks on which a weakened rule of congested-counting-audited gives the leader a wrong count. `verify
// NAME:N` replays one, and `run NAME:N` takes its network.
//
// Most have one class of many agents with a small weight. They come last, and feed the alarm until the leader
// terminates. So the least size is about the number of steps from the first abort to the end.
#include "properties/faults/staged_epoch.hpp"
#include "properties/support/families.hpp"

namespace histree::protocols::probing {
namespace {

/// Two classes each seem to be one agent, and hide their zeros behind each other. Nobody aborts.
StagedEpoch against_any_result(int n) {
  StagedEpoch run(n, 4);
  run.split_off({0}, {1, 2, 3});
  run.hide_zeros({0}, 4, 4);
  run.hide_zeros({0, 1}, 1, 4);
  run.star();
  run.queries(3);
  return run;
}

/// Everybody but the leader learns of the zeros, and goes on probing. The leader takes their values for the
/// answers to its roll call.
StagedEpoch against_own_minimum(int n) {
  StagedEpoch run(n, 4);
  run.split_off({0}, {1});
  run.weigh({0}, {.u = 0, .v = 2});
  run.split_off({0, 2}, agents_from(9, n - 1));
  run.hide_zeros({0, 2}, 9, 8);
  run.hide_zeros({0, 2}, 2, 8);
  run.star(1);
  // The leader's own answer is no pair, so those who hear it abort.
  run.drop(run.query_apart(n - 1, {1}, 8));
  run.queries(3);
  return run;
}

/// The leader hears agents 1 and 2. Then 1 hears one of the rest, and 2 is the hub of all the others.
StagedEpoch against_no_audit(int n, int guess, int c) {
  StagedEpoch run(n, guess);
  run.split_off({0}, {1, 2});
  run.weigh({0}, {.u = 0, .v = 2, .a = 2});
  run.weigh({0, 2}, {.u = 2, .v = 1, .c = c, .hubs = 1});
  run.star();
  run.queries(3);
  return run;
}

/// Class 2 loses one of its two agents, but only the large class 1 fits in the first stage.
StagedEpoch against_one_stage(int n) {
  StagedEpoch run(n, 8);
  run.split_off({0}, {1, 2});
  run.split_off({0}, agents_from(3, 8));
  run.weigh({0}, {.u = 0, .v = 2, .a = 2});
  run.weigh({0, 2}, {.u = 2, .v = 3, .hubs = 1});                     // w(3) = 2
  run.weigh({0, 2, 3}, {.u = 3, .v = 1, .a = 3, .c = 2, .hubs = 2});  // w(1) = 3
  run.star();
  run.weigh({1}, {.u = 3, .v = 1, .a = 3, .c = 2, .hubs = 2});  // μ = 2/3; the links are the same either way
  run.queries(4);
  return run;
}

/// Class 2 loses one of its three agents. It then splits into two parts of weight 1, which covers up the
/// loss.
StagedEpoch against_no_sums(int n) {
  StagedEpoch run(n, 8);
  run.split_off({0}, {1, 2, 3});
  run.split_off({0}, agents_from(10, n - 1));
  run.weigh({0}, {.u = 0, .v = 2, .a = 3});
  run.weigh({0, 2}, {.u = 2, .v = 1, .hubs = 1});             // w(1) = 3
  run.weigh({0, 1, 2}, {.u = 1, .v = 3, .c = 3, .hubs = 3});  // w(3) = 1
  run.star();
  run.weigh({1}, {.u = 1, .v = 0, .c = 3});  // μ = 2/3
  run.split_off({2}, {1});
  run.weigh({0, 1, 3}, {.u = 0, .v = 2});
  run.weigh({0, 1, 2, 3}, {.u = 0, .v = 4});
  run.weigh({1}, {.u = 1, .v = 0, .c = 3});  // μ = 1/3
  run.queries(5);
  return run;
}

/// Class 4 loses one of its two agents. Its ball goes when it reaches the ball {1, 2}, which then leaves
/// through class 2, where agents are to spare.
StagedEpoch against_other_ball(int n) {
  StagedEpoch run(n, 8);
  run.split_off({0}, agents_from(3, 8));
  run.split_off({0}, agents_from(15, n - 1));
  run.split_off({0}, {1, 2});
  run.weigh({0}, {.u = 0, .v = 4, .a = 2});
  run.weigh({0, 4}, {.u = 4, .v = 1, .hubs = 1});                // w(1) = 2
  run.weigh({0, 1, 4}, {.u = 1, .v = 2});                        // w(2) = 2
  run.weigh({0, 1, 2, 4}, {.u = 2, .v = 3, .c = 2, .hubs = 2});  // w(3) = 1
  run.star();
  run.weigh({1}, {.u = 1, .v = 2});  // μ = 1/2, and the balls {2} and {4} are left
  run.weigh({2}, {.u = 2, .v = 1});  // {4} and {1, 2}
  run.weigh({4}, {.u = 4, .v = 1});  // {1, 2}, where the real rule has {1}
  run.weigh({1, 2}, {.u = 2, .v = 3, .c = 2, .hubs = 2});
  run.queries(5);
  return run;
}

/// The witness ends with the network's last listed step, in which the leader outputs `count`.
WitnessFamily fooling(const std::string& name, const std::string& fault, int count, int least_n,
                      const std::function<StagedEpoch(int)>& run, Graphs graphs = Graphs::simple()) {
  const std::string claim = "faulty-audited-" + fault;
  const auto witness = [=](int n) {
    Witness wrong{.claim = claim,
                  .model = {.graphs = graphs},
                  .agents = {0},
                  .failure = Failure::wrong,
                  .schedule = "{}"};
    wrong.time = static_cast<int>(wrong.networks.emplace_back(run(n).network()).steps.size());
    return wrong;
  };
  return {name, "A network on which the leader of " + claim + " outputs " + std::to_string(count), least_n,
          witness};
}

const RegisterFamily any_result_run(fooling("any-result-run", "any-result", 3, 7, against_any_result));
const RegisterFamily own_minimum_run(fooling("own-minimum-run", "own-minimum", 4, 33, against_own_minimum));
const RegisterFamily no_audit_run(fooling("no-audit-run", "no-audit", 5, 83,
                                          [](int n) { return against_no_audit(n, 8, 1); }));
const RegisterFamily no_audit_multigraph_run(fooling(
    "no-audit-multigraph-run", "no-audit", 4, 43, [](int n) { return against_no_audit(n, 4, 2); },
    Graphs::multi(2)));
const RegisterFamily one_stage_run(fooling("one-stage-run", "one-stage", 8, 263, against_one_stage));
const RegisterFamily no_sums_run(fooling("no-sums-run", "no-sums", 8, 603, against_no_sums));
const RegisterFamily other_ball_run(fooling("other-ball-run", "other-ball", 8, 607, against_other_ball));

}  // namespace
}  // namespace histree::protocols::probing
