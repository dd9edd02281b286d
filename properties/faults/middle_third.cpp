// Planted faults for middle-third.
#include "properties/support/forged_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::thirds {
namespace {

class TrustingTheTop : public Rules {
 protected:
  int top(int /*depth*/) const override { return 0; }
};

class BalancingTheBottom : public Rules {
 protected:
  int bottom(int depth) const override { return depth - 1; }
};

class OfFixedWidth : public Rules {
 protected:
  int bottom(int depth) const override { return std::min(top(depth) + 1, Rules::bottom(depth)); }
};

class WithoutOutdegrees : public Rules {
 public:
  ViewValue step(const ViewValue& view, const Protocol::Inbox& inbox, Agent agent) const override {
    Count heard = 0;
    for (const auto& [other, copies] : inbox) heard += copies;
    agent.outdegree = heard;
    return Rules::step(view, inbox, agent);
  }
};

class KeepingItsLabel : public Rules {
 public:
  ViewValue step(const ViewValue& view, const Protocol::Inbox& inbox, Agent agent) const override {
    agent.leader = view.label().leader;
    agent.input = view.label().input;
    return Rules::step(view, inbox, agent);
  }
};

template <class Faulty>
Claim planted(const std::string& name, std::string statement, std::string line, int tau = 1) {
  Model model = one_way_links;
  model.tau = tau;
  return {.name = "faulty-middle-third-" + name,
          .statement = std::move(statement),
          .section = "3.9",
          .source = Source::planted_fault,
          .subject = from_any_view(std::make_shared<Faulty>()),
          .model = model,
          .bound = settling_time,
          .quick = {std::move(line)}};
}

const Register<Claim> top_claim(
    planted<TrustingTheTop>("top", "The top third of a view may have weights and be balanced too.", "--n 2"));
const Register<Claim> bottom_claim(planted<BalancingTheBottom>(
    "bottom", "The bottom third of a view may be balanced too, down to the nodes above the last.", "--n 3"));
const Register<Claim> width_claim(planted<OfFixedWidth>(
    "width", "It is enough to balance the first depth of the middle third.", "--n 2", 2));
const Register<Claim> outdegree_claim(planted<WithoutOutdegrees>(
    "outdegrees", "An agent may take the number of messages that it hears for its outdegree.", "--n 3"));
const Register<Claim> label_claim(planted<KeepingItsLabel>(
    "input", "A new bottom node may take its input from its parent, and not from the agent.", "--n 2"));

}  // namespace
}  // namespace histree::protocols::thirds
