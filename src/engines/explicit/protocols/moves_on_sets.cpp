// Equal messages are alike, so an agent has few inboxes. Each is received once, and the steps that give an
// agent the same next state form one set.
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

/// Stars are few, and a predicate can only be asked step by step.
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

/// The allowed steps must stay the same if agents are renamed.
class MovesOnSets : public Moves {
 public:
  MovesOnSets(Agents& agents, const Model& model, int n, const Budget& budget)
      : agents_(agents),
        n_(n),
        sets_(n, model.graphs, budget, model.directed),
        steps_(sets_, allowed_steps(sets_, model, n)) {}

  void expand(Packed from, Expanding& work) override {
    seat_agents(from);
    work.successors.clear();
    steps_.for_each(divided_steps(), [&](const StepChoice::Outcomes& outcomes) {
      append_successor(outcomes, work.successors);
      return true;
    });
  }

  std::optional<Transition> transition(Packed from, Packed to) override {
    seat_agents(from);
    Transition found;
    StepChoice::Outcomes chosen;
    const bool missed = steps_.for_each(divided_steps(), [&](const StepChoice::Outcomes& outcomes) {
      std::vector<Word> successor;
      found.order = append_successor(chosen = outcomes, successor);
      return !std::ranges::equal(successor, to);
    });
    if (missed) return {};
    for (const Link& link : steps_.example(divided_steps(), chosen))
      found.move.links.push_back({seats_[link.from].place, seats_[link.to].place, link.multiplicity});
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

  /// In the diagrams, agents sit in the order of their messages, so that many configurations share their
  /// sets.
  struct Seat {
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

  bool like_previous(int seat) const { return seat > 0 && seats_[seat].kind() == seats_[seat - 1].kind(); }

  /// Gives the order that sorted it.
  std::vector<int> append_successor(const StepChoice::Outcomes& outcomes, std::vector<Word>& list) {
    next_.resize(n_);
    for (int i = 0; i < n_; ++i) next_[seats_[i].place] = seats_[i].outcomes[outcomes[i]];
    std::vector<int> order = agents_.sorted_order(next_);
    append_packed(next_, order, 0, list);
    return order;
  }

  void seat_agents(Packed from) {
    seats_.clear();
    for (int p = 0; p < n_; ++p) seats_.push_back({agents_[from[p]].message_number, from[p], p});
    std::ranges::stable_sort(seats_, {}, &Seat::kind);
    std::vector<int> groups;
    for (int i = 0; i < n_; ++i) {
      // Silent agents sit first. Their links count only toward the outdegree.
      if (seats_[i].message_number == nothing && !agents_.protocol().reads_outdegree()) continue;
      if (i == 0 || seats_[i].message_number != seats_[i - 1].message_number) groups.push_back(i);
    }
    for (int i = 0; i < n_; ++i) {
      seats_[i].deliveries = &deliveries_to(i, groups);
      if (like_previous(i)) {
        seats_[i].next = seats_[i - 1].next;
        seats_[i].outcomes = seats_[i - 1].outcomes;
      } else {
        receive_all(seats_[i], groups);
      }
    }
  }

  /// `groups` has the first seat of each message. No protocol is shown an inbox that no step can bring.
  const std::vector<Delivery>& deliveries_to(int seat, const std::vector<int>& groups) {
    std::vector<Delivery>& known = deliveries_[{seat, groups}];
    if (!known.empty()) return known;
    std::vector<Delivery> all(1);
    for (std::size_t g = 0; g < groups.size(); ++g) {
      const auto exactly = sets_.by_messages(seat, groups[g], g + 1 < groups.size() ? groups[g + 1] : n_);
      for (const Delivery& so_far : std::exchange(all, {})) {
        Buddy::check_budget();
        for (Count copies = 0; copies < std::ssize(exactly); ++copies) {
          all.push_back({so_far.copies, so_far.steps & exactly[copies]});
          all.back().copies.push_back(copies);
        }
      }
    }
    std::erase_if(all, [&](const Delivery& delivery) { return !steps_.possible(seat, delivery.steps); });
    return known = std::move(all);
  }

  void receive_all(Seat& seat, const std::vector<int>& groups) {
    const Agents::Agent agent = agents_[seat.agent];
    Inbox inbox;
    seat.next.reserve(seat.deliveries->size());
    for (const auto& [copies, steps] : *seat.deliveries) {
      Buddy::check_budget();
      inbox.clear();
      for (std::size_t g = 0; g < groups.size(); ++g) {
        const Message message = agents_[seats_[groups[g]].agent].message;
        if (copies[g] > 0 && message != nothing) inbox.push_back({message, copies[g]});
      }
      // This is the outdegree only if links are undirected. Otherwise the protocol does not read it.
      const Count degree = std::reduce(copies.begin(), copies.end());
      seat.next.push_back(
          agents_.add_next(seat.agent, agents_.protocol().receive(agent.kept, agent.label, inbox, {degree})));
    }
    seat.outcomes = seat.next;
    std::ranges::sort(seat.outcomes);
    seat.outcomes.erase(std::unique(seat.outcomes.begin(), seat.outcomes.end()), seat.outcomes.end());
  }

  std::vector<StepChoice::Agent> divided_steps() const {
    std::vector<StepChoice::Agent> agents(n_);
    for (int i = 0; i < n_; ++i) {
      const Seat& seat = seats_[i];
      agents[i].like_previous = like_previous(i);
      const bool no_choice = seat.outcomes.size() == 1;
      agents[i].outcomes.resize(seat.outcomes.size(), no_choice ? bddtrue : bddfalse);
      for (std::size_t d = 0; d < seat.next.size() && !no_choice; ++d)
        agents[i].outcomes[seat.place_of(seat.next[d])] |= (*seat.deliveries)[d].steps;
    }
    return agents;
  }

  Agents& agents_;
  int n_;
  StepSets sets_;
  StepChoice steps_;
  std::map<std::pair<int, std::vector<int>>, std::vector<Delivery>> deliveries_;
  std::vector<Word> next_;
  std::vector<Seat> seats_;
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
