// Sections 3.5 and 3.6: inactive agents and delayed messages.
#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

const Register<Claim> semi_synchronous_claim({
    .name = "semi-synchronous",
    .statement = "Though agents may be inactive and red edges skip levels, the first stretched cut that "
                 "determines the ratios gives every agent n from time tau(2n-2) on.",
    .section = "3.5",
    .source = Source::reconstruction,
    .subject = against_inactivity(semi_synchronous(Reading::stretched_cuts, Alone::rests)),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2 --tau 4", "--n 2 --directed", "--n 4 --shape stars",
                "--n 4..8 --engine random --cases 300",
                "--n 3..5 --tau 3 --directed --engine random --cases 100"},
    .fault = "faulty-semi-synchronous",
});

const Register<Claim> semi_synchronous_depth_claim({
    .name = "semi-synchronous-depth-cuts",
    .statement = "Semi-synchronous agents have n from time tau(2n-2) on if every cut lies at one depth.",
    .section = "3.5",
    .source = Source::reconstruction,
    .subject = against_inactivity(semi_synchronous(Reading::depth_cuts, Alone::rests)),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3 --engine random --cases 400"},
    .nightly = {"--n 2..3", "--n 8 --engine random --cases 100"},
});

const Register<Claim> semi_synchronous_equalized_claim({
    .name = "semi-synchronous-equalized",
    .statement = "With dummy nodes added to each view until every edge joins a level to the next, every "
                 "agent has n from time tau(2n-2) on.",
    .section = "3.5",
    .source = Source::reconstruction,
    .subject = against_inactivity(semi_synchronous(Reading::equalized_levels, Alone::rests), std::nullopt),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4..8 --engine random --cases 300"},
    .fault = "faulty-semi-synchronous",
});

const Register<Claim> asynchronous_claim({
    .name = "asynchronous",
    .statement = "Though messages may be delayed, our reconstruction, which balances outdegrees and red "
                 "edges over an interval of levels, gives every agent n after 2n-2 rounds.",
    .section = "3.6",
    .source = Source::reconstruction,
    .subject = std::make_shared<Execution>(against_delays(asynchronous(), Clock::rounds)),
    .model = delayed_model,
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 8 --set delay=9,delayed=20 --engine random --cases 20"},
});

const Register<Claim> asynchronous_quiet_claim({
    .name = "asynchronous-quiet-rounds",
    .statement = "If the links of every step are connected, and a round also lasts until no message is in "
                 "transit, asynchronous agents have n after 2n-2 rounds.",
    .section = "3.6",
    .source = Source::reconstruction,
    .subject = std::make_shared<Execution>(on_connected_steps(against_delays(asynchronous(),
                                                                             Clock::quiet_rounds))),
    .model = delayed_model,
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2 --set delay=3,delayed=3", "--n 3 --set delay=1,delayed=2",
                "--n 2 --graphs multi:2 --set delay=1", "--n 4..5 --static", "--n 4 --shape stars",
                "--n 2..6 --graphs multi:2 --set delay=3,delayed=10 --engine random --cases 100",
                "--n 3..8 --directed --set delay=3,delayed=20 --engine random --cases 200"},
    .fault = "faulty-asynchronous",
});

const Register<Claim> asynchronous_idle_claim({
    .name = "asynchronous-idle-agents",
    .statement = "Our asynchronous reconstruction gives n after 2n-2 quiet rounds also where agents may be "
                 "without a link in a step.",
    .section = "3.6",
    .source = Source::reconstruction,
    .subject = std::make_shared<Execution>(against_delays(asynchronous(), Clock::quiet_rounds)),
    .model = {.tau = 2, .parameters = {{"delay", 1}, {"delayed", 0}}},
    .bound = "2n-2",
    .quick = {"--n 3 --horizon 5"},
    .nightly = {"--n 2..3"},
});

}  // namespace
}  // namespace histree::protocols
