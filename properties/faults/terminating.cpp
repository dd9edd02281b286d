// Terminating Counting (section 3.2) with one rule broken at a time. The checker has to refute each.
#include "algorithms/paper/terminating.hpp"

#include "algorithms/paper/fast.hpp"
#include "algorithms/paper/fast_terminating.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "properties/faults/variants.hpp"

namespace histree {
namespace {

class ShortWait : public FoldOf<ShortWait, TerminatingCounting> {
 protected:
  Count steps_to_confirm(Count estimate) const override { return estimate - 1; }
};

class LargeTotal : public FoldOf<LargeTotal, FastTerminatingCounting> {
 public:
  explicit LargeTotal(const Knowledge& knowledge) : FoldOf(knowledge) { ++allowed_; }
};

Claim faulty_terminating(std::string name, std::string statement, FoldFactory start, std::string quick,
                         Model model = {}) {
  return {.name = std::move(name),
          .statement = std::move(statement),
          .section = "3.2",
          .subject = std::make_shared<Settling>(with_fold(terminating_counting(), std::move(start))),
          .model = std::move(model),
          .bound = "3n-2",
          .quick = {std::move(quick)}};
}

const Fault faulty_short_wait_claim(faulty_terminating(
    "faulty-short-wait", "Terminating Counting may wait one step less to confirm its estimate.",
    fold_of<ShortWait>(), "--n 2"));

const Fault faulty_sibling_guesses_claim(faulty_terminating(
    "faulty-sibling-guesses", "Terminating Counting may guess on a node whose sibling has a guess.",
    fold_of<TerminatingCounting>(GuessRules{.guessable = [](bool) { return true; }}), "--n 2..4"));

const Fault faulty_light_node_claim(faulty_terminating(
    "faulty-light-node", "Terminating Counting may trust a guess on a node that is one short of heavy.",
    fold_of<TerminatingCounting>(GuessRules{
        .heavy = [](int weight, Count guess) { return weight >= guess - 1; }}),
    "--n 2..3", {.graphs = Graphs::multi(2)}));

const Fault faulty_first_answer_claim(faulty_terminating(
    "faulty-first-answer", "Counting may terminate with the first answer of the stabilizing algorithm.",
    stabilizing_counting().start, "--n 2..3"));

const Fault faulty_fast_terminating_counting_claim({
    .name = "faulty-large-total",
    .statement = "A weighting of k levels with a total of at most k+1 is never wrong.",
    .section = "3.2",
    .subject = std::make_shared<Settling>(with_fold(fast_terminating_counting(), fold_of<LargeTotal>())),
    .model = {.graphs = Graphs::multi(1)},
    .bound = "2n-1",
    .quick = {"--n 2..3"},
});

}  // namespace
}  // namespace histree
