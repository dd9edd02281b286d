#include "protocols/answers/congested_audited.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>

#include "protocols/bits.hpp"

namespace histree::protocols::probing::audited {
namespace {

using Audited = MessagePassing<State, Message>;

Message value(Count first, Count second = 0) { return {Kind::value, first, second}; }

// What comes next.

/// Until the epoch ends, the agent keeps only its clock.
State disloyal(const Rules& rules, const State& state) {
  static const SharedEpoch aborted({.part = Epoch::Part::aborted});
  return {.guess = state.guess,
          .clock = state.clock,
          .task = Task::disloyal,
          .message = rules.sent_after_abort(),
          .epoch = aborted};
}

/// Starts a query, in which an agent that is not `asked` enters ∞.
State start_query(State state, Task query, bool asked, const Message& own_value) {
  state.task = query;
  state.step = 0;
  state.message = state.entered = asked ? own_value : infinity;
  return state;
}

/// Starts what the epoch asks for next.
State go_on(const Rules& rules, const State& state, Epoch epoch) {
  State next{
      .guess = state.guess, .clock = state.clock, .own = state.own, .epoch = SharedEpoch(std::move(epoch))};
  switch (next.epoch->part) {
    case Epoch::Part::count:
    case Epoch::Part::audit:
      next.message = {Kind::class_number, next.own, 0};
      return next;
    case Epoch::Part::wait:
      next.task = Task::wait;
      return next;
    case Epoch::Part::roll_call:
      return start_query(next, Task::call, next.own == next.epoch->called, value(0));
    case Epoch::Part::done:
      return {.task = Task::terminated, .epoch = next.epoch};
    case Epoch::Part::aborted:
      break;
  }
  return disloyal(rules, state);
}

State new_epoch(const Rules& rules, int guess, const Agent& agent) {
  return go_on(rules, {.guess = guess, .own = first_class(agent.leader)}, Epoch());
}

// A probe.

State hear_classes(State state, const Audited::Inbox& inbox) {
  const ClassSet from = state.epoch->probe_from();
  for (const auto& [message, copies] : inbox) {
    if (std::get<0>(message) == Kind::class_number)
      state.heard.add(from, state.own, std::get<1>(message), copies);
  }
  const auto pair = state.heard.least_pair(from, state.own);
  return start_query(state, Task::pair, pair.has_value(), pair ? value(pair->first, pair->second) : infinity);
}

/// The query has found the value (first, second). A greatest count is asked as the least negated one.
State take_answer(const Rules& rules, State state, Count first, Count second) {
  const Epoch& epoch = *state.epoch;
  Probe& probe = state.probe;
  switch (state.task) {
    case Task::pair:
      // With a shared transcript this never fails, but a planted fault may break that.
      if (!epoch.classes.can_find(epoch.probe_from(), first, second)) return disloyal(rules, state);
      probe = {.u = static_cast<int>(first), .v = static_cast<int>(second)};
      state.count = std::exchange(state.heard, {}).count_in(probe, state.own);
      return start_query(state, Task::least_a, state.own == probe.u, value(state.count));
    case Task::least_a:
      probe.a.least = first;
      return start_query(state, Task::greatest_a, state.own == probe.u, value(-state.count));
    case Task::greatest_a:
      probe.a.greatest = -first;
      return start_query(state, Task::least_c, state.own == probe.v, value(state.count));
    case Task::least_c:
      probe.c.least = first;
      return start_query(state, Task::greatest_c, state.own == probe.v, value(-state.count));
    case Task::greatest_c:
      probe.c.greatest = -first;
      state.own = epoch.classes.class_after(probe, state.own, state.count);
      return go_on(rules, state, rules.after_probe(epoch, probe, state.guess));
    default:
      return go_on(rules, state, rules.after_call(epoch));
  }
}

// A query.

/// All flood the minimum for D steps, and then only the leader's result for D.
State flood(const Rules& rules, State state, const Audited::Inbox& inbox, const Agent& agent) {
  if (!inbox.empty()) state.message = std::min(state.message, inbox.begin()->first);
  ++state.step;
  if (state.step == state.guess && !rules.decides(agent)) state.message = idle;
  if (state.step < 2 * state.guess) return state;
  const auto [kind, first, second] = state.message;
  const bool found = kind == Kind::value;  // Otherwise the result is ∞, or it has not come.
  if (!found || !rules.accepts(state.entered, state.message)) return disloyal(rules, state);
  return take_answer(rules, std::move(state), first, second);
}

// A step.

State step_of_epoch(const Rules& rules, State state, const Audited::Inbox& inbox, const Agent& agent) {
  if (state.task == Task::disloyal) return state;
  if (inbox.contains(alarm)) return disloyal(rules, state);
  if (state.task == Task::classes) return hear_classes(std::move(state), inbox);
  if (state.task == Task::wait) return go_on(rules, state, rules.after_wait(*state.epoch));
  return flood(rules, std::move(state), inbox, agent);
}

State receive(const Rules& rules, State state, const Audited::Inbox& inbox, const Agent& agent) {
  if (state.task == Task::terminated) return state;
  ++state.clock;
  State next = step_of_epoch(rules, std::move(state), inbox, agent);
  if (next.task == Task::terminated || next.clock < epoch_steps(next.guess)) return next;
  return new_epoch(rules, 2 * next.guess, agent);
}

// Sizes and traces.

Count epoch_bits(const Epoch& epoch) {
  std::vector<std::pair<Count, ClassSet>> ancestors;
  ancestors.reserve(epoch.ancestors.size());
  for (const Ancestor& ancestor : epoch.ancestors)
    ancestors.emplace_back(ancestor.weight, ancestor.descendants);
  return bits(std::tie(epoch.part, epoch.classes.weights, ancestors, epoch.total, epoch.mu.numerator,
                       epoch.mu.denominator, epoch.balls, epoch.called));
}

Count state_bits(const State& state) {
  const Probe& probe = state.probe;
  return state.epoch.bits() +
         bits(std::tie(state.guess, state.clock, state.task, state.step, state.own, state.message,
                       state.entered, state.heard.counts, state.count, probe.u, probe.v, probe.a.least,
                       probe.a.greatest, probe.c.least));
}

std::string in_words(const State& state) {
  constexpr std::array tasks = {"sends its class", "least pair", "least a", "greatest a",
                                "least c",         "greatest c", "waits",   "roll call"};
  const Epoch& epoch = *state.epoch;
  if (state.task == Task::terminated) return fmt::format("terminated, weights {}", epoch.classes.weights);
  std::string text = fmt::format("D = {}, step {}, ", state.guess, state.clock);
  if (state.task == Task::disloyal) return text + "not loyal";
  text += fmt::format("class {}, weights {}, ", state.own, epoch.classes.weights);
  if (epoch.part == Epoch::Part::audit)
    text += fmt::format("mu = {}/{}, balls {}, ", epoch.mu.numerator, epoch.mu.denominator, epoch.balls);
  text += tasks.at(static_cast<std::size_t>(state.task));
  if (state.task == Task::call) text += fmt::format(" of class {}", epoch.called);
  if (state.probe.u != state.probe.v)
    text += fmt::format(" of ({}, {}), count {}", state.probe.u, state.probe.v, state.count);
  return text;
}

}  // namespace

SharedEpoch::SharedEpoch(Epoch epoch) {
  const Count length = epoch_bits(epoch);
  shared_ = std::make_shared<const Measured>(Measured{std::move(epoch), length});
}

Count epoch_steps(int guess) {
  const Count log_d = std::countr_zero(static_cast<unsigned>(guess));
  return 4 * (log_d + 4) * guess * (10 * Count{guess} + 1);
}

Audited protocol(const std::shared_ptr<const Rules>& rules) {
  return {
      .problem = counting(),
      .terminating = true,
      .assumes = {.leaders = Leaders::unique},
      .start = [rules](const Agent& agent) { return new_epoch(*rules, 2, agent); },
      .send = [](const State& state) { return state.message; },
      .receive = [rules](const State& state, const Audited::Inbox& inbox,
                         const Agent& agent) { return receive(*rules, state, inbox, agent); },
      .output =
          [](const State& state) {
            return state.task == Task::terminated ? Output(Value(state.epoch->total)) : Output();
          },
      .describe = in_words,
      .measures = {{"message bits", [](const State& state) { return bits(state.message); }},
                   {"state bits", state_bits}},
  };
}

}  // namespace histree::protocols::probing::audited
