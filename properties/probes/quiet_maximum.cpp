// A finite-state protocol that is not in the paper. It has few messages, and the search is measured on it.
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> quiet_maximum_claim({
    .name = "quiet-maximum-benchmark",
    .statement = "Agents that know n, pass on the greatest input that they have seen, and stop after n-1 "
                 "steps in a row without news, output the maximum by time 2n-2.",
    .section = "3.10",
    .source = Source::probe,
    .subject = for_the_maximum(quiet_maximum()),
    .model = leaderless_bits,
    .bound = "2n-2",
    .quick = {"--n 2..8"},
    .nightly = {"--n 2..12", "--n 2..6 --inputs 3", "--n 2..6 --graphs multi:2"},
    .fault = "faulty-quiet-maximum",
});

}  // namespace
}  // namespace histree::protocols
