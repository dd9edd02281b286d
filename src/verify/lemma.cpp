#include "verify/lemma.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "verify/bound.hpp"
#include "verify/severity.hpp"

namespace histree {

Lemma::Lemma(Violations violations, Assumptions assumes)
    : Lemma(Examine([violations = std::move(violations)](const Network& network, const Model& model,
                                                         int horizon) {
              return Examination{violations(network, model, horizon), 1};
            }),
            assumes) {}

int Lemma::earliest_failure(const Model& model, int n) const {
  return static_cast<int>(evaluate_bound(earliest_, n, model));
}

std::optional<std::string> Lemma::objection(const Model& model) const { return assumes_.objection(model); }

Replay Lemma::replay(const Witness& witness) const {
  std::vector<Violation> violations = examine(witness.networks[0], witness.model, witness.time).violations;
  std::erase_if(violations, [&](const Violation& violation) {
    return violation.time != witness.time || violation.agent != witness.agents[0];
  });
  if (violations.empty())
    return {{}, fmt::format("At time {}, nothing fails for agent {}.", witness.time, witness.agents[0])};
  const Violation violation = std::ranges::min(violations, more_severe);
  return {violation.failure, violation.sentence};
}

std::optional<Witness> Lemma::observe(const std::vector<Network>& networks, const Model& model,
                                      int horizon) const {
  const std::vector<Violation> violations = examine(networks[0], model, horizon).violations;
  if (violations.empty()) return {};
  const Violation violation = std::ranges::min(violations, more_severe);
  return Witness{.model = model,
                 .networks = networks,
                 .agents = {violation.agent},
                 .time = violation.time,
                 .failure = violation.failure};
}

}  // namespace histree
