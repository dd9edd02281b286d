// Early quantification. The agents choose their outcomes in turn. A link is quantified away after the last
// agent whose outcome depends on it, or at the start if there is none, which keeps the BDDs small.
#include "engines/core/step_choice.hpp"

namespace histree {
namespace {

/// Quantifies a variable out of the outcomes if they stay disjoint, and says whether it did. They already
/// cover the allowed steps, so each then gains only steps that are not allowed.
bool drop_if_unread(std::vector<StepSet>& outcomes, int variable) {
  if (outcomes.size() == 1 && outcomes[0] == bddtrue) return true;
  std::vector<StepSet> wider;
  wider.reserve(outcomes.size());
  StepSet taken = bddfalse;
  for (const StepSet& outcome : outcomes) {
    wider.push_back(bdd_exist(outcome, bdd_ithvar(variable)));
    if ((taken & wider.back()) != bddfalse) return false;
    taken |= wider.back();
  }
  outcomes = std::move(wider);
  return true;
}

}  // namespace

bool StepChoice::possible(int agent, const StepSet& set) {
  bdd others = bddtrue;
  for (int variable = static_cast<int>(sets_.links().size()); variable-- > 0;) {
    const Link& link = sets_.links()[variable];
    if (!sets_.reaches(link, agent)) others &= bdd_ithvar(variable);
  }
  return (without(others) & set) != bddfalse;
}

bool StepChoice::for_each(std::vector<Agent> agents, const std::function<bool(const Outcomes&)>& visit) {
  const std::vector<bdd> done = by_last_reader(agents);
  Outcomes chosen(agents.size());
  const auto choose = [&](const auto& self, std::size_t p, const StepSet& left) -> bool {
    if (left == bddfalse) return true;
    if (p == agents.size()) return visit(chosen);
    Buddy::check_budget();
    const auto& [outcomes, like_previous] = agents[p];
    for (chosen[p] = like_previous ? chosen[p - 1] : 0; chosen[p] < std::ssize(outcomes); ++chosen[p]) {
      if (!self(self, p + 1, bdd_relprod(left, outcomes[chosen[p]], done[p + 1]))) return false;
    }
    return true;
  };
  return choose(choose, 0, without(done[0]));
}

Step StepChoice::example(std::vector<Agent> agents, const Outcomes& outcomes) {
  const std::vector<bdd> done = by_last_reader(agents);
  std::vector<StepSet> left = {without(done[0])};
  for (std::size_t p = 0; p < agents.size(); ++p)
    left.push_back(bdd_relprod(left[p], agents[p].outcomes[outcomes[p]], done[p + 1]));
  // Going back, each agent fixes the links that were quantified away after it.
  bdd fixed = bddtrue;
  for (std::size_t p = agents.size(); p-- > 0;) {
    const StepSet open = bdd_restrict(left[p], fixed) & bdd_restrict(agents[p].outcomes[outcomes[p]], fixed);
    fixed &= bdd_satoneset(open, done[p + 1], bddfalse);
  }
  return sets_.example(allowed_ & fixed);
}

/// Quantifies out of the outcomes the links that they do not need. Element p + 1 of the result has the
/// variables that agent p is the last to read, and element 0 has those that nobody reads.
std::vector<bdd> StepChoice::by_last_reader(std::vector<Agent>& agents) const {
  std::vector<bdd> variables(agents.size() + 1, bddtrue);
  for (int variable = static_cast<int>(sets_.links().size()); variable-- > 0;) {
    const Link& link = sets_.links()[variable];
    int last = -1;
    for (const int agent : {link.from, link.to}) {
      if (sets_.reaches(link, agent) && !drop_if_unread(agents[agent].outcomes, variable)) last = agent;
    }
    variables[last + 1] &= bdd_ithvar(variable);
  }
  return variables;
}

const StepSet& StepChoice::without(const bdd& unread) {
  auto found = without_.find(unread.id());
  if (found == without_.end())
    found = without_.try_emplace(unread.id(), unread, bdd_exist(allowed_, unread)).first;
  return found->second.second;
}

}  // namespace histree
