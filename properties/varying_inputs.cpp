// Inputs that change at every step.
#include "algorithms/streaming.hpp"
#include "verify/claim.hpp"
#include "verify/tracking.hpp"

namespace histree {
namespace {

// At most n − 1 steps of a run split a class, and each excuses n times. That is the amortization.
const Register<Claim> varying_inputs_claim({
    .name = "varying-inputs",
    .statement =
        "If no class splits from step t on, every output from time t+n-1 on is the mean input of a time at "
        "most n-1 steps back. A run has at most n-1 steps that split.",
    .section = "3.8",
    .source = Source::paper,
    .subject = std::make_shared<Monitored>(tracking_the_mean(streaming_average())),
    .model = {.leaders = 0, .inputs = 2, .varying_inputs = true, .parameters = {{"t", 3}}},
    .bound = "t+n-1",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 2..3 --inputs 3", "--n 8 --engine random --cases 100"},
    .fault = "faulty-varying-inputs",
});

}  // namespace
}  // namespace histree
