// Open Problem 1.
#include "verify/claim.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

const Register<Claim> norris_claim({
    .name = "norris",
    .statement = "Open Problem 1: agents of two static networks of n agents that share a view at time n-1 "
                 "share it forever.",
    .section = "2.2",
    .source = Source::probe,
    .subject = std::make_shared<Indistinguishability>(Rivals::same_size),
    .model = {.leaders = 0, .is_static = true},
    .bound = "n-1",
    .quick = {"--n 3..9", "--n 3..9 --disconnected", "--n 3..8 --leaders 1", "--n 3..7 --inputs 2"},
    .nightly = {"--n 3..11", "--n 3..10 --disconnected", "--n 3..10 --leaders 1", "--n 3..9 --inputs 2",
                "--n 2..5 --graphs multi:1", "--n 2..4 --graphs multi:2", "--n 3..4 --directed"},
    .fault = "faulty-norris",
});

}  // namespace
}  // namespace histree
