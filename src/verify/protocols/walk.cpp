#include "verify/protocols/walk.hpp"

#include <fmt/format.h>

#include "verify/protocols/fairness.hpp"

namespace histree::protocols {

using Broken = Predicates::Broken;

Walk::Walk(Simulator& simulator, const Script& script)
    : simulator_(simulator),
      script_(script),
      answer_(simulator.answer(script.labels)),
      path_{seen_.add(first_configuration(simulator.protocol(), script))} {
  look_for_cycle();
}

bool Walk::was_inactive(int agent) const {
  return step() > 0 && !is_active(agent, seen_[path_[step() - 1]], last_move_);
}

std::vector<Message> Walk::next_messages() const {
  Protocol& protocol = simulator_.protocol();
  const int n = static_cast<int>(script_.labels.size());
  std::vector<Message> sent(n, nothing);
  if (protocol.sends_by_links() && script_.moves.empty()) return sent;
  const auto links =
      own_links(protocol.sends_by_links() ? script_.move(step() + 1) : Move(), n, script_.directed);
  for (int p = 0; p < n; ++p) sent[p] = protocol.send(now().states[p], script_.labels[p], links[p]);
  return sent;
}

void Walk::next() {
  const int known = seen_.size();
  last_move_ = script_.move(step() + 1);
  path_.push_back(seen_.add(advance(simulator_.protocol(), simulator_.powers(), script_, now(), last_move_)));
  is_new_ = seen_.size() > known;
  look_for_cycle();
}

/// The script ends in a cycle of moves. A configuration that returns at the same place in that cycle returns
/// forever.
void Walk::look_for_cycle() {
  const int since = step() - (static_cast<int>(script_.moves.size()) - script_.repeat);
  if (since < 0) return;
  const int first = first_met_.try_emplace({number(), since % script_.repeat}, step()).first->second;
  cycle_start_ = first < step() ? std::optional(first) : std::nullopt;
}

std::optional<Failure> Walk::own_failure(int agent) const {
  return simulator_.judge(member(agent), expected());
}

Broken Walk::broken() {
  if (!simulator_.has_predicates()) return Broken::neither;
  if (const auto known = broken_.find(number()); known != broken_.end()) return known->second;
  std::vector<Member> agents(script_.labels.size());
  for (int p = 0; p < std::ssize(agents); ++p) agents[p] = member(p);
  return broken_[number()] = simulator_.predicates().broken(agents);
}

std::optional<RunViolation> Walk::violation(int agent) {
  const std::optional<Failure> found = failure(agent);
  if (!found) return {};
  const auto start = found == Failure::late ? loop_start() : std::nullopt;
  return RunViolation{start ? Failure::endless : *found, agent, step(), time(), start ? step() - *start : 0};
}

std::string Walk::sentence(int agent) {
  const std::string when = in_rounds() ? fmt::format("After {} round(s), at step {}", time(), step())
                                       : fmt::format("At time {}", step());
  if (broken() == Broken::invariant) return when + ", the invariant fails.";
  if (const auto excess = simulator_.excess(member(agent)))
    return fmt::format("{}, agent {} {}.", when, agent, *excess);
  if (broken() == Broken::goal) return when + ", the goal does not hold." + why_endless();
  const Setup& setup = simulator_.setup();
  if (!setup.specification.outputs)
    return when + (setup.specification.goal ? ", the goal holds." : ", the invariant holds.");
  const Output output = simulator_.protocol().output(member(agent).state, member(agent).label);
  const std::string act =
      fmt::format("{}, agent {} {}", when, agent, output ? "outputs " + output->text : "has no output");
  if (output == expected()) return act + ", which is right.";
  return fmt::format("{}, but {} {}.{}", act, setup.agreement ? "agent 0 outputs" : "the right answer is",
                     expected().text, why_endless());
}

std::string Walk::why_endless() {
  const auto start = loop_start();
  if (!start) return "";
  const int following = simulator_.model().fair ? recurrent().value_or(0) : 0;
  const std::string fairness =
      following == 0 ? ""
      : following == 1
          ? " No step leads to other states, so no fair run from here settles."
          : fmt::format(
                " All {} configurations that can follow lead back here, so no fair run from here settles.",
                following);
  const std::string cycle = *start + 1 == step() ? fmt::format("step {}", step())
                                                 : fmt::format("steps {} to {}", *start + 1, step());
  return fmt::format("{} All states are as at time {}, so {} can repeat forever.", fairness, *start, cycle);
}

std::optional<int> Walk::recurrent() {
  if (const auto known = recurrent_.find(number()); known != recurrent_.end()) return known->second;
  return recurrent_[number()] =
             recurrent_class(simulator_.protocol(), simulator_.powers(), simulator_.model(), script_.labels,
                             now(), simulator_.most_moves_for_fairness());
}

std::optional<int> Walk::loop_start() {
  if (is_new_ || (simulator_.model().fair && !recurrent())) return {};
  Script loop{.labels = script_.labels, .directed = script_.directed};
  for (int t = 1; t <= step(); ++t) loop.moves.push_back(script_.move(t));
  for (int start = step() - 1; start >= 0; --start) {
    loop.repeat = step() - start;
    if (path_[start] == path_.back() && can_repeat(loop, simulator_.model())) return start;
  }
  return {};
}

}  // namespace histree::protocols
