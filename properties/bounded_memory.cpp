// Sections 3.10 and 3.11, and Open Problems 8 to 10: finite memory, and none.
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> finite_state_claim({
    .name = "finite-state",
    .statement = "Agents that drop views with their own suitable level, and do not equalize them, have n "
                 "from time 3n^2 on, and their views stop growing within n(3n^2+1) nodes.",
    .section = "3.10",
    .source = Source::reconstruction,
    .subject = resting(finite_state()),
    .bound = "3n^2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --leaders 0 --inputs 3", "--n 2 --graphs multi:2", "--n 4..6 --static",
                "--n 4 --shape paths", "--n 4..12 --engine random --cases 100"},
    .fault = "faulty-finite-state",
});

const Register<Claim> finite_state_equalized_claim({
    .name = "finite-state-equalized",
    .statement =
        "Agents that equalize views, and drop those with their own suitable level, have n from time 3n^2 on, "
        "and their views stop growing within n(3n^2+1) nodes.",
    .section = "3.10",
    .source = Source::reconstruction,
    .subject = resting(finite_state_equalized()),
    .bound = "3n^2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --leaders 0 --inputs 3", "--n 4 --shape paths",
                "--n 4..12 --engine random --cases 100"},
    .fault = "faulty-finite-state",
});

const Register<Claim> finite_state_linear_claim({
    .name = "finite-state-linear",
    .statement = "For Open Problem 8: doubling a guess of n until all agents freeze on one suitable level "
                 "takes linear time and at most 4n^2 nodes.",
    .section = "3.10",
    .source = Source::ours,
    .subject = doubling(finite_state_doubling()),
    .bound = "12n+2log2(n)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --leaders 0 --inputs 3", "--n 4..6 --static",
                "--n 4..12 --engine random --cases 50"},
    .fault = "faulty-finite-state-linear",
});

}  // namespace
}  // namespace histree::protocols
