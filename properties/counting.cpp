// The paper's algorithms for connected undirected dynamic networks.
#include "algorithms/paper/stabilizing.hpp"
#include "algorithms/paper/terminating.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Register<Claim> stabilizing_counting_claim({
    .name = "stabilizing-counting",
    .statement = "With a leader, the first non-branching level gives every agent n from time 2n-2 on.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(stabilizing_counting()),
    .bound = "2n-2",
    .quick = {"--n 2..6"},
    .nightly = {"--n 2..9", "--n 2..5 --graphs multi:2", "--n 3..7 --leaders 2"},
    .fault = "faulty-equal-classes",
});

const Register<Claim> average_consensus_claim({
    .name = "average-consensus",
    .statement = "The first non-branching level gives every agent the mean input from time 2n-2 on.",
    .section = "2.3",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(average_consensus()),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..5"},
    .nightly = {"--n 2..7", "--n 2..5 --inputs 3", "--n 2..4 --graphs multi:2"},
    .fault = "faulty-unweighted-mean",
});

const Register<Claim> terminating_counting_claim({
    .name = "terminating-counting",
    .statement =
        "With a unique leader, guessing and waiting is never wrong and gives every agent n by time 3n-2.",
    .section = "3.2",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(terminating_counting()),
    .bound = "3n-2",
    .quick = {"--n 2..4"},
    .nightly = {"--n 2..4 --graphs multi:2", "--n 5"},
    .fault = "faulty-sibling-guesses",
});

Algorithm with_unchecked_guessers() {
  Algorithm algorithm = terminating_counting();
  algorithm.start = fold_of<TerminatingCounting>(GuessRules{.guesser = [](Count, Count) { return true; }});
  return algorithm;
}

// The check is redundant, since a counted node u with a hidden child never has all its visible children
// counted. Between guesses no node is heavy, so by induction at most a(w) − 1 guesses lie below a node w.
// Summation never counts u, so it is counted as the deepest heavy node, with a(u) − 1 guesses below it. Then
// it has just one visible child c, which is guessed and has a(c) − 1 guesses below it. As c is not heavy,
// its guess is too high, and it is never counted.
const Register<Claim> unchecked_guessers_claim({
    .name = "terminating-counting-unchecked-guessers",
    .statement = "Terminating Counting need not check that the visible children of a guesser add up to it.",
    .section = "3.2",
    .source = Source::ours,
    .subject = std::make_shared<Settling>(with_unchecked_guessers()),
    .bound = "3n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..4", "--n 6..8 --graphs multi:2 --engine random --cases 5000"},
    .fault = "faulty-short-wait",
});

}  // namespace
}  // namespace histree
