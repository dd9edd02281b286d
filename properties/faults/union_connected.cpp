// Section 3.4 with a bound or a rule broken.
#include "algorithms/paper/flooding.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/terminating.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/lemmas.hpp"

namespace histree {
namespace {

const Fault faulty_dynamic_diameter_claim({
    .name = "faulty-dynamic-diameter",
    .statement = "News reaches all agents one step sooner than tau(n-1).",
    .section = "3.4",
    .subject = std::make_shared<Settling>(flooding()),
    .model = {.tau = 2},
    .bound = "tau(n-1)-1",
    .quick = {"--n 2..3"},
});

const Fault faulty_dynamic_diameter_tau_claim({
    .name = "faulty-dynamic-diameter-tau",
    .statement = "A network of dynamic diameter d is (d-1)-union-connected.",
    .section = "3.4",
    .subject = lemmas::first_round(),
    .model = {.leaders = 0, .disconnected = true, .diameter = 2},
    .bound = "d-1",
    .quick = {"--n 2..3 --horizon 2"},
});

const Fault faulty_union_connected_claim({
    .name = "faulty-union-connected",
    .statement = "The equations of a single level are enough when steps need not be connected.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(assuming({.leaders = Leaders::known, .union_connected = true},
                                                   stabilizing_counting())),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
});

const Fault faulty_short_batches_claim({
    .name = "faulty-short-batches",
    .statement = "With tau known, batches of tau-1 steps are enough for terminating Counting.",
    .section = "3.4",
    .subject = std::make_shared<Settling>(in_short_batches(terminating_counting())),
    .model = {.tau = 2},
    .bound = "tau(3n-2)",
    .quick = {"--n 2"},
});

}  // namespace
}  // namespace histree
