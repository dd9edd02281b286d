// Algorithms that meet the limits of limits.cpp.
#include "algorithms/paper/fast.hpp"

#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Register<Claim> fast_stabilizing_counting_claim({
    .name = "fast-stabilizing-counting",
    .statement = "Open Problem 2: falling back on the widest level gives every agent n from time 2n-3 on.",
    .section = "2.3",
    .source = Source::ours,
    .subject = std::make_shared<Settling>(fast_stabilizing_counting()),
    .bound = "2n-3",
    .quick = {"--n 2..6", "--n 2..3 --directed"},
    .nightly = {"--n 4 --directed", "--n 2..3 --directed --graphs multi:2", "--n 3..4 --directed --leaders 2",
                "--n 8 --directed --graphs multi:2 --engine random --cases 300", "--n 2..7",
                "--n 2..5 --graphs multi:2", "--n 2..6 --leaders 2",
                "--n 8..12 --engine random --cases 1000"},
    .fault = "faulty-no-fallback",
});

const Register<Claim> fast_average_consensus_claim({
    .name = "fast-average-consensus",
    .statement = "Falling back on the widest level gives every agent the mean input from time 2n-3 on.",
    .section = "2.3",
    .source = Source::ours,
    .subject = std::make_shared<Settling>(fast_average_consensus()),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-3",
    .quick = {"--n 2..5", "--n 2..3 --directed"},
    .nightly = {"--n 4 --directed", "--n 2..3 --directed --graphs multi:2",
                "--n 8 --directed --graphs multi:2 --engine random --cases 300", "--n 2..6",
                "--n 2..4 --inputs 3", "--n 2..4 --graphs multi:2", "--n 7..12 --engine random --cases 1000"},
    .fault = "faulty-no-fallback-average",
});

const Register<Claim> fast_terminating_counting_claim({
    .name = "fast-terminating-counting",
    .statement = "Open Problems 3 to 5: a weighting of k levels with a total of at most k is never wrong, "
                 "and gives every agent n by time 2n-1.",
    .section = "3.2",
    .source = Source::ours,
    .subject = std::make_shared<Settling>(fast_terminating_counting()),
    .bound = "2n-1",
    .quick = {"--n 2..4", "--n 2..3 --directed", "--n 12 --engine random --cases 200"},
    .nightly = {"--n 2..5", "--n 2..4 --directed", "--n 2..3 --directed --graphs multi:2",
                "--n 2..4 --leaders 2", "--n 3..4 --leaders 3 --directed",
                "--n 4..12 --graphs multi:3 --engine random --cases 1000",
                "--n 5..12 --directed --engine random --cases 1000",
                "--n 5..12 --leaders 3 --graphs multi:2 --engine random --cases 1000"},
    .fault = "faulty-large-total",
});

}  // namespace
}  // namespace histree
