// Open Problem 9: finite state and self-stabilizing, with n unknown.
#include "properties/support/forged_setups.hpp"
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
    .quick = {"--n 2..3"},
    .fault = "faulty-sliding-window-input",
});

}  // namespace
}  // namespace histree::protocols::sliding
