// Agents that make wrong use of n, the diameter or the leaders (section 2.3).
#include "algorithms/paper/input_counts.hpp"
#include "algorithms/paper/stabilizing.hpp"
#include "properties/faults/variants.hpp"

namespace histree {
namespace {

Algorithm with_too_small_a_diameter(const Algorithm& stabilizing) {
  return with_fold(with_known_diameter(stabilizing), [start = stabilizing.start](const Knowledge& knowledge) {
    return held_back(start(knowledge), knowledge.diameter - 1, Since::answer);
  });
}

Algorithm input_counts_without_ratios() {
  const RatioFinder all_equal = [](const Level& level) {
    return level.non_branching() ? std::optional(Ratios(level.size(), 1)) : std::nullopt;
  };
  return with_fold(input_counts_from_leaders(), first_solvable_level(all_equal, conclude_counts));
}

const Fault faulty_known_size_claim({
    .name = "faulty-known-size",
    .statement = "With n known, it is enough to count 2n-4 steps.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(with_too_few_steps(average_consensus())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..4"},
});

const Fault faulty_known_diameter_claim({
    .name = "faulty-known-diameter",
    .statement = "With d known, a non-branching level L_i with i = t-d can be trusted too.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(with_too_small_a_diameter(average_consensus())),
    .model = {.leaders = 0, .inputs = 2},
    .bound = "n+d-1",
    .quick = {"--n 2..3"},
});

const Fault faulty_input_counts_claim({
    .name = "faulty-input-counts",
    .statement = "The nodes of a non-branching level can be taken to be equally large.",
    .section = "2.3",
    .subject = std::make_shared<Settling>(input_counts_without_ratios()),
    .model = {.inputs = 2},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
});

}  // namespace
}  // namespace histree
