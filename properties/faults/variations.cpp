// The variations on the algorithms of section 2.3, each without the part that it adds.
#include "algorithms/paper/fast.hpp"
#include "algorithms/paper/input_counts.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/monitors.hpp"

namespace histree {
namespace {

const Fault faulty_no_fallback_claim({
    .name = "faulty-no-fallback",
    .statement = "Stabilizing Counting has n from time 2n-3 on without falling back on the widest level.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(stabilizing_counting()),
    .bound = "2n-3",
    .quick = {"--n 2..3"},
});

const Fault faulty_no_fallback_average_claim({
    .name = "faulty-no-fallback-average",
    .statement = "Average Consensus has the mean from time 2n-3 on without falling back on the widest level.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(average_consensus()),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-3",
    .quick = {"--n 2..3"},
});

const Fault faulty_known_size_input_counts_claim({
    .name = "faulty-known-size-input-counts",
    .statement = "With n known, 2n-4 steps are enough to count the agents that have each input.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(with_too_few_steps(input_counts_from_size())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
});

const Fault faulty_one_way_average_claim({
    .name = "faulty-one-way-average",
    .statement = "Average Consensus may use equation (2) in directed networks.",
    .section = "3.3",
    .subject = std::make_shared<Settling>(assuming({.directed = Awareness::late}, average_consensus())),
    .model = {.directed = true, .awareness = Awareness::late, .leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
});

const Fault faulty_union_connected_average_claim({
    .name = "faulty-union-connected-average",
    .statement = "The equations of a single level give the mean input when steps need not be connected.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(assuming({.union_connected = true}, average_consensus())),
    .model = {.leaders = 0, .inputs = 2, .tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
});

const Fault faulty_short_fast_batches_claim({
    .name = "faulty-short-fast-batches",
    .statement = "With tau known, batches of tau-1 steps are enough for fast-terminating-counting.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(in_short_batches(fast_terminating_counting())),
    .model = {.tau = 2},
    .bound = "tau(2n-1)",
    .quick = {"--n 2"},
});

const Fault faulty_short_known_size_batches_claim({
    .name = "faulty-short-known-size-batches",
    .statement = "With tau and n known, batches of tau-1 steps are enough for the mean input.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(with_known_size(in_short_batches(average_consensus()))),
    .model = {.leaders = 0, .inputs = 2, .tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
});

const Fault faulty_varying_inputs_claim({
    .name = "faulty-varying-inputs",
    .statement = "The first non-branching level keeps up with inputs that vary.",
    .section = "3.8",
    .subject = std::make_shared<Monitored>(tracking_the_mean(average_consensus().start)),
    .model = {.leaders = 0, .inputs = 2, .varying_inputs = true, .parameters = {{"t", 1}}},
    .bound = "t+n-1",
    .quick = {"--n 2"},
});

}  // namespace
}  // namespace histree
