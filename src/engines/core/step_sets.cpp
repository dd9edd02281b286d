#include "engines/core/step_sets.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace histree {
namespace {

Step link_variables(int n, const Graphs& graphs, bool directed) {
  Step links;
  for (int p = 0; p < n; ++p) {
    for (int q = directed ? 0 : p; q < n; ++q) {
      if (p != q || graphs.loops)
        links.insert(links.end(), graphs.multiplicity.value_or(0), directed ? Link{q, p} : Link{p, q});
    }
  }
  return links;
}

/// Some link enters every proper subset of the agents.
StepSet strongly_connected_steps(int n, const Step& links) {
  StepSet all = bddtrue;
  for (unsigned inside = 1; inside + 1 < 1U << n; ++inside) {
    Buddy::check_budget();
    StepSet entered = bddfalse;
    for (int variable = static_cast<int>(links.size()); variable-- > 0;) {
      if ((inside >> links[variable].to & ~(inside >> links[variable].from) & 1) != 0)
        entered |= bdd_ithvar(variable);
    }
    all &= entered;
  }
  return all;
}

/// Decides link by link. All that matters of the earlier links is which agents they have joined.
class ConnectedSteps {
 public:
  ConnectedSteps(int n, const Step& links) : n_(n), links_(links), known_(links.size()) {}

  StepSet all() {
    Components apart{};
    std::iota(apart.begin(), apart.end(), 0);
    return from(0, apart);
  }

 private:
  /// For each agent, the last one of its component.
  using Components = std::array<std::uint8_t, StepSets::most_agents>;

  StepSet from(std::size_t link, Components last) {
    // An agent that gets no more links has to reach a later one, and is then of no more interest.
    const int done = link < links_.size() ? links_[link].from : n_ - 1;
    for (int agent = link > 0 ? links_[link - 1].from : 0; agent < done; ++agent) {
      if (last[agent] == agent) return bddfalse;
      last[agent] = 0;
    }
    if (link == links_.size()) return bddtrue;
    if (const auto found = known_[link].find(last); found != known_[link].end()) return found->second;

    Components joined = last;
    const auto [lesser, greater] = std::minmax(last[links_[link].from], last[links_[link].to]);
    std::replace(joined.begin() + done, joined.end(), lesser, greater);
    const StepSet without = from(link + 1, last);
    const StepSet with = from(link + 1, joined);
    return known_[link][last] = bdd_ite(bdd_ithvar(static_cast<int>(link)), with, without);
  }

  int n_;
  const Step& links_;
  std::vector<absl::flat_hash_map<Components, StepSet>> known_;
};

}  // namespace

StepSets::StepSets(int n, const Graphs& graphs, const Budget& budget, bool directed)
    : n_(n),
      directed_(directed),
      links_(link_variables(n, graphs, directed)),
      buddy_(static_cast<int>(links_.size()), budget) {}

StepSet StepSets::connected() const {
  return directed_ ? strongly_connected_steps(n_, links_) : ConnectedSteps(n_, links_).all();
}

StepSet StepSets::with_links(int count) const {
  return by_number([](const Link&) { return true; }).at(count);
}

StepSet StepSets::of(const std::vector<Step>& steps) const {
  StepSet all = bddfalse;
  for (Step rest : steps) {
    Buddy::check_budget();
    StepSet one = bddtrue;
    for (int variable = static_cast<int>(links_.size()); variable-- > 0;) {
      const Link& link = links_[variable];
      const bool there = !rest.empty() && rest.back().from == link.from && rest.back().to == link.to;
      if (there && --rest.back().multiplicity == 0) rest.pop_back();
      one &= there ? bdd_ithvar(variable) : bdd_nithvar(variable);
    }
    all |= one;
  }
  return all;
}

std::vector<StepSet> StepSets::by_messages(int agent, int first, int last) const {
  return by_number([&](const Link& link) {
    const int sender = !reaches(link, agent) ? -1 : link.from + link.to - agent;
    return first <= sender && sender < last;
  });
}

std::vector<StepSet> StepSets::by_number(const std::function<bool(const Link&)>& counts) const {
  std::vector<StepSet> exactly = {bddtrue};
  for (int variable = static_cast<int>(links_.size()); variable-- > 0;) {
    if (!counts(links_[variable])) continue;
    exactly.push_back(bddfalse);
    for (std::size_t k = exactly.size(); k-- > 0;)
      exactly[k] = bdd_ite(bdd_ithvar(variable), k > 0 ? exactly[k - 1] : bddfalse, exactly[k]);
  }
  return exactly;
}

Step StepSets::example(const StepSet& set) const {
  Step step;
  for (StepSet rest = set; rest != bddtrue;) {
    const bool needed = bdd_low(rest) == bddfalse;
    if (needed) step.push_back(links_[bdd_var(rest)]);
    rest = needed ? bdd_high(rest) : bdd_low(rest);
  }
  return normalized(std::move(step), directed_);
}

}  // namespace histree
