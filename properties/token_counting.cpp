// Open Problems 11 and 13: Counting with several leaders, logarithmic messages and logarithmic memory.
#include "protocols/answers/token_counting.hpp"

#include "properties/support/logarithmic.hpp"
#include "verify/claim.hpp"
#include "verify/message_passing.hpp"
#include "verify/subjects/token_step.hpp"

namespace histree::protocols::tokens {
namespace {

// The bounds on the bits follow from m ≤ 2n, x ≤ 2m⁴ and a timer below m⁴/4.
const Register<Claim> token_counting_claim({
    .name = "token-counting",
    .statement = "For Open Problems 11 and 13: on simple graphs, agents that spread the leaders' tokens "
                 "evenly all terminate with n by time 3n^3(log2(n)+2). A message has at most 8 log2(n)+14 "
                 "bits, and a state at most 20 log2(n)+40.",
    .section = "3.12",
    .source = Source::ours,
    .subject = settling_of(with_bounds(on_simple_graphs(std::make_shared<Rules>()),
                                       {{"message bits", {8, 14}}, {"state bits", {20, 40}}})),
    .bound = "3n^3(log2(n)+2)",
    .quick = {"--n 2..3", "--n 2..3 --leaders 2"},
    .nightly = {"--n 4..6 --static", "--n 4..5 --static --leaders 2", "--n 4..8 --engine random --cases 20",
                "--n 15..16 --engine random --cases 5", "--n 31 --engine random --cases 3",
                "--n 31 --leaders 7 --engine random --cases 3"},
    .fault = "faulty-tokens-crowded-keeps",
});

// An agent hears at most 2n messages, so m ≤ 4n.
const Register<Claim> token_counting_multigraphs_claim({
    .name = "token-counting-multigraphs",
    .statement = "With smaller flows, and a flood of whether anybody was crowded, token counting terminates "
                 "on multigraphs too. If no multiplicity exceeds 2, it does so by time 80n^4(log2(n)+3), a "
                 "message has at most 10 log2(n)+36 bits, and a state at most 24 log2(n)+72.",
    .section = "3.12",
    .source = Source::ours,
    .subject = settling_of(with_bounds(on_multigraphs(std::make_shared<MultigraphRules>()),
                                       {{"message bits", {10, 36}}, {"state bits", {24, 72}}})),
    .model = {.graphs = Graphs::multi(1)},
    .bound = "80n^4(log2(n)+3)",
    .quick = {"--n 2", "--n 2 --graphs multi:2 --static"},
    .nightly = {"--n 3", "--n 3 --graphs multi:2 --static",
                "--n 2..6 --graphs multi:2 --engine random --cases 10"},
    .fault = "faulty-tokens-multigraph-supply",
});

const Register<Claim> token_step_claim({
    .name = "token-counting-step",
    .statement =
        "Sort the agents' tokens as x(1) >= x(2) >= ..., let S(j) be the sum of the first j, and let "
        "r = min(n, m). A step of token-counting makes no number negative, loses no token if n < m, "
        "never raises S(r), and for j < r lowers S(j) by at least (x(j)-x(j+1))/m, rounded down.",
    .section = "3.12",
    .source = Source::ours,
    .subject = std::make_shared<TokenStep>(std::make_shared<Rules>()),
    .model = {.leaders = 0, .inputs = 6},
    .quick = {"--n 2..4 --engine smt"},
    .nightly = {"--n 5..6 --engine smt"},
    .fault = "faulty-tokens-step",
});

}  // namespace
}  // namespace histree::protocols::tokens
