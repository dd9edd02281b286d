// When views part in static networks.
#include "verify/claim.hpp"
#include "verify/indistinguishability.hpp"

namespace histree {
namespace {

const Register<Claim> static_refinement_claim({
    .name = "static-refinement",
    .statement = "In a static network, no class splits after time n-1.",
    .section = "2.2",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::same_network),
    .model = {.leaders = 0, .is_static = true},
    .bound = "n-1",
    .quick = {"--n 2..9"},
    .nightly = {"--n 2..10", "--n 2..8 --inputs 2"},
    .fault = "faulty-static-refinement",
});

}  // namespace
}  // namespace histree
