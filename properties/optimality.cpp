// What the paper calls optimal, tight or impossible. Each claim holds by a witness, and is refuted if a
// search of all networks and times finds none.
#include "algorithms/paper/flooding.hpp"
#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"
#include "verify/subjects/dilution.hpp"

namespace histree {
namespace {

const Register<Claim> static_parting_lower_bound_claim({
    .name = "static-parting-lower-bound",
    .statement = "Agents of static networks of n and n+1 agents can need 2n steps to become distinguishable.",
    .section = "2.2",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::next_size),
    .model = {.graphs = Graphs::multi(1), .leaders = 0, .is_static = true},
    .bound = "2n",
    .quick = {"--n 2"},
    .nightly = {"--n 3", "--n 2 --graphs multi"},
    .fault = "faulty-static-parting-lower-bound",
    .lower_bound = true,
});

const Register<Claim> termination_lower_bound_claim({
    .name = "termination-lower-bound",
    .statement = "With a unique leader, no Counting algorithm terminates in 2n-2 steps.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .rivals = 1},
    .bound = "2n-1",
    .quick = {"--n 2..6"},
    .nightly = {"--n 2..12"},
    .fault = "faulty-termination-lower-bound",
    .lower_bound = true,
});

const Register<Claim> stabilization_lower_bound_claim({
    .name = "stabilization-lower-bound",
    .statement = "With a unique leader, no Counting algorithm stabilizes in 2n-4 steps.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-3",
    .quick = {"--n 2..6"},
    .nightly = {"--n 2..12"},
    .fault = "faulty-stabilization-lower-bound",
    .lower_bound = true,
});

const Register<Claim> average_lower_bound_claim({
    .name = "average-lower-bound",
    .statement = "No Average Consensus algorithm stabilizes in 2n-3 steps, so 2n-2 is optimal.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(), .leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..6"},
    .nightly = {"--n 2..11"},
    .lower_bound = true,
});

const Register<Claim> directed_counting_lower_bound_claim({
    .name = "directed-counting-lower-bound",
    .statement = "In directed networks with late outdegree awareness, 2n-2 steps are optimal for stabilizing "
                 "Counting.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi(), .directed = true, .awareness = Awareness::late},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4..5"},
    .lower_bound = true,
});

const Register<Claim> directed_average_lower_bound_claim({
    .name = "directed-average-lower-bound",
    .statement = "In directed networks with late outdegree awareness, 2n-2 steps are optimal for stabilizing "
                 "Average Consensus.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(),
              .directed = true,
              .awareness = Awareness::late,
              .leaders = 0,
              .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4"},
    .lower_bound = true,
});

const Register<Claim> unaware_counting_impossibility_claim({
    .name = "unaware-counting-impossibility",
    .statement = "In directed networks without outdegree awareness, no algorithm solves Counting with a "
                 "unique leader.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .directed = true, .rivals = 1},
    .quick = {"--n 2..3"},
    .nightly = {"--n 4..5", "--n 3..4 --graphs simple"},
    .fault = "faulty-unaware-counting-impossibility",
    .lower_bound = true,
});

// Only rivals of at most n agents are tried, and two agents have too few of those.
const Register<Claim> unaware_average_impossibility_claim({
    .name = "unaware-average-impossibility",
    .statement = "In directed networks without outdegree awareness, no algorithm solves Average Consensus, "
                 "even with a unique leader.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(), .directed = true, .inputs = 2},
    .least_n = 3,
    .quick = {"--n 3"},
    .nightly = {"--n 4", "--n 3..4 --leaders 0"},
    .fault = "faulty-unaware-average-impossibility",
    .lower_bound = true,
});

const Register<Claim> slowdown_termination_lower_bound_claim({
    .name = "slowdown-termination-lower-bound",
    .statement = "The slowdown by tau is optimal: with links only at multiples of tau, no Counting algorithm "
                 "terminates before time tau(2n-1).",
    .section = "3.4",
    .source = Source::paper,
    .subject = std::make_shared<DilutedIndistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .tau = 2, .rivals = 1},
    .bound = "tau(2n-1)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..8 --tau 3"},
    .fault = "faulty-slowdown-termination-lower-bound",
    .lower_bound = true,
});

const Register<Claim> slowdown_stabilization_lower_bound_claim({
    .name = "slowdown-stabilization-lower-bound",
    .statement = "The slowdown by tau is optimal: with links only at multiples of tau, no Counting algorithm "
                 "stabilizes before time tau(2n-3).",
    .section = "3.4",
    .source = Source::paper,
    .subject = std::make_shared<DilutedIndistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi(), .tau = 2},
    .bound = "tau(2n-3)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..8 --tau 3"},
    .fault = "faulty-slowdown-stabilization-lower-bound",
    .lower_bound = true,
});

const Register<Claim> dynamic_diameter_lower_bound_claim({
    .name = "dynamic-diameter-lower-bound",
    .statement = "The inequality d <= tau(n-1) is tight: in some tau-union-connected network, news takes "
                 "tau(n-1) steps.",
    .section = "3.4",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(flooding()),
    .model = {.tau = 2},
    .bound = "tau(n-1)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..4 --tau 3"},
    .fault = "faulty-dynamic-diameter-lower-bound",
    .lower_bound = true,
});

const Register<Claim> dynamic_diameter_tau_lower_bound_claim({
    .name = "dynamic-diameter-tau-lower-bound",
    .statement =
        "The inequality tau <= d is tight: in some network of dynamic diameter d, a round takes d steps.",
    .section = "3.4",
    .source = Source::paper,
    .subject = lemmas::first_round(),
    .model = {.leaders = 0, .disconnected = true, .diameter = 2},
    .bound = "d",
    .quick = {"--n 2..3 --horizon 2"},
    .nightly = {"--n 2..4 --diameter 3 --horizon 3"},
    .fault = "faulty-dynamic-diameter-tau-lower-bound",
    .lower_bound = true,
});

}  // namespace
}  // namespace histree
