// Successors by BDDs. An inbox does not tell who sent a message, so an agent has few possible inboxes.
// receive() is called once for each, and the steps that give the agent the same next state form one set.
// StepChoice then finds the next states that one step can give to all agents together.
#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "engines/core/step_choice.hpp"
#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/moves.hpp"
#include "network/all_networks.hpp"
#include "network/restrictions.hpp"

namespace histree::protocols {
namespace {

/// Whether the shape's BDD is built from a list of its steps. There are few stars, and a user's predicate can
/// only be asked about one step at a time.
bool is_listed(const ShapeRule& rule) { return rule.hub || rule.registered != nullptr; }

StepSet allowed_steps(const StepSets& sets, const Model& model, int n) {
  const ShapeRule rule = ShapeRule::of(model.shape);
  if (is_listed(rule)) return sets.of(all_steps(n, model));
  StepSet allowed = sets.connected();
  if (rule.surplus) allowed &= sets.with_links(n + *rule.surplus);
  for (int agent = 0; agent < n && rule.most_degree; ++agent) {
    const std::vector<StepSet> by_degree = sets.by_messages(agent, 0, n);
    for (std::size_t degree = *rule.most_degree + 1; degree < by_degree.size(); ++degree)
      allowed -= by_degree[degree];
  }
  return allowed;
}

/// It reorders the agents, so the set of allowed steps must be invariant under renaming.
class MovesOnSets : public Moves {
 public:
  MovesOnSets(Agents& agents, const Model& model, int n, const Budget& budget)
      : agents_(agents),
        n_(n),
        sets_(n, model.graphs, budget, model.directed),
        steps_(sets_, allowed_steps(sets_, model, n)) {}

  void expand(Packed from, Expanding& work) override {
    assign_slots(from);
    work.successors.clear();
    steps_.for_each(divided_steps(), [&](const StepChoice::Outcomes& outcomes) {
      append_successor(outcomes, work.successors);
      return true;
    });
  }

  std::optional<Transition> transition(Packed from, Packed to) override {
    assign_slots(from);
    Transition found;
    StepChoice::Outcomes chosen;
    const bool missed = steps_.for_each(divided_steps(), [&](const StepChoice::Outcomes& outcomes) {
      std::vector<Word> successor;
      found.order = append_successor(chosen = outcomes, successor);
      return !std::ranges::equal(successor, to);
    });
    if (missed) return {};
    for (const Link& link : steps_.example(divided_steps(), chosen))
      found.move.links.push_back({slots_[link.from].place, slots_[link.to].place, link.multiplicity});
    return found;
  }

  std::map<std::string, std::uint64_t> measures() const override {
    return {{"diagram_nodes", bdd_nodecount(steps_.allowed())}};
  }
  void ignore_budget() override { Buddy::ignore_budget(); }

 private:
  /// How many messages come from each group of senders, and the steps in which they do.
  struct Delivery {
    std::vector<Count> copies;
    StepSet steps = bddtrue;
  };

  /// An agent's position in the BDDs. Agents are ordered by their messages there, so that many configurations
  /// can share the same sets of steps.
  struct Slot {
    int message_number;
    Word agent;
    int place;  ///< in the configuration
    const std::vector<Delivery>* deliveries = nullptr;
    std::vector<Word> next;      ///< after each delivery
    std::vector<Word> outcomes;  ///< the same, sorted and each once

    auto kind() const { return std::tie(message_number, agent); }
    int place_of(Word outcome) const {
      return std::ranges::lower_bound(outcomes, outcome) - outcomes.begin();
    }
  };

  bool like_previous(int slot) const { return slot > 0 && slots_[slot].kind() == slots_[slot - 1].kind(); }

  /// Appends the successor with its agents sorted, and returns their order.
  std::vector<int> append_successor(const StepChoice::Outcomes& outcomes, std::vector<Word>& list) {
    next_.resize(n_);
    for (int i = 0; i < n_; ++i) next_[slots_[i].place] = slots_[i].outcomes[outcomes[i]];
    std::vector<int> order = agents_.sorted_order(next_);
    append_packed(next_, order, 0, list);
    return order;
  }

  void assign_slots(Packed from) {
    slots_.clear();
    for (int p = 0; p < n_; ++p) slots_.push_back({agents_[from[p]].message_number, from[p], p});
    std::ranges::stable_sort(slots_, {}, &Slot::kind);
    std::vector<int> groups;
    for (int i = 0; i < n_; ++i) {
      // Silent agents come first. Their links count only toward the outdegree.
      if (slots_[i].message_number == nothing && !agents_.protocol().reads_outdegree()) continue;
      if (i == 0 || slots_[i].message_number != slots_[i - 1].message_number) groups.push_back(i);
    }
    for (int i = 0; i < n_; ++i) {
      slots_[i].deliveries = &deliveries_to(i, groups);
      if (like_previous(i)) {
        slots_[i].next = slots_[i - 1].next;
        slots_[i].outcomes = slots_[i - 1].outcomes;
      } else {
        receive_all(slots_[i], groups);
      }
    }
  }

