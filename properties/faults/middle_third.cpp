// Planted faults for middle-third, and the networks that refute those which no short search does.
#include <algorithm>

#include "properties/support/forged_setups.hpp"
#include "properties/support/run_family.hpp"
#include "verify/bound.hpp"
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

Model with_false_levels(int height) {
  Model model = one_way_links;
  model.parameters = {{"h", height}, {"spread", 0}, {"degree", 1}};
  return model;
}

template <class Faulty>
Claim planted(const std::string& name, const std::string& statement, const Model& model, int n = 0) {
  Claim claim{.name = "faulty-middle-third-" + name,
              .statement = statement,
              .section = "3.9",
              .source = Source::planted_fault,
              .subject = from_any_view(std::make_shared<Faulty>()),
              .model = model,
              .bound = settling_time};
  if (n > 0) claim.quick = {"--n " + std::to_string(n)};
  return claim;
}

const Register<Claim> top_claim(planted<TrustingTheTop>(
    "top", "The top third of a view may have weights and be balanced too.", with_false_levels(2), 2));
const Register<Claim> label_claim(planted<KeepingItsLabel>(
    "input", "A new bottom node may take its input from its parent, and not from the agent.",
    with_false_levels(0), 2));

// Each of these is refuted by a family.

const Register<Claim> bottom_claim(planted<BalancingTheBottom>(
    "bottom", "The bottom third of a view may be balanced too, down to the nodes above the last.",
    with_false_levels(0)));
const Register<Claim> width_claim(planted<OfFixedWidth>(
    "width", "It is enough to balance the first depth of the middle third.", with_false_levels(0)));
const Register<Claim> outdegree_claim(planted<WithoutOutdegrees>(
    "outdegrees", "An agent may take the number of messages that it hears for its outdegree.",
    with_false_levels(0)));

/// A directed ring, in which only agent 0 has the input 1. It is followed to the bound.
ScriptedRun ring(int n, int tau = 1) {
  ScriptedRun run{.script = {.labels = std::vector<Label>(n), .directed = true, .moves = {{}}},
                  .model = with_false_levels(0)};
  run.script.labels[0].input = 1;
  for (int p = 0; p < n; ++p) run.script.moves[0].links.push_back({p, (p + 1) % n});
  run.model->tau = tau;
  run.steps = static_cast<int>(evaluate_bound(settling_time, n, *run.model));
  return run;
}

ScriptedRun ring_with_chord(int n) {
  ScriptedRun run = ring(n);
  run.script.moves[0].links.push_back({0, 2});
  return run;
}

/// No step has both of the links of agent 0.
ScriptedRun ring_in_halves(int n) {
  ScriptedRun run = ring(n, 2);
  std::vector<Move>& moves = run.script.moves;
  moves.push_back({{moves[0].links.back()}});
  moves[0].links.pop_back();
  run.script.repeat = 2;
  return run;
}

/// A run to the bound takes time in proportion to n⁶.
constexpr int longest_ring = 12;

const RunFamily ring_run(
    "ring-run", "A directed ring, on which faulty-middle-third-bottom misses its bound",
    "faulty-middle-third-bottom", 3, [](int n) { return ring(n); }, longest_ring);
const RunFamily chord_run(
    "chord-run", "A directed ring with a chord, on which faulty-middle-third-outdegrees misses its bound",
    "faulty-middle-third-outdegrees", 3, ring_with_chord, longest_ring);
const RunFamily half_ring_run(
    "half-ring-run", "A directed ring in two steps, on which faulty-middle-third-width misses its bound",
    "faulty-middle-third-width", 3, ring_in_halves, longest_ring / 2);

}  // namespace
}  // namespace histree::protocols::thirds
