// Section 3.4 with a bound or a rule broken.
#include "algorithms/flooding.hpp"
#include "algorithms/stabilizing.hpp"
#include "algorithms/terminating.hpp"
#include "properties/faults/variants.hpp"
#include "properties/lemmas.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

Algorithm one_level_despite_gaps() {
  Algorithm algorithm = stabilizing_counting();
  algorithm.assumes.union_connected = true;
  return algorithm;
}

const Register<Claim> faulty_dynamic_diameter_claim({
    .name = "faulty-dynamic-diameter",
    .statement = "News reaches all agents one step sooner than tau(n-1).",
    .section = "3.4",
    .source = Source::planted_fault,
    .subject = std::make_shared<Settling>(flooding()),
    .model = {.tau = 2},
    .bound = "tau(n-1)-1",
    .quick = {"--n 2..3"},
});

const Register<Claim> faulty_dynamic_diameter_tau_claim({
    .name = "faulty-dynamic-diameter-tau",
    .statement = "A network of dynamic diameter d is (d-1)-union-connected.",
    .section = "3.4",
    .source = Source::planted_fault,
    .subject = lemmas::first_round(),
    .model = {.leaders = 0, .disconnected = true, .diameter = 2},
    .bound = "d-1",
    .quick = {"--n 2..3 --horizon 2"},
});

const Register<Claim> faulty_union_connected_claim({
    .name = "faulty-union-connected",
    .statement = "The equations of a single level are enough when steps need not be connected.",
    .section = "3.4",
    .source = Source::planted_fault,
    .subject = std::make_shared<Settling>(one_level_despite_gaps()),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
});

const Register<Claim> faulty_short_batches_claim({
    .name = "faulty-short-batches",
    .statement = "With tau known, batches of tau-1 steps are enough for terminating Counting.",
    .section = "3.4",
    .source = Source::planted_fault,
    .subject = std::make_shared<Settling>(in_short_batches(terminating_counting())),
    .model = {.tau = 2},
    .bound = "tau(3n-2)",
    .quick = {"--n 2"},
});

}  // namespace
}  // namespace histree
