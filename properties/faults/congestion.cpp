// Section 3.12 with one rule broken.
#include "algorithms/paper/terminating.hpp"
#include "properties/support/protocol_setups.hpp"
#include "protocols/paper/congested_diameter.hpp"
#include "protocols/paper/congested_resets.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

class ShortPhases : public KnownDiameter {
 public:
  explicit ShortPhases(const CommonKnowledge& common_knowledge) : KnownDiameter(common_knowledge) {
    phase_ = std::max(1, phase_ - 1);
  }
};

class SendingTheTree : public KnownDiameter {
 public:
  using KnownDiameter::KnownDiameter;

 protected:
  std::vector<Count> words(const Flooder& agent) override {
    std::vector<Count> words = KnownDiameter::words(agent);
    if (agent.halted || agent.steps_left == 0) return words;
    for (const Node& node : views().listed(tree_of(agent).view())) {
      for (const RedEdge& edge : node.red)
        words.insert(words.end(), {node.parent, edge.from, edge.multiplicity});
    }
    return words;
  }
};

class KeepingQuiet : public Resets {
 public:
  using Resets::Resets;

 protected:
  std::vector<Count> words(const Participant& agent) override {
    return agent.stage == out ? std::vector<Count>{} : Resets::words(agent);
  }
};

const Register<Claim> faulty_congested_phases_claim({
    .name = "faulty-congested-short-phases",
    .statement = "Phases of d-1 steps are enough to flood a proposal.",
    .section = "3.12",
    .source = Source::planted_fault,
    .subject = of_known_diameter(protocol_of<ShortPhases>()),
    .model = narrow_links,
    .bound = "3d n^2",
    .quick = {"--n 3"},
});

const Register<Claim> faulty_congested_messages_claim({
    .name = "faulty-congested-long-messages",
    .statement = "An agent's virtual view fits in a message beside its proposal.",
    .section = "3.12",
    .source = Source::planted_fault,
    .subject = of_known_diameter(protocol_of<SendingTheTree>()),
    .model = narrow_links,
    .bound = "3d n^2",
    .quick = {"--n 3"},
});

const Register<Claim> faulty_congested_resets_claim({
    .name = "faulty-congested-resets",
    .statement = "An agent that is out need not say so.",
    .section = "3.12",
    .source = Source::planted_fault,
    .subject = of_unknown_diameter(protocol_of<KeepingQuiet>(terminating_counting()), Leaders::unique),
    .model = narrow_links,
    .bound = "40n^3",
    .quick = {"--n 3"},
});

}  // namespace
}  // namespace histree::protocols
