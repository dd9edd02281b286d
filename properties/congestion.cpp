// Section 3.12 and Open Problems 11 to 13: messages of O(log n) bits. The paper gives orders of growth, so
// the constants in the bounds are ours.
#include "algorithms/paper/terminating.hpp"
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> congested_counting_claim({
    .name = "congested-counting",
    .statement = "With a known diameter d and messages of c log n bits, flooding a virtual history tree "
                 "gives every agent n by time 3dn^2.",
    .section = "3.12",
    .source = Source::reconstruction,
    .subject = of_known_diameter(congested_known_diameter()),
    .model = narrow_links,
    .bound = "3d n^2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 3 --leaders 2", "--n 2..4 --diameter 1", "--n 5 --static",
                "--n 5..8 --engine random --cases 20"},
    .fault = "faulty-congested-short-phases",
});

const Register<Claim> congested_resets_claim({
    .name = "congested-counting-resets",
    .statement = "With a unique leader and messages of c log n bits, doubling a guess of d at each error "
                 "gives every agent n by time 40n^3.",
    .section = "3.12",
    .source = Source::reconstruction,
    .subject = of_unknown_diameter(congested_with_resets(terminating_counting()), Leaders::unique),
    .model = narrow_links,
    .bound = "40n^3",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4..5 --static", "--n 4..8 --engine random --cases 5"},
    .fault = "faulty-congested-resets",
});

}  // namespace
}  // namespace histree::protocols
