// What agents gain from knowing n, the dynamic diameter or the number of leaders.
#include "algorithms/paper/input_counts.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/waiting.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Register<Claim> known_size_claim({
    .name = "known-size",
    .statement = "With n known, agents that count 2n-2 steps all terminate with the mean input.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(with_known_size(average_consensus())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5..6", "--n 2..4 --graphs multi:2", "--n 10 --engine random --cases 300"},
    .fault = "faulty-known-size",
});

const Register<Claim> known_size_input_counts_claim({
    .name = "known-size-input-counts",
    .statement =
        "With n known, agents terminate by time 2n-2 with the number of agents that have each input.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(with_known_size(input_counts_from_size())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 2..4 --inputs 3", "--n 10 --inputs 3 --engine random --cases 300"},
    .fault = "faulty-known-size-input-counts",
});

const Register<Claim> stabilizing_input_counts_claim({
    .name = "stabilizing-input-counts",
    .statement =
        "With l known leaders, every agent has the number of agents with each input from time 2n-2 on.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(input_counts_from_leaders()),
    .model = {.inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 5", "--n 3..5 --leaders 2", "--n 10 --leaders 3 --engine random --cases 300"},
    .fault = "faulty-input-counts",
});

const Register<Claim> known_diameter_claim({
    .name = "known-diameter",
    .statement =
        "With the dynamic diameter d known, a non-branching level L_i with i < t-d gives the mean input, "
        "and all agents terminate by time n+d-1.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(with_known_diameter(average_consensus())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "n+d-1",
    .quick = {"--n 2..4", "--n 4 --diameter 2"},
    .nightly = {"--n 5..6", "--n 3..5 --diameter 1", "--n 3 --diameter 1 --graphs multi:2",
                "--n 8 --diameter 4 --engine random --cases 300"},
    .fault = "faulty-known-diameter",
});

}  // namespace
}  // namespace histree
