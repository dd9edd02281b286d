// Electing a leader, and counting with several.
#include "algorithms/paper/multi_leader.hpp"
#include "properties/support/monitors.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Register<Claim> leader_election_claim({
    .name = "leader-election",
    .statement =
        "If no class split after time t/2, all agents name at time t the same class of least anonymity, "
        "a single agent exactly if that is possible. The paper says eventually; 2n+1 is our bound on t.",
    .section = "3.1",
    .source = Source::paper,
    .subject = std::make_shared<Monitored>(stabilizing_election()),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n+1",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..3 --graphs multi:2", "--n 8 --engine random --cases 100"},
    .fault = "faulty-leader-election",
});

const Register<Claim> leader_election_terminating_claim({
    .name = "leader-election-terminating",
    .statement =
        "With n known, if an agent is alone in its class at time t, all agents name one and the same agent "
        "by time t+2n-2. Otherwise they name nobody.",
    .section = "3.1",
    .source = Source::paper,
    .subject = std::make_shared<Monitored>(terminating_election()),
    .model = {.leaders = 0, .inputs = 2, .parameters = {{"t", 0}}},
    .bound = "t+2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..4 --set t=3", "--n 2..3 --directed", "--n 8 --engine random --cases 100"},
    .fault = "faulty-leader-election-terminating",
});

const Register<Claim> multi_leader_counting_claim({
    .name = "multi-leader-counting",
    .statement =
        "With l known leaders, estimates from l intervals are never wrong and give every agent n in about "
        "(l^2+l+1)n steps.",
    .section = "3.2",
    .source = Source::reconstruction,
    .subject = std::make_shared<Settling>(multi_leader_counting()),
    .model = {.leaders = 2},
    .bound = "(l^2+l+1)(n-1)+1",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 3..4 --leaders 3", "--n 2..3 --graphs multi:2",
                "--n 8 --engine random --cases 200",
                "--n 7 --leaders 3 --graphs multi:3 --engine random --cases 500"},
    .fault = "faulty-multi-leader-counting",
});

}  // namespace
}  // namespace histree
