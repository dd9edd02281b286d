// Election, naming and Counting with several leaders, with one rule broken.
#include "algorithms/paper/multi_leader.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/monitors.hpp"

namespace histree {
namespace {

const ElectionRules busiest_first = {
    .before = [](const Level& level, int v, int u) { return level.outdegree(v) > level.outdegree(u); }};
const ElectionRules one_step_early = {.wait = [](int n) { return n - 2; }};

class UnconfirmedEstimates : public FoldOf<UnconfirmedEstimates, MultiLeaderCounting> {
 public:
  using FoldOf::FoldOf;

 protected:
  Integer steps_to_confirm(const Integer& /*estimate*/) const override { return 0; }
};

const Fault faulty_leader_election_claim({
    .name = "faulty-leader-election",
    .statement =
        "Any deterministic pick will do, such as the node of least anonymity that sent the most messages.",
    .section = "3.1",
    .subject = std::make_shared<Monitored>(stabilizing_election(busiest_first)),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n+1",
    .quick = {"--n 2..3"},
});

const Fault faulty_leader_election_terminating_claim({
    .name = "faulty-leader-election-terminating",
    .statement = "With n known, a non-branching level can be trusted after n-2 steps.",
    .section = "3.1",
    .subject = std::make_shared<Monitored>(terminating_election(one_step_early)),
    .model = {.leaders = 0, .inputs = 2, .parameters = {{"t", 0}}},
    .bound = "t+2n-2",
    .quick = {"--n 2..4"},
});

const Fault faulty_multi_leader_claim({
    .name = "faulty-multi-leader-counting",
    .statement = "With l known leaders, estimates that agree need no confirmation.",
    .section = "3.2",
    .subject = std::make_shared<Settling>(with_fold(multi_leader_counting(),
                                                    fold_of<UnconfirmedEstimates>())),
    .model = {.leaders = 2},
    .bound = "(l^2+l+1)(n-1)+1",
    .quick = {"--n 2..3"},
});

const Fault faulty_naming_claim({
    .name = "faulty-naming",
    .statement = "With ports and n known, names can be taken from a non-branching level after n-2 steps.",
    .section = "3.7",
    .subject = std::make_shared<Monitored>(terminating_naming(one_step_early)),
    .model = {.directed = true,
              .awareness = Awareness::ports,
              .leaders = 0,
              .inputs = 2,
              .parameters = {{"t", 0}}},
    .bound = "t+2n-2",
    .quick = {"--n 2..3"},
});

}  // namespace
}  // namespace histree
