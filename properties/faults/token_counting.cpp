// Token counting with one rule broken. None has the invariant on bits, so each fails by its outputs alone.
#include "protocols/answers/token_counting.hpp"

#include <algorithm>
#include <limits>

#include "support/rational.hpp"
#include "verify/claim.hpp"
#include "verify/message_passing.hpp"
#include "verify/subjects/token_step.hpp"

namespace histree::protocols::tokens {
namespace {

struct NeverCrowded : Rules {
  bool is_crowded(Count /*messages*/, Count /*m*/) const override { return false; }
  /// The numbers can swing ever wider. The cap, above any supply that a run reaches, prevents an overflow.
  Count exchange(Count x, const Heard& heard, Count m) const override {
    const Integer cap = Count{1} << 40;
    Integer sum = x;
    for (const auto& [y, copies] : heard) sum += Integer(copies) * flow(x, y, m);
    return static_cast<Count>(std::clamp<Integer>(sum, -cap, cap));
  }
};

struct CrowdedKeeps : Rules {
  Count exchange(Count x, const Heard& heard, Count m) const override {
    Count messages = 0;
    for (const auto& [y, copies] : heard) messages += copies;
    return is_crowded(messages, m) ? x : Rules::exchange(x, heard, m);
  }
};

struct RoundingDown : Rules {
  Count flow(Count x, Count y, Count m) const override { return (y - x - (y < x ? m - 1 : 0)) / m; }
};

struct ShortPhases : Rules {
  Count length(Count m) const override { return Rules::length(m) / m; }
};

template <class RightRules>
struct FewTokens : RightRules {
  Count supply(Count m) const override { return 2 * m * m; }
};

struct AnyEstimate : Rules {
  std::optional<Count> estimate(Count x, Count all, Count /*m*/) const override {
    return Rules::estimate(x, all, std::numeric_limits<Count>::max());
  }
};

struct NoFlood : MultigraphRules {
  Count flood_length(Count /*m*/) const override { return 0; }
};

struct LargeFlows : MultigraphRules {
  Count flow(Count x, Count y, Count m) const override { return (y - x) / m; }
};

/// `n` is the least size at which a search refutes it. Without one, only a family does.
template <class Broken>
Claim faulty_tokens(const std::string& name, const std::string& statement, std::optional<int> n) {
  Claim claim{.name = "faulty-tokens-" + name,
              .statement = statement,
              .section = "3.12",
              .source = Source::planted_fault};
  if (n) claim.quick = {"--n " + std::to_string(*n)};
  if constexpr (std::derived_from<Broken, MultigraphRules>) {
    claim.subject = settling_of(on_multigraphs(std::make_shared<Broken>()));
    claim.model = {.graphs = Graphs::multi(1)};
    claim.bound = "80n^4(log2(n)+3)";
  } else {
    claim.subject = settling_of(on_simple_graphs(std::make_shared<Broken>()));
    claim.bound = "3n^3(log2(n)+2)";
  }
  return claim;
}

const Register<Claim> never_crowded_claim(
    faulty_tokens<NeverCrowded>("never-crowded", "An agent may trade tokens on any number of links.", 4));
const Register<Claim> crowded_keeps_claim(faulty_tokens<CrowdedKeeps>("crowded-keeps",
                                                                      "A crowded agent may keep its tokens.",
                                                                      3));
const Register<Claim> rounding_down_claim(faulty_tokens<RoundingDown>(
    "rounding-down", "The flow on a link may be rounded down, and not toward zero.", 3));
const Register<Claim> short_token_phases_claim(faulty_tokens<ShortPhases>("short-phases",
                                                                          "A phase may be m times as short.",
                                                                          4));
const Register<Claim> few_tokens_claim(
    faulty_tokens<FewTokens<Rules>>("small-supply", "2m^2 tokens for each leader are enough.", 3));
const Register<Claim> any_estimate_claim(
    faulty_tokens<AnyEstimate>("any-estimate", "An estimate of m or more can be trusted too.", 3));
const Register<Claim> few_tokens_on_multigraphs_claim(faulty_tokens<FewTokens<MultigraphRules>>(
    "multigraph-supply", "On multigraphs, 2m^2 tokens for each leader are enough.", 2));
const Register<Claim> no_flood_claim(faulty_tokens<NoFlood>(
    "no-flood", "On multigraphs, an agent need not tell the others that it was crowded.", {}));
const Register<Claim> large_flows_claim(faulty_tokens<LargeFlows>(
    "large-flows", "On multigraphs, a link may carry as much as on simple graphs.", {}));

const Register<Claim> faulty_token_step_claim({
    .name = "faulty-tokens-step",
    .statement = "The step lemma of token-counting needs no rule for crowded agents.",
    .section = "3.12",
    .source = Source::planted_fault,
    .subject = std::make_shared<TokenStep>(std::make_shared<NeverCrowded>()),
    .model = {.leaders = 0, .inputs = 6},
    .quick = {"--n 4 --engine smt"},
});

}  // namespace
}  // namespace histree::protocols::tokens
