#include "protocols/answers/token_counting.hpp"

#include <fmt/format.h>

#include <bit>

#include "protocols/bits.hpp"

namespace histree::protocols::tokens {

Count Rules::supply(Count m) const { return 2 * m * m * m * m; }

Count Rules::length(Count m) const {
  const Count log2_m = std::countr_zero(static_cast<std::uint64_t>(m));
  return m * m * m * (log2_m + 1) / 4;
}

Count Rules::exchange(Count x, const Heard& heard, Count m) const {
  Count sum = x;
  Count messages = 0;
  for (const auto& [y, copies] : heard) {
    messages += copies;
    if (is_crowded(messages, m)) return 0;
    sum += copies * flow(x, y, m);
  }
  return sum;
}

std::optional<Count> Rules::estimate(Count x, Count all, Count m) const {
  if (x <= 0) return {};
  const Count nearest = (2 * all + x) / (2 * x);
  return nearest < m ? std::optional(nearest) : std::nullopt;
}

namespace {

Holder start_of_phase(const Rules& rules, Count m, const Agent& agent) {
  return {.m = m, .x = agent.leader ? rules.supply(m) : 0};
}

Holder end_of_phase(const Rules& rules, Holder own, const Agent& agent) {
  const auto n = rules.estimate(own.x, agent.knows.leaders * rules.supply(own.m), own.m);
  if (!n) return start_of_phase(rules, 2 * own.m, agent);
  own.n = *n;
  return own;
}

Holder next_holder(const Rules& rules, Holder own, const Heard& heard, const Agent& agent) {
  if (own.n != 0) return own;
  own.x = rules.exchange(own.x, heard, own.m);
  return ++own.timer < rules.length(own.m) ? own : end_of_phase(rules, own, agent);
}

WaryHolder next_wary_holder(const MultigraphRules& rules, const WaryHolder& before,
                            const std::map<std::pair<Count, bool>, Count>& inbox, const Agent& agent) {
  auto [own, warned] = before;
  if (own.n != 0) return before;
  if (own.timer < rules.length(own.m)) {
    Heard heard;
    for (const auto& [message, copies] : inbox) heard[message.first] += copies;
    own.x = rules.exchange(own.x, heard, own.m);
    warned = warned || rules.is_crowded(agent.outdegree.value(), own.m);
  } else {
    for (const auto& [message, copies] : inbox) warned = warned || message.second;
  }
  if (++own.timer < rules.length(own.m) + rules.flood_length(own.m)) return {own, warned};
  return {warned ? start_of_phase(rules, 2 * own.m, agent) : end_of_phase(rules, own, agent), false};
}

Output output_of(const Holder& own) { return own.n != 0 ? Output(own.n) : Output(); }

std::string text_of(const Holder& own) { return fmt::format("m {}, step {}, x {}", own.m, own.timer, own.x); }

}  // namespace

MessagePassing<Holder, Count> on_simple_graphs(const std::shared_ptr<const Rules>& rules) {
  return {.problem = counting(),
          .terminating = true,
          .assumes = {.leaders = Leaders::known},
          .start = [=](const Agent& agent) { return start_of_phase(*rules, 2, agent); },
          .send = [](const Holder& own) { return own.x; },
          .receive = [=](const Holder& own, const Heard& heard,
                         const Agent& agent) { return next_holder(*rules, own, heard, agent); },
          .output = output_of,
          .describe = text_of,
          .measures = {{"message bits", [](const Holder& own) { return bits(own.x); }},
                       {"state bits", [](const Holder& own) { return bits(own.fields()); }}}};
}

MessagePassing<WaryHolder, std::pair<Count, bool>> on_multigraphs(
    const std::shared_ptr<const MultigraphRules>& rules) {
  const auto message = [](const WaryHolder& own) { return std::pair(own.first.x, own.second); };
  const auto state_bits = [](const WaryHolder& own) {
    return bits(std::tuple_cat(own.first.fields(), std::tie(own.second)));
  };
  return {
      .problem = counting(),
      .terminating = true,
      .assumes = {.leaders = Leaders::known},
      .start = [=](const Agent& agent) { return WaryHolder(start_of_phase(*rules, 2, agent), false); },
      .send = message,
      .receive = [=](const WaryHolder& own, const std::map<std::pair<Count, bool>, Count>& inbox,
                     const Agent& agent) { return next_wary_holder(*rules, own, inbox, agent); },
      .output = [](const WaryHolder& own) { return output_of(own.first); },
      .describe = [](const WaryHolder& own) { return text_of(own.first) + (own.second ? ", warned" : ""); },
      .measures = {{"message bits", [=](const WaryHolder& own) { return bits(message(own)); }},
                   {"state bits", state_bits}}};
}

}  // namespace histree::protocols::tokens
