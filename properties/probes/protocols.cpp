// Open Problems 7 and 9 to 11: the protocols outside the models that they are meant for.
#include "algorithms/paper/fast.hpp"
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> self_stabilizing_paused_claim({
    .name = "self-stabilizing-semi-synchronous",
    .statement = "Probe of Open Problem 7: our rule of the least counter keeps its bound for synchronous "
                 "networks when agents may be inactive.",
    .section = "3.9",
    .source = Source::probe,
    .subject = of_unknown_size(self_stabilizing(Parity::least_counter), corrupting_and_pausing),
    .model = {.tau = 2, .parameters = bare_corrupted_states},
    .bound = "max(4tau n-2h,2h)",
    .quick = {"--n 2"},
    .nightly = {"--n 3..8 --directed --engine random --cases 50"},
});

// The problem asks for no bound. Heights keep growing, so no state repeats and a run can only be late.
const Register<Claim> self_stabilizing_toggling_paused_claim({
    .name = "self-stabilizing-toggling-semi-synchronous",
    .statement = "Probe of Open Problem 7: when agents may be inactive, the paper's rule for toggling "
                 "settles by time 5 tau n, a little past its synchronous bound.",
    .section = "3.9",
    .source = Source::probe,
    .subject = of_unknown_size(self_stabilizing(Parity::taller_waits), corrupting_and_pausing),
    .model = {.tau = 2, .parameters = bare_corrupted_states},
    .bound = "5tau n",
    .quick = {"--n 2 --engine random --cases 50"},
    .nightly = {"--n 2", "--n 2..3 --directed --bound 100 --engine random --cases 50",
                "--n 8 --directed --engine random --cases 50"},
});

const Register<Claim> self_stabilizing_known_size_paused_claim({
    .name = "self-stabilizing-known-size-semi-synchronous",
    .statement = "Probe of Open Problem 7: with n and tau known, the self-stabilizing protocol settles when "
                 "agents may be inactive.",
    .section = "3.9",
    .source = Source::probe,
    .subject = of_known_size(self_stabilizing_known_size(), corrupting_and_pausing),
    .model = {.leaders = 0, .inputs = 2, .tau = 2, .parameters = bare_corrupted_states},
    .quick = {"--n 2"},
    .nightly = {"--n 3..8 --engine random --cases 50"},
});

const Register<Claim> finite_state_corrupted_claim({
    .name = "finite-state-corrupted",
    .statement = "Probe of Open Problem 9: the finite-state protocol settles from false initial views.",
    .section = "3.10",
    .source = Source::probe,
    .subject = from_forged_states(finite_state()),
    .model = two_false_levels,
    .quick = {"--n 3"},
    .nightly = {"--n 2 --set degree=2", "--n 8 --set h=4,degree=2 --engine random --cases 50"},
});

const Register<Claim> finite_state_linear_corrupted_claim({
    .name = "finite-state-linear-corrupted",
    .statement = "Probe of Open Problem 9: the doubling protocol settles from false initial views.",
    .section = "3.10",
    .source = Source::probe,
    .subject = from_forged_states(finite_state_doubling()),
    .model = two_false_levels,
    .quick = {"--n 3"},
    .nightly = {"--n 8 --set h=4,degree=2 --engine random --cases 50"},
});

const Register<Claim> memoryless_claim({
    .name = "memoryless",
    .statement = "A baseline for Open Problem 10, which nobody proposes: an erased agent may cut the views "
                 "that it hears to its own height, 0, and merge them as usual.",
    .section = "3.11",
    .source = Source::probe,
    .subject = without_memory(memoryless_merging()),
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 8 --engine random --cases 10"},
});

const Register<Claim> memoryless_static_claim({
    .name = "memoryless-static",
    .statement = "For Open Problem 10: in a static network, if labels survive erasure, the start is clean "
                 "and messages are unbounded, Yamashita and Kameda's recursion gives memoryless agents n "
                 "from time 2n-2 on.",
    .section = "3.11",
    .source = Source::probe,
    .subject = without_memory(memoryless_rebuilding()),
    .model = {.is_static = true},
    .bound = "2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5..6", "--n 2..4 --directed", "--n 6..10 --engine random --cases 50"},
    .fault = "faulty-memoryless-static",
});

const Register<Claim> memoryless_dynamic_claim({
    .name = "memoryless-dynamic",
    .statement =
        "Probe of Open Problem 10: rebuilding views from the neighbours' also works when links change.",
    .section = "3.11",
    .source = Source::probe,
    .subject = without_memory(memoryless_rebuilding()),
    .bound = "2n-2",
    .quick = {"--n 2..3 --horizon 6"},
    .nightly = {"--n 8 --engine random --cases 50"},
});

const Register<Claim> congested_leaders_claim({
    .name = "congested-counting-leaders",
    .statement = "Probe of Open Problem 11: the protocol with resets stays right if each of several leaders "
                 "acts as the leader.",
    .section = "3.12",
    .source = Source::probe,
    .subject = of_unknown_diameter(congested_with_resets(fast_terminating_counting()), Leaders::known),
    .model = {.leaders = 2, .parameters = narrow_links.parameters},
    .bound = "40n^3",
    .quick = {"--n 2..4 --engine random --cases 1"},
    .nightly = {"--n 2..4", "--n 8 --engine random --cases 3"},
});

}  // namespace
}  // namespace histree::protocols
