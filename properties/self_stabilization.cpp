// Section 3.9 and Open Problem 7: arbitrary initial states.
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> self_stabilizing_claim({
    .name = "self-stabilizing",
    .statement = "From any states of least height h, deleting L0 every second step gives every agent n from "
                 "time max(4n-2h, 2h) on.",
    .section = "3.9",
    .source = Source::reconstruction,
    .subject = of_unknown_size(self_stabilizing(Parity::least_counter)),
    .model = {.parameters = one_false_level},
    .bound = "max(4tau n-2h,2h)",
    .quick = {"--n 2..3", "--n 2 --set h=0,spread=1"},
    .nightly = {"--n 3 --set h=0,spread=1", "--n 2 --set spread=1", "--n 2..3 --set h=2,degree=1",
                "--n 4 --static", "--n 2 --directed", "--n 2 --directed --set h=0,spread=1",
                "--n 4..8 --set h=0,spread=1 --engine random --cases 50",
                "--n 3..8 --set h=3,spread=4,degree=3 --engine random --cases 50",
                "--n 8 --directed --set h=9,spread=2 --engine random --cases 20"},
    .fault = "faulty-self-stabilizing",
});

const Register<Claim> self_stabilizing_toggling_claim({
    .name = "self-stabilizing-toggling",
    .statement = "The self-stabilizing protocol keeps its bound if, as in the paper, each agent has its own "
                 "flag and does not toggle it when its view was the taller one.",
    .section = "3.9",
    .source = Source::reconstruction,
    .subject = of_unknown_size(self_stabilizing(Parity::taller_waits)),
    .model = {.parameters = one_false_level},
    .bound = "max(4tau n-2h,2h)",
    .quick = {"--n 2..3 --engine random --cases 20"},
    .nightly = {"--n 2..3", "--n 2..3 --set h=0,spread=1",
                "--n 3..8 --set h=3,spread=4,degree=3 --engine random --cases 50"},
    .fault = "faulty-self-stabilizing",
});

// The least value of 2·height + flag grows by one in each step, and no agent's lead over it grows. In every
// second step that value is odd. Some agent with a lead then hears one without, and so is the taller one.
// That leaves it a lead of at most 1 the first time, and none the second.
const Register<Claim> self_stabilizing_flags_claim({
    .name = "self-stabilizing-flags",
    .statement = "By the paper's rule for toggling, all agents have equal heights and equal flags in O(n) "
                 "steps: from time 4n-4 on.",
    .section = "3.9",
    .source = Source::reconstruction,
    .subject = std::make_shared<Execution>(Setup{.protocol = heights_and_flags(),
                                                 .assumes = {.directed = Awareness::late},
                                                 .adversary = corrupting,
                                                 .horizon = "4n-2",
                                                 .agreement = true}),
    .model = {.parameters = {{"h", 0}, {"spread", 1}, {"degree", 1}}},
    .bound = "4n-4",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --set spread=2", "--n 4 --static",
                "--n 4..8 --set spread=6 --engine random --cases 100",
                "--n 3..8 --directed --set spread=6 --engine random --cases 100"},
    .fault = "faulty-self-stabilizing-flags",
});

const Register<Claim> self_stabilizing_known_size_claim({
    .name = "self-stabilizing-known-size",
    .statement = "From any states, agents that know n and keep the last 2n-2 steps have the mean input from "
                 "time 2n-2 on.",
    .section = "3.9",
    .source = Source::reconstruction,
    .subject = of_known_size(self_stabilizing_known_size()),
    .model = {.leaders = 0, .inputs = 2, .parameters = one_false_level},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --set h=0,spread=1", "--n 2..3 --set h=2,degree=1", "--n 4 --static",
                "--n 4..8 --set h=3,spread=14,degree=3 --engine random --cases 50"},
    .fault = "faulty-self-stabilizing-long-memory",
});

}  // namespace
}  // namespace histree::protocols
