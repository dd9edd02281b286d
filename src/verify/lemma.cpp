#include "verify/lemma.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "verify/bound.hpp"
#include "verify/gravity.hpp"

namespace histree {

Lemma::Lemma(Lapses lapses, Assumptions assumes)
    : Lemma(Examine([lapses = std::move(lapses)](const Network& network, const Model& model, int horizon) {
              return Examination{lapses(network, model, horizon), 1};
            }),
            assumes) {}

int Lemma::earliest_failure(const Model& model, int n) const {
  return static_cast<int>(evaluate_bound(earliest_, n, model));
}

std::optional<std::string> Lemma::objection(const Model& model) const { return assumes_.objection(model); }

Replay Lemma::replay(const Witness& witness) const {
  std::vector<Lapse> lapses = examine(witness.networks[0], witness.model, witness.time).lapses;
  std::erase_if(lapses, [&](const Lapse& lapse) {
    return lapse.time != witness.time || lapse.agent != witness.agents[0];
  });
  if (lapses.empty())
    return {{}, fmt::format("At time {}, nothing fails for agent {}.", witness.time, witness.agents[0])};
  const Lapse lapse = std::ranges::min(lapses, graver);
  return {lapse.failure, lapse.sentence};
}

std::optional<Witness> Lemma::observe(const std::vector<Network>& networks, const Model& model,
                                      int horizon) const {
  const std::vector<Lapse> lapses = examine(networks[0], model, horizon).lapses;
  if (lapses.empty()) return {};
  const Lapse lapse = std::ranges::min(lapses, graver);
  return Witness{.model = model,
                 .networks = networks,
                 .agents = {lapse.agent},
                 .time = lapse.time,
                 .failure = lapse.failure};
}

}  // namespace histree
