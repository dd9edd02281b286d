// Open Problem 7: self-stabilizing in semi-synchronous directed networks.
#include "properties/support/forged_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::thirds {
namespace {

const Register<Claim> frequencies_claim({
    .name = "middle-third",
    .statement = "For Open Problem 7: from any views of depth up to D = h + spread, semi-synchronous agents "
                 "of a directed network that balance the middle third of their views have the mean input, "
                 "or n if there are leaders, after O(tau D + tau^2 n^2) steps. They need not know tau.",
    .section = "3.9",
    .source = Source::ours,
    .subject = from_any_view(std::make_shared<Rules>()),
    .model = one_way_links,
    .bound = settling_time,
    .quick = {"--n 2", "--n 2 --tau 2 --set spread=4,degree=2 --engine random --cases 10"},
    .nightly = {"--n 2..3 --static --set spread=0", "--n 2 --set h=2,spread=0",
                "--n 3..4 --tau 2 --set spread=4,degree=2 --engine random --cases 10",
                "--n 2..6 --set spread=4,degree=2 --engine random --cases 5",
                "--n 4 --leaders 1 --inputs 1 --graphs multi:2 --engine random --cases 5",
                "--n 30 --horizon 100 --engine random --cases 1"},
    .fault = "faulty-middle-third-input",
});

}  // namespace
}  // namespace histree::protocols::thirds
