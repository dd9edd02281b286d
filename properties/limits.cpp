// The best time of any algorithm: one more than the last time at which a rival network shows the same view.
#include "verify/claim.hpp"
#include "verify/subjects/indistinguishability.hpp"

namespace histree {
namespace {

const Register<Claim> counting_stabilization_limit_claim({
    .name = "counting-stabilization-limit",
    .statement = "Open Problem 2: some Counting algorithm stabilizes by time 2n-3.",
    .section = "2.3",
    .source = Source::ours,
    .subject = std::make_shared<Indistinguishability>(Rivals::smaller),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-3",
    .quick = {"--n 2..7"},
    .nightly = {"--n 2..14", "--n 3..11 --leaders 2", "--n 4..11 --leaders 3"},
    .fault = "faulty-counting-stabilization-limit",
});

const Register<Claim> average_stabilization_limit_claim({
    .name = "average-stabilization-limit",
    .statement = "Some Average Consensus algorithm stabilizes by time 2n-2. That this is optimal is "
                 "another claim, average-lower-bound.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_average),
    .model = {.graphs = Graphs::multi(), .leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..6", "--n 2..6 --bound 2n-3"},
    .nightly = {"--n 2..12", "--n 2..12 --bound 2n-3"},
    .fault = "faulty-average-stabilization-limit",
});

const Register<Claim> counting_termination_limit_claim({
    .name = "counting-termination-limit",
    .statement =
        "Open Problems 3 to 6: no rival network keeps a Counting algorithm from terminating by time 2n-1.",
    .section = "3.2",
    .source = Source::ours,
    .subject = std::make_shared<Indistinguishability>(Rivals::other_size),
    .model = {.graphs = Graphs::multi(), .rivals = 1},
    .bound = "2n-1",
    .quick = {"--n 2..7"},
    .nightly = {"--n 2..14", "--n 2..11 --rivals 12", "--n 2..12 --rivals 4 --observer leader",
                "--n 2..12 --rivals 4 --leaders 2", "--n 3..12 --rivals 4 --leaders 3",
                "--n 4..12 --rivals 4 --leaders 4", "--n 5..12 --rivals 4 --leaders 5",
                "--n 6..12 --rivals 4 --leaders 6", "--n 7..12 --rivals 4 --leaders 7",
                "--n 8..12 --rivals 4 --leaders 8"},
    .fault = "faulty-counting-termination-limit",
});

}  // namespace
}  // namespace histree
