// From a path of packed configurations back to the adversary's choices. Each configuration has its own order
// of the agents, so their names are followed along the path.
#include <set>

#include "engines/explicit/protocols/choices.hpp"
#include "engines/explicit/protocols/state_space.hpp"
#include "support/error.hpp"

namespace histree::protocols {

class StateSpace::Tracer {
 public:
  Tracer(StateSpace& space, StateId start)
      : space_(space), now_(space.table_[start].begin(), space.table_[start].end()) {
    int before = space.script_of_start_.at(start);
    for_each_start(space.protocol_, space.powers_, space.question_.model, space.question_.n,
                   [&](const Script& script) {
                     if (before-- == 0) script_ = script;
                   });
    std::vector<Word> agents;
    for (const State state : first_configuration(space.protocol_, script_).states)
      agents.push_back(space.agents_.add(script_.labels[agents.size()], state));
    name_ = space.agents_.sorted_order(agents);
  }

  const Script& script() const { return script_; }

  void go_to(Packed next) {
    std::optional<Transition> transition = space_.moves().transition(now_, next);
    if (!transition) {
      throw InputError(
          space_.question_.claim->name +
          ": the search cannot make one of its moves again, so one of the protocol's functions is not "
          "deterministic. Let each depend on its arguments alone.");
    }
    Move& move = transition->move;
    for (Link& link : move.links) link = {name_[link.from], name_[link.to], link.multiplicity};
    move.links = normalized(std::move(move.links), script_.directed);
    for (int& agent : move.inactive) agent = name_[agent];
    std::ranges::sort(move.inactive);
    if (move.initiator) move.initiator = name_[*move.initiator];
    for (Delay& delay : move.delays) delay = {name_[delay.from], name_[delay.to], delay.steps};
    script_.moves.push_back(std::move(move));
    for (int& agent : transition->order) agent = name_[agent];
    name_ = std::move(transition->order);
    now_.assign(next.begin(), next.end());
  }

  void go_anywhere() {
    Expanding work;
    space_.moves().expand(now_, work);
    go_to(Packed(work.successors).first(now_.size()));
  }

  /// The configuration under the agents' true names, which tells two visits to one packed configuration
  /// apart. If the adversary remembers nothing, only the states count, so agents in the same state may have
  /// swapped.
  std::vector<Word> naming() const {
    const bool by_state = forgetful(space_.powers_, space_.question_.model, space_.question_.n);
    std::vector<Word> by_name(name_.size());
    for (std::size_t i = 0; i < name_.size(); ++i) by_name[name_[i]] = by_state ? now_[i] : i;
    return by_name;
  }

 private:
  StateSpace& space_;
  Script script_;
  std::vector<Word> now_;
  std::vector<int> name_;  ///< of the agent at each place of now_
};

Script StateSpace::script_along(const Path& path, int least_steps) {
  Tracer tracer(*this, path[0]);
  for (std::size_t t = 1; t < path.size(); ++t) tracer.go_to(table_[path[t]]);
  while (std::ssize(tracer.script().moves) < least_steps) tracer.go_anywhere();
  return tracer.script();
}

Script StateSpace::script_around(const Path& lasso, int period) {
  Tracer tracer(*this, lasso[0]);
  const auto cycle = lasso.end() - period;
  for (auto v = lasso.begin() + 1; v != cycle; ++v) tracer.go_to(table_[*v]);
  for (std::set<std::vector<Word>> visited; visited.insert(tracer.naming()).second;) {
    for (auto v = cycle; v != lasso.end(); ++v) tracer.go_to(table_[*v]);
  }
  return tracer.script();
}

}  // namespace histree::protocols
