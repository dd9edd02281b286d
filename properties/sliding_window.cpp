// Open Problem 9: finite state and self-stabilizing, with n unknown.
#include "network/limits.hpp"
#include "properties/support/cycle_against_triangle.hpp"
#include "properties/support/forged_setups.hpp"
#include "properties/support/run_family.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::sliding {
namespace {

const Register<Claim> mean_claim({
    .name = "sliding-window",
    .statement = "For Open Problem 9: from any states with sizes up to 'size', agents that keep the last H "
                 "steps and double H when in doubt settle on the mean input in every run. H stays within "
                 "2max(size, 2n-1), and the bits of a state are bounded.",
    .section = "3.10",
    .source = Source::ours,
    .subject = from_any_state(std::make_shared<Rules>(), Leaders::any),
    .model = for_the_mean,
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..4 --static", "--n 2..3 --set spread=1", "--n 2 --set spread=1,size=3",
                "--n 2 --graphs multi:1",
                "--n 4..8 --set spread=6,degree=2,size=6 --engine random --cases 30",
                "--n 30 --set spread=6,degree=2,size=6 --engine random --cases 2"},
    .fault = "faulty-sliding-window-input",
});

const Register<Claim> counting_claim({
    .name = "sliding-window-leaders",
    .statement = "For Open Problem 9: with known leaders, agents that also double H while it is less than "
                 "twice their count have n after O(size + n log n) steps, within the same memory.",
    .section = "3.10",
    .source = Source::ours,
    .subject = from_any_state(std::make_shared<Rules>(), Leaders::known),
    .model = with_a_leader,
    .bound = time_with_leaders,
    .quick = {"--n 2", "--n 2..3 --static"},
    .nightly = {"--n 3", "--n 4 --static", "--n 2 --set h=1,degree=2,size=4",
                "--n 2..8 --set spread=6,degree=2,size=6 --engine random --cases 30",
                "--n 4 --leaders 2 --set spread=6,degree=2,size=6 --engine random --cases 30",
                "--n 30 --set spread=6,degree=2,size=6 --engine random --cases 2"},
    .fault = "faulty-sliding-window-input",
});

const Register<Claim> cycle_claim({
    .name = "cycle-against-triangle",
    .statement =
        "For Open Problem 9: at any time, the agents of a static cycle with alternating inputs 0 and "
        "1 have the views of such a cycle of 4. If the zeros then gather, the middle one has for "
        "(n-2)/4 steps the view of a triangle of zeros that start with its view. So no finite-state "
        "self-stabilizing protocol has a bound on its time for the mean.",
    .section = "3.10",
    .source = Source::ours,
    .subject = cycle_against_triangle(),
    .model = static_cycles,
    .least_n = 6,
    .quick = {"--n 6"},
    .nightly = {"--n 8", "--n 10"},
    .fault = "faulty-cycle-against-triangle",
});

/// The cycle alternates for all but the last two steps. Agent 0 ends up in the middle of the zeros.
ScriptedRun gathered_zeros(int time) {
  constexpr int n = 10;
  ScriptedRun run{.steps = time};
  Step alternating;
  for (int p = 0; p < n; ++p) {
    run.script.labels.push_back({false, p % 2});
    alternating.push_back({p, (p + 1) % n});
  }
  run.script.moves.assign(time - 2, {alternating});
  run.script.moves.insert(run.script.moves.end(), 2, {gathered_cycle(run.script.labels)});
  return run;
}

const RunFamily gathered_zeros_run(
    "gathered-zeros", "A cycle of 10 agents with the mean 1/2, on which sliding-window outputs 0 at time N",
    "sliding-window", 4, gathered_zeros, limits::family);

}  // namespace
}  // namespace histree::protocols::sliding