  /// `groups` has the first slot of each message. No protocol is shown an inbox that no step can bring.
  const std::vector<Delivery>& deliveries_to(int slot, const std::vector<int>& groups) {
    std::vector<Delivery>& known = deliveries_[{slot, groups}];
    if (!known.empty()) return known;
    std::vector<Delivery> all(1);
    for (std::size_t g = 0; g < groups.size(); ++g) {
      const auto exactly = sets_.by_messages(slot, groups[g], g + 1 < groups.size() ? groups[g + 1] : n_);
      for (const Delivery& so_far : std::exchange(all, {})) {
        Buddy::check_budget();
        for (Count copies = 0; copies < std::ssize(exactly); ++copies) {
          all.push_back({so_far.copies, so_far.steps & exactly[copies]});
          all.back().copies.push_back(copies);
        }
      }
    }
    std::erase_if(all, [&](const Delivery& delivery) { return !steps_.possible(slot, delivery.steps); });
    return known = std::move(all);
  }

  void receive_all(Slot& slot, const std::vector<int>& groups) {
    const Agents::Agent agent = agents_[slot.agent];
    Inbox inbox;
    slot.next.reserve(slot.deliveries->size());
    for (const auto& [copies, steps] : *slot.deliveries) {
      Buddy::check_budget();
      inbox.clear();
      for (std::size_t g = 0; g < groups.size(); ++g) {
        const Message message = agents_[slots_[groups[g]].agent].message;
        if (copies[g] > 0 && message != nothing) inbox.push_back({message, copies[g]});
      }
      // This is the outdegree only if links are undirected. Otherwise the protocol does not read it.
      const Count degree = std::reduce(copies.begin(), copies.end());
      slot.next.push_back(
          agents_.add_next(slot.agent, agents_.protocol().receive(agent.kept, agent.label, inbox, {degree})));
    }
    slot.outcomes = slot.next;
    std::ranges::sort(slot.outcomes);
    slot.outcomes.erase(std::unique(slot.outcomes.begin(), slot.outcomes.end()), slot.outcomes.end());
  }

  std::vector<StepChoice::Agent> divided_steps() const {
    std::vector<StepChoice::Agent> agents(n_);
    for (int i = 0; i < n_; ++i) {
      const Slot& slot = slots_[i];
      agents[i].like_previous = like_previous(i);
      const bool no_choice = slot.outcomes.size() == 1;
      agents[i].outcomes.resize(slot.outcomes.size(), no_choice ? bddtrue : bddfalse);
      for (std::size_t d = 0; d < slot.next.size() && !no_choice; ++d)
        agents[i].outcomes[slot.place_of(slot.next[d])] |= (*slot.deliveries)[d].steps;
    }
    return agents;
  }

  Agents& agents_;
  int n_;
  StepSets sets_;
  StepChoice steps_;
  std::map<std::pair<int, std::vector<int>>, std::vector<Delivery>> deliveries_;
  std::vector<Word> next_;
  std::vector<Slot> slots_;
};

}  // namespace

bool fits_sets_of_steps(const Protocol& protocol, const Powers& powers, const Model& model, int n) {
  if (protocol.sends_by_links()) return false;
  if (model.directed &&
      (protocol.reads_outdegree() || !model.shape.empty() || n > StepSets::most_directed_agents))
    return false;
  const double pairs = model.directed ? n * (model.graphs.loops ? n : n - 1.0)
                                      : n * (model.graphs.loops ? n + 1.0 : n - 1.0) / 2;
  return forgetful(powers, model, n) && !powers.activation && powers.clock == Clock::steps &&
         model.promises_connectivity() && model.diameter_for(n) >= n - 1 && n <= StepSets::most_agents &&
         model.graphs.multiplicity && pairs * *model.graphs.multiplicity <= StepSets::most_links &&
         (!is_listed(ShapeRule::of(model.shape)) || count_steps(n, model) <= 3e5);
}

std::unique_ptr<Moves> moves_on_sets(Agents& agents, const Model& model, int n, const Budget& budget) {
  return std::make_unique<MovesOnSets>(agents, model, n, budget);
}

}  // namespace histree::protocols
