// Limits and lower bounds that say too much, most of them by one step.
#include <algorithm>

#include "algorithms/paper/flooding.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/lemmas.hpp"
#include "verify/subjects/dilution.hpp"

namespace histree {
namespace {

/// Asks only whether an agent is alone, which it can find out in any model.
class LoneRival : public Indistinguishability {
 public:
  using Indistinguishability::Indistinguishability;

  std::vector<int> rival_sizes(int /*n*/, const Model& model) const override {
    return {std::max(1, model.leaders)};
  }
};

const Fault faulty_norris_claim({
    .name = "faulty-norris",
    .statement = "Agents of two static networks of n agents that share a view at time n-2 share it forever.",
    .section = "2.2",
    .subject = std::make_shared<Indistinguishability>(Rivals::same_size),
    .model = {.leaders = 0, .is_static = true},
    .bound = "n-2",
    .quick = {"--n 3..4"},
});

const Fault faulty_static_refinement_claim({
    .name = "faulty-static-refinement",
    .statement = "In a static network, no class splits after time n/2.",
    .section = "2.2",
    .subject = std::make_shared<Indistinguishability>(Rivals::same_network),
    .model = {.leaders = 0, .is_static = true},
    .bound = "n/2",
    .quick = {"--n 2..7"},
});

const Fault faulty_counting_stabilization_limit_claim({
    .name = "faulty-counting-stabilization-limit",
    .statement = "Some Counting algorithm stabilizes by time 2n-4.",
    .section = "2.3",
    .subject = std::make_shared<Indistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-4",
    .quick = {"--n 2..3"},
});

const Fault faulty_average_stabilization_limit_claim({
    .name = "faulty-average-stabilization-limit",
    .statement = "Some Average Consensus algorithm stabilizes by time 2n-4.",
    .section = "2.3",
    .subject = std::make_shared<Indistinguishability>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(), .leaders = 0, .inputs = 2},
    .bound = "2n-4",
    .quick = {"--n 2..3"},
});

const Fault faulty_counting_termination_limit_claim({
    .name = "faulty-counting-termination-limit",
    .statement = "No rival network keeps a Counting algorithm from terminating by time 2n-2.",
    .section = "3.2",
    .subject = std::make_shared<Indistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .rivals = 1},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
});

const Fault faulty_static_parting_lower_bound_claim({
    .name = "faulty-static-parting-lower-bound",
    .statement =
        "Agents of static networks of n and n+1 agents can need 2n+1 steps to become distinguishable.",
    .section = "2.2",
    .subject = std::make_shared<Indistinguishability>(Rivals::next_size),
    .model = {.graphs = Graphs::multi(1), .leaders = 0, .is_static = true},
    .bound = "2n+1",
    .quick = {"--n 2"},
    .lower_bound = true,
});

const Fault faulty_termination_lower_bound_claim({
    .name = "faulty-termination-lower-bound",
    .statement = "Rivals of up to n+1 agents keep every Counting algorithm from terminating in 2n-1 steps.",
    .section = "2.3",
    .subject = std::make_shared<Indistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .rivals = 1},
    .bound = "2n",
    .quick = {"--n 2..3"},
    .lower_bound = true,
});

const Fault faulty_stabilization_lower_bound_claim({
    .name = "faulty-stabilization-lower-bound",
    .statement = "No Counting algorithm stabilizes in 2n-3 steps.",
    .section = "2.3",
    .subject = std::make_shared<Indistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .lower_bound = true,
});

const Fault faulty_unaware_counting_impossibility_claim({
    .name = "faulty-unaware-counting-impossibility",
    .statement = "Without outdegree awareness, a leader may never learn that it is not alone.",
    .section = "3.3",
    .subject = std::make_shared<LoneRival>(Rivals::smaller),
    .model = {.graphs = Graphs::multi(), .directed = true, .rivals = 1},
    .quick = {"--n 2"},
    .lower_bound = true,
});

const Fault faulty_unaware_average_impossibility_claim({
    .name = "faulty-unaware-average-impossibility",
    .statement = "Without outdegree awareness, a leader may never tell its network from a lone agent with "
                 "another mean input.",
    .section = "3.3",
    .subject = std::make_shared<LoneRival>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(), .directed = true, .inputs = 2},
    .quick = {"--n 2"},
    .lower_bound = true,
});

const Fault faulty_slowdown_termination_lower_bound_claim({
    .name = "faulty-slowdown-termination-lower-bound",
    .statement = "With links only at multiples of tau, rivals of up to n+1 agents keep every Counting "
                 "algorithm from terminating by time tau(2n-1).",
    .section = "3.4",
    .subject = std::make_shared<DilutedIndistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .tau = 2, .rivals = 1},
    .bound = "tau(2n-1)+1",
    .quick = {"--n 2..3"},
    .lower_bound = true,
});

const Fault faulty_slowdown_stabilization_lower_bound_claim({
    .name = "faulty-slowdown-stabilization-lower-bound",
    .statement = "With links only at multiples of tau, no Counting algorithm stabilizes by time tau(2n-3).",
    .section = "3.4",
    .subject = std::make_shared<DilutedIndistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi(), .tau = 2},
    .bound = "tau(2n-3)+1",
    .quick = {"--n 2..3"},
    .lower_bound = true,
});

const Fault faulty_dynamic_diameter_lower_bound_claim({
    .name = "faulty-dynamic-diameter-lower-bound",
    .statement = "In some tau-union-connected network, news takes more than tau(n-1) steps.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(flooding()),
    .model = {.tau = 2},
    .bound = "tau(n-1)+1",
    .quick = {"--n 2..3"},
    .lower_bound = true,
});

const Fault faulty_dynamic_diameter_tau_lower_bound_claim({
    .name = "faulty-dynamic-diameter-tau-lower-bound",
    .statement = "In some network of dynamic diameter d, a round takes more than d steps.",
    .section = "3.4",
    .subject = lemmas::first_round(),
    .model = {.leaders = 0, .disconnected = true, .diameter = 2},
    .bound = "d+1",
    .quick = {"--n 2..3 --horizon 3"},
    .lower_bound = true,
});

}  // namespace
}  // namespace histree
