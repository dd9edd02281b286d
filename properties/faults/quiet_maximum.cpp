// Quiet maximum with one step too few.
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> faulty_quiet_maximum_claim({
    .name = "faulty-quiet-maximum",
    .statement = "An agent of quiet maximum may stop after n-2 steps in a row without news.",
    .section = "3.10",
    .source = Source::planted_fault,
    .subject = for_the_maximum(quiet_maximum(2)),
    .model = leaderless_bits,
    .bound = "2n-2",
    .quick = {"--n 2..6"},
});

}  // namespace
}  // namespace histree::protocols
