#include "protocols/answers/congested_pairs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "protocols/bits.hpp"

namespace histree::protocols::probing::pairs {
namespace {

using Pairs = MessagePassing<State, Message>;

State new_round(int own, Classes classes) {
  Message message = classes.all_weighed() ? Message() : Message{own};
  return {.own = own, .message = std::move(message), .classes = std::move(classes)};
}

/// Step 1: the agent remembers how many it heard of each class, and enters the least pair that it is part of.
void hear_classes(State& state, const Pairs::Inbox& inbox) {
  const ClassSet known = state.classes.weighed();
  for (const auto& [message, copies] : inbox) {
    if (message.size() == 1) state.heard.add(known, state.own, message[0], copies);
  }
  const auto pair = state.heard.least_pair(known, state.own);
  state.message = pair ? Message{pair->first, pair->second} : Message();
}

/// Step 2.
void flood_pair(State& state, const Pairs::Inbox& inbox) {
  for (const auto& [pair, copies] : inbox) {
    if (pair.size() == 2 && (state.message.empty() || pair < state.message)) state.message = pair;
  }
}

/// The pair has reached everybody, and the agents of u and v enter their counts.
void enter_counts(State& state) {
  const Message pair = std::exchange(state.message, Message(4, no_count));
  if (!pair.empty()) state.probe = {.u = static_cast<int>(pair[0]), .v = static_cast<int>(pair[1])};
  state.count = std::exchange(state.heard, {}).count_in(state.probe, state.own);
  if (state.own == state.probe.u) state.message[0] = state.message[1] = state.count;
  if (state.own == state.probe.v) state.message[2] = state.message[3] = state.count;
}

/// Step 3.
void flood_counts(State& state, const Pairs::Inbox& inbox) {
  for (const auto& [counts, copies] : inbox) {
    for (std::size_t i = 0; i < 4 && counts.size() == 4; i += 2) {
      if (counts[i] == no_count) continue;
      Count& least = state.message[i];
      Count& greatest = state.message[i + 1];
      least = least == no_count ? counts[i] : std::min(least, counts[i]);
      greatest = std::max(greatest, counts[i + 1]);
    }
  }
}

/// Step 4: v becomes known, or each uneven class splits.
State conclude_round(const Rules& rules, State state) {
  Probe& probe = state.probe;
  Classes& classes = state.classes;
  probe.a = {state.message[0], state.message[1]};
  probe.c = {state.message[2], state.message[3]};
  // Only floods that are too short can leave an agent without a pair.
  if (!classes.can_find(classes.weighed(), probe.u, probe.v)) return new_round(state.own, classes);
  if (rules.is_even(probe)) {
    classes.weigh(probe);
  } else {
    state.own = classes.class_after(probe, state.own, state.count);
    for (const Split& split : classes.splits(probe)) rules.split(classes, split);
  }
  return new_round(state.own, std::move(classes));
}

State receive(const Rules& rules, State state, const Pairs::Inbox& inbox, Count diameter) {
  if (state.classes.all_weighed()) return state;
  const Count d = rules.flood_steps(diameter);
  ++state.step;
  if (state.step == 1) {
    hear_classes(state, inbox);
  } else if (state.step <= d + 1) {
    flood_pair(state, inbox);
  } else {
    flood_counts(state, inbox);
  }
  if (state.step == d + 1) enter_counts(state);
  if (state.step == 2 * d + 1) return conclude_round(rules, std::move(state));
  return state;
}

Count state_bits(const State& state) {
  return bits(std::tie(state.step, state.own, state.message, state.classes.weights, state.heard.counts,
                       state.probe.u, state.probe.v, state.count));
}

std::string in_words(const State& state) {
  std::string text =
      fmt::format("step {}, class {}, weights {}", state.step, state.own, state.classes.weights);
  for (const auto& [x, count] : state.heard.counts) text += fmt::format(", heard {} of class {}", count, x);
  if (state.message.size() == 4)
    text += fmt::format(", pair ({}, {}), count {}", state.probe.u, state.probe.v, state.count);
  return text;
}

}  // namespace

Pairs protocol(const std::shared_ptr<const Rules>& rules) {
  return {
      .problem = counting(),
      .terminating = true,
      .assumes = {.leaders = Leaders::unique, .knows_diameter = true},
      .start = [](const Agent& agent) { return new_round(first_class(agent.leader), {}); },
      .send = [](const State& state) { return state.message; },
      .receive = [rules](const State& state, const Pairs::Inbox& inbox,
                         const Agent& agent) { return receive(*rules, state, inbox, agent.knows.diameter); },
      .output =
          [](const State& state) {
            return state.classes.all_weighed() ? Output(Value(state.classes.total_weight())) : Output();
          },
      .describe = in_words,
      .measures = {{"message bits", [](const State& state) { return bits(state.message); }},
                   {"state bits", state_bits}},
      .describe_message =
          [](const Message& message) { return fmt::format("({})", fmt::join(message, ", ")); },
  };
}

}  // namespace histree::protocols::probing::pairs
