// Sections 3.3 and 3.7 with a rule broken or an assumption dropped.
#include "algorithms/paper/directed.hpp"

#include <algorithm>

#include "algorithms/paper/directed_terminating.hpp"
#include "algorithms/paper/port_counting.hpp"
#include "properties/faults/variants.hpp"
#include "properties/support/lemmas.hpp"

namespace histree {
namespace {

class HastyDirected : public FoldOf<HastyDirected, DirectedTerminating> {
 public:
  using FoldOf::FoldOf;

 protected:
  Integer steps_to_confirm(const Integer& sum_of_bounds) const override { return sum_of_bounds - 1; }
};

class UnconfirmedPorts : public FoldOf<UnconfirmedPorts, PortCounting> {
 public:
  using FoldOf::FoldOf;

  void read(const Level& level) override {
    PortCounting::read(level);
    if (!answer_ && std::ranges::count(alone_, 0) == 0) answer_ = Value(level.size());
  }
};

const Fault faulty_directed_stabilizing_claim({
    .name = "faulty-directed-stabilizing",
    .statement = "The null space gives n even if agents do not know their outdegrees.",
    .section = "3.3",
    .subject = std::make_shared<Settling>(assuming({.leaders = Leaders::known, .directed = Awareness::none},
                                                   directed_stabilizing_counting())),
    .model = {.directed = true},
    .bound = "2n-2",
    .quick = {"--n 2..3"},
});

const Fault faulty_nullity_claim({
    .name = "faulty-nullity",
    .statement = "The nullity is 1 even where a step is not strongly connected.",
    .section = "3.3",
    .subject = lemmas::on_non_branching_levels(lemmas::nullity_is_not_one,
                                               {.directed = Awareness::late, .union_connected = true}),
    .model = {.directed = true, .awareness = Awareness::late, .leaders = 0, .inputs = 2, .tau = 2},
    .quick = {"--n 2"},
    .revision = 1,
});

const Fault faulty_directed_terminating_claim({
    .name = "faulty-directed-terminating",
    .statement = "It is enough to wait one step less than the sum of the upper bounds.",
    .section = "3.3",
    .subject = std::make_shared<Settling>(with_fold(directed_terminating_counting(),
                                                    fold_of<HastyDirected>())),
    .model = {.directed = true, .awareness = Awareness::late},
    .quick = {"--n 2..3"},
});

const Fault faulty_port_counting_claim({
    .name = "faulty-port-counting",
    .statement = "A level of nodes of anonymity 1 gives n with no check of the outdegrees.",
    .section = "3.7",
    .subject = std::make_shared<Settling>(with_fold(port_counting(), fold_of<UnconfirmedPorts>(PortRules{}))),
    .model = {.directed = true, .awareness = Awareness::ports},
    .bound = "2n-1",
    .quick = {"--n 2..3"},
});

const Fault faulty_port_anonymities_claim({
    .name = "faulty-port-anonymities",
    .statement = "Outdegree awareness is enough to make the nodes of a non-branching level equally large.",
    .section = "3.7",
    .subject = lemmas::on_non_branching_levels(lemmas::anonymities_differ, {.directed = Awareness::late}),
    .model = {.directed = true, .awareness = Awareness::early, .leaders = 0, .inputs = 2},
    .quick = {"--n 2..3"},
    .revision = 1,
});

}  // namespace
}  // namespace histree
