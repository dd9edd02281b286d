#include "protocols/adversary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "network/restrictions.hpp"
#include "protocols/corruption.hpp"
#include "support/budget.hpp"

namespace histree::protocols {
namespace {

void deliver(Inbox& inbox, Message message, Count copies) {
  if (message == nothing) return;
  const auto place = std::ranges::lower_bound(inbox, message, {}, &Delivery::message);
  if (place != inbox.end() && place->message == message) {
    place->copies += copies;
  } else {
    inbox.insert(place, {message, copies});
  }
}

Count delayed_on(const Link& arc, const Move& move) {
  return std::ranges::count_if(
      move.delays, [&](const Delay& delay) { return delay.from == arc.from && delay.to == arc.to; });
}

void count_round(Configuration& next, Clock clock) {
  next.round = normalized(std::move(next.round), true);
  for (Link& link : next.round) link.multiplicity = 1;
  if (clock == Clock::quiet_rounds && !next.transit.empty()) return;
  if (!connected(next.round, static_cast<int>(next.states.size()), true)) return;
  ++next.rounds;
  next.round.clear();
  for (DelayedMessage& pending : next.transit) pending.of_this_round = false;
}

bool has_link(int agent, const Step& links) {
  return std::ranges::any_of(links, [&](const Link& link) { return link.from == agent || link.to == agent; });
}

}  // namespace

Powers Powers::in(const Model& model) const {
  return {.activation = activation || model.inactive,
          .delays = delays || model.delayed > 0,
          .corruption = corruption,
          .erasure = erasure || model.memoryless,
          .clock = clock,
          .pairs = in_pairs(model)};
}

int longest_delay(const Model& model) {
  return model.delayed > 0 ? model.delay : model.parameters.at("delay");
}
int most_delayed(const Model& model) {
  return model.delayed > 0 ? model.delayed : model.parameters.at("delayed");
}

std::optional<std::string> overreach_in(const Move& move, const Powers& powers, const Model& model,
                                        const Script& script) {
  if (!move.inactive.empty() && !powers.activation)
    return "an agent is inactive, and the claim's agents never are";
  if (!move.delays.empty() && !powers.delays)
    return "a message is delayed, and the claim's messages never are";
  if (move.initiator && !powers.pairs)
    return "it has an initiator, and the model's agents do not meet in pairs";
  if (powers.pairs && !(move.initiator && has_link(*move.initiator, move.links)))
    return "no end of its link is the initiator";
  for (const int agent : move.inactive) {
    if (has_link(agent, move.links)) return fmt::format("agent {} is inactive, but has a link", agent);
  }
  for (const Delay& delay : move.delays) {
    Count sent = 0;
    for (const Link& arc : arcs(move.links, script.directed)) {
      if (arc.from == delay.from && arc.to == delay.to) sent += arc.multiplicity;
    }
    if (delayed_on({delay.from, delay.to}, move) > sent) {
      return fmt::format("more messages from {} to {} are delayed than sent", delay.from, delay.to);
    }
    if (delay.steps > longest_delay(model)) {
      return fmt::format("a message is delayed by {} steps, and the model's delay is {}", delay.steps,
                         longest_delay(model));
    }
  }
  return {};
}

Move Script::move(int t) const {
  const int listed = static_cast<int>(moves.size());
  if (listed == 0) return {};
  if (t <= listed) return moves[t - 1];
  const Move& again = moves[listed - repeat + (t - listed - 1) % repeat];
  return {.links = again.links, .inactive = again.inactive, .initiator = again.initiator};
}

Network Script::network(int steps) const {
  Network network{.labels = labels, .directed = directed};
  for (int t = 1; t <= steps; ++t) network.steps.push_back(move(t).links);
  return network;
}

void Script::unroll(int steps) {
  const Script cyclic = *this;
  while (std::ssize(moves) < steps) {
    keep_limits();
    moves.push_back(cyclic.move(static_cast<int>(moves.size()) + 1));
  }
  repeat = 1;
}

Hash& operator<<(Hash& hash, const Configuration& now) {
  for (const DelayedMessage& pending : now.transit)
    hash << pending.to << pending.message << pending.steps_left;
  return hash << now.states << now.delayed << now.rounds;
}

Configuration first_configuration(Protocol& protocol, const Script& script) {
  Configuration first;
  for (std::size_t p = 0; p < script.labels.size(); ++p) {
    const auto& corrupted_state = p < script.initial.size() ? script.initial[p] : std::nullopt;
    const int place = p < script.starts.size() ? script.starts[p] : 0;
    first.states.push_back(corrupted_state ? protocol.implant(*corrupted_state)
                                           : protocol.start(script.labels[p], place));
  }
  return first;
}

std::vector<OwnLinks> own_links(const Move& move, int agents, bool directed) {
  std::vector<OwnLinks> links(agents);
  for (const auto& [from, to, multiplicity] : move.links) {
    links[from].outdegree += multiplicity;
    if (!directed && from != to) links[to].outdegree += multiplicity;
  }
  if (move.initiator) links[*move.initiator].initiator = true;
  return links;
}

bool is_active(int agent, const Configuration& now, const Move& move) {
  if (move.initiator) return has_link(agent, move.links);
  const auto wakes = [&](const DelayedMessage& pending) {
    return pending.to == agent && pending.steps_left == 1;
  };
  return std::ranges::count(move.inactive, agent) == 0 || std::ranges::any_of(now.transit, wakes);
}

Configuration advance(Protocol& protocol, const Powers& powers, const Script& script,
                      const Configuration& now, const Move& move) {
  const int n = static_cast<int>(now.states.size());
  const bool in_rounds = powers.clock != Clock::steps;
  Configuration next{.states = now.states, .delayed = now.delayed, .rounds = now.rounds, .round = now.round};
  std::vector<Message> sent(n);
  std::vector<Inbox> inbox(n);
  const std::vector<OwnLinks> links = own_links(move, n, script.directed);
  for (int p = 0; p < n; ++p) sent[p] = protocol.send(now.states[p], script.labels[p], links[p]);

  Step one_way = arcs(move.links, script.directed);
  if (!move.delays.empty()) one_way = normalized(std::move(one_way), true);
  for (const Link& arc : one_way) {
    const Count prompt = arc.multiplicity - delayed_on(arc, move);
    if (prompt > 0) deliver(inbox[arc.to], sent[arc.from], prompt);
    if (prompt > 0 && in_rounds) next.round.push_back(arc);
  }
  for (DelayedMessage pending : now.transit) {
    if (--pending.steps_left > 0) {
      next.transit.push_back(pending);
    } else {
      deliver(inbox[pending.to], pending.message, 1);
      if (pending.of_this_round && in_rounds) next.round.push_back({pending.from, pending.to});
    }
  }
  for (const Delay& delay : move.delays) {
    if (sent[delay.from] != nothing)
      next.transit.push_back({delay.to, sent[delay.from], delay.steps, delay.from});
  }
  next.delayed += static_cast<int>(move.delays.size());
  std::ranges::sort(next.transit);

  for (int p = 0; p < n; ++p) {
    if (!is_active(p, now, move)) continue;
    keep_limits();
    const State kept = powers.erasure ? protocol.erased(script.labels[p]) : now.states[p];
    next.states[p] = protocol.receive(kept, script.labels[p], inbox[p], links[p]);
  }
  if (in_rounds) count_round(next, powers.clock);
  return next;
}

std::optional<std::string> overreach(Protocol& protocol, const Powers& powers, const Model& model,
                                     const Script& script) {
  Count delayed = 0;
  for (std::size_t t = 0; t < script.moves.size(); ++t) {
    if (const auto cause = overreach_in(script.moves[t], powers, model, script))
      return fmt::format("step {}: {}", t + 1, *cause);
    delayed += std::ssize(script.moves[t].delays);
  }
  if (powers.delays && delayed > most_delayed(model)) {
    return fmt::format("{} messages are delayed, and the model allows {}", delayed, most_delayed(model));
  }
  for (std::size_t p = 0; p < script.starts.size(); ++p) {
    if (const int count = protocol.count_starts(script.labels[p]); script.starts[p] >= count)
      return fmt::format("agent {} takes start {}, and its starts are 0 to {}", p, script.starts[p],
                         count - 1);
  }
  if (powers.corruption) return Corruption(model).overreach(protocol, script);
  if (std::ranges::count(script.initial, std::optional<CorruptedState>()) < std::ssize(script.initial)) {
    return "an initial state is forged, and the claim's agents start clean";
  }
  return {};
}

bool can_repeat(const Script& script, const Model& model) {
  const int window = std::max({model.tau, model.diameter.value_or(1), model.interval});
  return !departure(script.network(static_cast<int>(script.moves.size()) + script.repeat + window), model, 0);
}

std::string describe(const Powers& powers, const Model& model) {
  std::string text = powers.clock == Clock::steps ? "time counts steps"
                     : powers.clock == Clock::rounds
                         ? "time counts rounds"
                         : "time counts rounds that end with no message in transit";
  if (powers.pairs) text += "; two agents meet in a step, and the others are inactive";
  if (model.fair) text += "; only globally fair runs count";
  if (powers.activation) text += "; any agent without a link may be inactive";
  if (powers.erasure) text += "; states are erased between sending and receiving";
  if (powers.delays) {
    text += fmt::format("; up to {} message(s) of a run are delayed, each by up to {} step(s)",
                        most_delayed(model), longest_delay(model));
  }
  if (powers.corruption) text += "; " + Corruption(model).describe();
  return text;
}

std::vector<int> isolated(const Step& links, int agents) {
  std::vector<bool> linked(agents);
  for (const Link& link : links) linked[link.from] = linked[link.to] = true;
  std::vector<int> alone;
  for (int p = 0; p < agents; ++p) {
    if (!linked[p]) alone.push_back(p);
  }
  return alone;
}

}  // namespace histree::protocols
