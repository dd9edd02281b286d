// Section 3.12 for an unknown diameter (a reconstruction). Attempt k takes D = 2^k for the diameter. Each
// phase is followed by D steps that flood the leader's choice. An agent that notices an error goes out and
// says so, and a leader that is out starts the next attempt from nothing.
#include "protocols/paper/congested_resets.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree::protocols {

std::vector<Count> Resets::words(const Participant& agent) {
  if (agent.stage == finished && agent.steps_left == 0) return {};
  if (agent.stage == finished)
    return {finished, std::stoll(agent.answer.value_or(Value(0)).text), agent.steps_left};
  std::vector<Count> words = {agent.stage, agent.attempt};
  if (agent.stage == exchanging) words.push_back(tree_of(agent).identifier());
  if (agent.stage == waiting) words.push_back(agent.steps_left);
  if (agent.flooded) agent.flooded->write(words);
  return words;
}

Participant Resets::update(Participant agent, Label label, const std::vector<Heard>& all) {
  if (agent.stage == finished) {
    agent.steps_left = std::max<Count>(agent.steps_left - 1, 0);
    return agent;
  }
  std::vector<Heard> heard = all;
  std::erase_if(heard, [](const Heard& message) { return message.words.empty(); });
  std::ranges::sort(heard, {}, &Heard::words);
  if (!heard.empty() && heard.back().words[0] == finished)
    return finish(heard.back().words[1], heard.back().words[2] - 1);

  for (const Heard& message : heard) {
    if (message.words[1] <= agent.attempt) continue;
    agent = {.stage = waiting, .attempt = message.words[1], .steps_left = diameter(message.words[1])};
  }
  agent = agent.stage == waiting ? wait(std::move(agent), label, heard)
                                 : take_part(std::move(agent), label, heard);
  if (agent.stage != out || !label.leader) return agent;
  return {.stage = waiting, .attempt = agent.attempt + 1, .steps_left = diameter(agent.attempt + 1)};
}

std::string Resets::text(const Participant& agent) {
  if (agent.stage == finished) return fmt::format("it knows n, and halts in {} step(s)", agent.steps_left);
  const std::string attempt = fmt::format("in the attempt with D = {} it ", diameter(agent.attempt));
  if (agent.stage == out) return attempt + "is out";
  if (agent.stage == waiting) return attempt + fmt::format("starts in {} step(s)", agent.steps_left);
  const std::string place =
      fmt::format("{}builds level {} as node {}", attempt, views().depth(tree_of(agent).view()) + 1,
                  tree_of(agent).identifier());
  if (agent.stage == exchanging) return place + ", and exchanges identifiers";
  if (!agent.flooded) return place + ", and awaits the leader's choice";
  return fmt::format("{}, and floods {} as {}", place, agent.flooded->text(),
                     agent.stage == proposing ? "the least proposal" : "the leader's choice");
}

Participant Resets::finish(Count n, Count steps_left) {
  return {.stage = finished, .steps_left = steps_left, .answer = Value(n)};
}

/// An agent that learns of an attempt only after it has started drops out. If several leaders announce a
/// start, the earliest one counts.
Participant Resets::wait(Participant agent, Label label, const std::vector<Heard>& heard) {
  for (const auto& [words, copies] : heard) {
    if (words[1] != agent.attempt) continue;
    if (words[0] != waiting) return drop_out(agent);
    agent.steps_left = std::min(agent.steps_left, words[2]);
  }
  if (--agent.steps_left > 0) return agent;
  return {.attempt = agent.attempt, .tree = first_tree(label)};
}

Participant Resets::take_part(Participant agent, Label label, const std::vector<Heard>& heard) {
  if (agent.stage == out) return agent;
  std::vector<std::pair<Count, Count>> identifiers;
  for (const auto& [words, copies] : heard) {
    if (words[0] != agent.stage || words[1] != agent.attempt) return drop_out(agent);
    if (agent.stage == exchanging) {
      identifiers.emplace_back(words[2], copies);
    } else if (words.size() > 2) {
      const Proposal other = Proposal::read(words, 2);
      // Two different choices can only come from different leaders.
      if (agent.stage == acknowledging && agent.flooded.value_or(other) != other) return drop_out(agent);
      agent.flooded = std::min(agent.flooded.value_or(other), other);
    }
  }
  if (agent.stage == exchanging) {
    open(agent, std::move(identifiers));
    return propose(std::move(agent));
  }
  if (--agent.steps_left > 0) return agent;
  if (agent.stage == acknowledging) return obey(std::move(agent), label);
  agent.stage = acknowledging;
  agent.steps_left = diameter(agent.attempt);
  if (!label.leader) agent.flooded.reset();
  return agent;
}

Participant Resets::propose(Participant agent) const {
  agent.stage = proposing;
  agent.steps_left = diameter(agent.attempt);
  agent.flooded = tree_of(agent).proposal();
  return agent;
}

Participant Resets::obey(Participant agent, Label label) {
  const std::optional<Proposal> choice = std::exchange(agent.flooded, {});
  if (!choice || tree_of(agent).proposal() < *choice || !apply(agent, *choice)) return drop_out(agent);
  if (choice->kind != Proposal::end) return propose(std::move(agent));
  agent.stage = exchanging;
  const Count n = label.leader ? count(tree_of(agent).view()) : 0;
  return n > 0 ? finish(n, n) : agent;
}

/// What the terminating algorithm says on this view, or 0.
Count Resets::count(NodeId view) {
  const auto [entry, is_new] = counts_.try_emplace(view);
  if (is_new)
    entry->second =
        std::stoll(output_on(*counting_.start(knows_), views().spelled_out(view)).value_or(Value(0)).text);
  return entry->second;
}

ProtocolFactory congested_with_resets(const Algorithm& counting) { return protocol_of<Resets>(counting); }

}  // namespace histree::protocols
