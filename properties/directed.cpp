// Strongly connected directed networks whose agents know their outdegrees.
#include "algorithms/paper/directed.hpp"

#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Register<Claim> directed_stabilizing_claim({
    .name = "directed-stabilizing",
    .statement =
        "With outdegree awareness and l known leaders, the null space of the first non-branching level gives "
        "every agent n from time 2n-2 on.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(directed_stabilizing_counting()),
    .model = {.directed = true, .awareness = Awareness::late},
    .bound = "2n-2",
    .quick = {"--n 2..3", "--n 2..3 --awareness early"},
    .nightly = {"--n 4", "--n 4 --awareness early", "--n 3..4 --leaders 2",
                "--n 10 --engine random --cases 300", "--n 10 --awareness early --engine random --cases 300"},
    .fault = "faulty-one-way-links",
});

const Register<Claim> directed_stabilizing_average_claim({
    .name = "directed-stabilizing-average",
    .statement = "With outdegree awareness, every agent has the mean input from time 2n-2 on.",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(directed_average_consensus()),
    .model = {.directed = true, .awareness = Awareness::late, .leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 2..3 --awareness early", "--n 10 --engine random --cases 300"},
    .fault = "faulty-one-way-average",
});

const Register<Claim> directed_stabilizing_nullity_claim({
    .name = "directed-stabilizing-nullity",
    .statement = "The matrix of a non-branching level has nullity 1.",
    .section = "3.3",
    .source = Source::paper,
    .subject = lemmas::on_non_branching_levels(lemmas::nullity_is_not_one, {.directed = Awareness::late}),
    .model = {.directed = true, .awareness = Awareness::late, .leaders = 0, .inputs = 2},
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 10 --engine random --cases 100"},
    .fault = "faulty-single-edges",
    .revision = 1,
});

const Register<Claim> directed_terminating_claim({
    .name = "directed-terminating",
    .statement =
        "With outdegree awareness and l known leaders, upper bounds on all branches and a wait are never "
        "wrong and always give n. The paper's time is 2^O(n log n).",
    .section = "3.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(directed_terminating_counting()),
    .model = {.directed = true, .awareness = Awareness::late},
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 2..3 --awareness early", "--n 2..3 --leaders 2",
                "--n 5 --engine random --cases 100 --horizon 600"},
    .fault = "faulty-directed-terminating",
});

}  // namespace

std::optional<std::string> lemmas::nullity_is_not_one(const CountedLevel& counted) {
  const int nullity = flow_nullity(counted.level);
  return nullity == 1 ? std::nullopt
                      : std::optional("the level's matrix has nullity " + std::to_string(nullity));
}

}  // namespace histree
