// Our answers to Open Problem 12. docs/congested-counting.md has the rules and the arguments.
#include "properties/support/logarithmic.hpp"
#include "properties/support/together.hpp"
#include "protocols/answers/congested_audited.hpp"
#include "protocols/answers/congested_pairs.hpp"
#include "verify/claim.hpp"
#include "verify/message_passing.hpp"

namespace histree::protocols::probing {
namespace {

// The bounds on bits leave room for counts below n², and so for multiplicities up to n.

const Register<Claim> pairs_claim({
    .name = "congested-counting-pairs",
    .statement = "With a unique leader, a known diameter d and messages of 16 log2(n)+16 bits, reading one "
                 "pair of classes in a round gives every agent n by time (2d+1)(3n-5).",
    .section = "3.12",
    .source = Source::ours,
    .subject = settling_of(with_bounds(pairs::protocol(), {{"message bits", {16, 16}}})),
    .bound = "(2d+1)(3n-5)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..4 --graphs multi:2", "--n 5..6 --static",
                "--n 6..8 --engine random --cases 20", "--n 30 --engine random --cases 5"},
    .fault = "faulty-pairs-short-floods",
});

const Register<Claim> audited_claim({
    .name = "congested-counting-audited",
    .statement = "With a unique leader and messages of 4 log2(n)+24 bits, doubling a guess of n and auditing "
                 "the count gives all agents n in the same step, by time 110n^2(log2(n)+4).",
    .section = "3.12",
    .source = Source::ours,
    .subject = settling_of(terminating_together(with_bounds(audited::protocol(),
                                                            {{"message bits", {4, 24}}}))),
    .bound = "110n^2(log2(n)+4)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..3 --graphs multi:2", "--n 5 --static", "--n 5..8 --engine random --cases 5",
                "--n 30 --engine random --cases 1"},
    .fault = "faulty-audited-no-alarm",
});

}  // namespace
}  // namespace histree::protocols::probing
