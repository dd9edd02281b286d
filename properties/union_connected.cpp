// The dynamic diameter, and networks that are connected only over several steps.
#include <fmt/format.h>

#include "algorithms/paper/batching.hpp"
#include "algorithms/paper/fast.hpp"
#include "algorithms/paper/flooding.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/strands.hpp"
#include "algorithms/paper/terminating.hpp"
#include "algorithms/paper/waiting.hpp"
#include "properties/support/lemmas.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

class FirstRound : public Lemma {
 public:
  FirstRound() : Lemma(unfinished) {}

  std::optional<std::string> objection(const Model& /*model*/) const override { return {}; }
  /// A sum that is connected stays so.
  bool stays_settled() const override { return true; }

 private:
  static Examination unfinished(const Network& network, const Model& /*model*/, int horizon) {
    Examination met{.compared = 1};
    Step sum;
    for (int t = 0; t <= horizon && !connected(sum, network.size(), network.directed); ++t) {
      met.violations.push_back(
          {t, 0, Failure::late, fmt::format("At time {}, the sum of the steps is not connected.", t)});
      sum.insert(sum.end(), network.step(t + 1).begin(), network.step(t + 1).end());
    }
    return met;
  }
};

const Register<Claim> dynamic_diameter_claim({
    .name = "dynamic-diameter",
    .statement = "News from any agent reaches all others within n-1 steps of a connected network, and within "
                 "tau(n-1) steps of a tau-union-connected one.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(flooding()),
    .bound = "tau(n-1)",
    .quick = {"--n 2..6", "--n 2..4 --tau 2"},
    .nightly = {"--n 7..9", "--n 5 --tau 2", "--n 2..4 --tau 3", "--n 2..3 --tau 2 --directed",
                "--n 10 --tau 3 --engine random --cases 300"},
    .fault = "faulty-dynamic-diameter",
});

const Register<Claim> dynamic_diameter_tau_claim({
    .name = "dynamic-diameter-tau",
    .statement = "A network of dynamic diameter d is tau-union-connected for some tau of at most d.",
    .section = "3.4",
    .source = Source::paper,
    .subject = lemmas::first_round(),
    .model = {.leaders = 0, .disconnected = true, .diameter = 2},
    .bound = "d",
    .quick = {"--n 2..4 --horizon 2"},
    .nightly = {"--n 2..4 --diameter 3 --horizon 3", "--n 2..3 --directed --horizon 2",
                "--n 8 --diameter 4 --engine random --cases 300"},
    .fault = "faulty-dynamic-diameter-tau",
});

const Register<Claim> union_connected_claim({
    .name = "union-connected",
    .statement = "Without knowing tau, every agent has n from time tau(2n-2) on.",
    .section = "3.4",
    .source = Source::reconstruction,
    .subject = std::make_shared<Settling>(union_connected_counting()),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..4 --tau 3", "--n 3..4 --leaders 2", "--n 8 --tau 3 --engine random --cases 300"},
    .fault = "faulty-union-connected",
});

const Register<Claim> union_connected_average_claim({
    .name = "union-connected-average",
    .statement = "Without knowing tau, every agent has the mean input from time tau(2n-2) on.",
    .section = "3.4",
    .source = Source::reconstruction,
    .subject = std::make_shared<Settling>(union_connected_average()),
    .model = {.leaders = 0, .inputs = 2, .tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 8 --engine random --cases 300"},
    .fault = "faulty-union-connected-average",
});

const Register<Claim> union_connected_terminating_claim({
    .name = "union-connected-terminating",
    .statement =
        "With tau known, terminating Counting on batches of tau steps gives every agent n by time tau(3n-2).",
    .section = "3.4",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(in_batches(terminating_counting())),
    .model = {.tau = 2},
    .bound = "tau(3n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 2..4 --tau 3", "--n 8 --engine random --cases 300"},
    .fault = "faulty-short-batches",
});

const Register<Claim> union_connected_fast_terminating_claim({
    .name = "union-connected-fast-terminating",
    .statement = "With tau known, fast-terminating-counting on batches of tau steps gives every agent n by "
                 "time tau(2n-1).",
    .section = "3.4",
    .source = Source::ours,
    .subject = std::make_shared<Settling>(in_batches(fast_terminating_counting())),
    .model = {.tau = 2},
    .bound = "tau(2n-1)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 8 --engine random --cases 100"},
    .fault = "faulty-short-fast-batches",
});

const Register<Claim> union_connected_known_size_claim({
    .name = "union-connected-known-size",
    .statement = "With tau and n known, all agents terminate with the mean input by time tau(2n-2).",
    .section = "3.4",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(with_known_size(in_batches(average_consensus()))),
    .model = {.leaders = 0, .inputs = 2, .tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 8 --engine random --cases 300"},
    .fault = "faulty-short-known-size-batches",
});

}  // namespace

lemmas::SubjectPointer lemmas::first_round() { return std::make_shared<FirstRound>(); }

}  // namespace histree
