// Multigraphs that fool token counting with one rule broken, where no search reaches that far.
#include "properties/support/families.hpp"
#include "support/error.hpp"

namespace histree::protocols::tokens {
namespace {

/// The agents in a row, with the leader first.
Step row(int n) {
  Step links;
  for (int p = 1; p < n; ++p) links.push_back({p - 1, p});
  return links;
}

Witness wrong_run(const std::string& claim, int n, std::vector<Step> steps, int agent, int time) {
  Network network{.labels = std::vector<Label>(n), .steps = std::move(steps)};
  network.labels[0].leader = true;
  return {.claim = claim,
          .model = {.graphs = Graphs::multi(2)},
          .networks = {network},
          .agents = {agent},
          .time = time,
          .failure = Failure::wrong,
          .schedule = "{}"};
}

/// In the phase m = 8, the last agent of a path is crowded for one step, and drops its share of the tokens.
Witness crowded_once(int n) {
  if (n > 6) throw InputError("crowded-once has 4 to 6 agents");
  std::vector<Step> steps(1201, row(n));
  Step& crowd = steps[1199] = {};
  for (int p = 0; p < n; ++p) crowd.push_back({p, n - 1, 2});
  return wrong_run("faulty-tokens-no-flood", n, steps, 0, 8 + 192 + 4096);
}

/// The phase m = 4 starts in step 11, in which every other agent gets half of the leader's tokens. In each
/// later step, one of them is crowded and shields the rest from the poorer ones. The warnings come too late.
Witness token_cascade(int n) {
  constexpr int exchanges = 192;
  constexpr int flood = 4;
  std::vector<Step> steps(10, row(n));
  Step& star = steps.emplace_back();
  for (int p = 1; p < n; ++p) star.push_back({0, p, 2});
  for (int shield = 1; shield < exchanges; ++shield) {
    Step& links = steps.emplace_back(row(n));
    links[shield - 1].multiplicity = links[shield].multiplicity = 2;
  }
  steps.push_back(row(n));
  return wrong_run("faulty-tokens-large-flows", n, steps, exchanges + flood, 10 + exchanges + flood);
}

const RegisterFamily crowded_once_family(
    {"crowded-once", "A multigraph on which faulty-tokens-no-flood counts one agent too many", 4,
     crowded_once});
const RegisterFamily token_cascade_family({"token-cascade",
                                           "A multigraph on which faulty-tokens-large-flows outputs 2", 197,
                                           token_cascade});

}  // namespace
}  // namespace histree::protocols::tokens
