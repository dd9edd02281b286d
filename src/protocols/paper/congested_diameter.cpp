// Section 3.12 for a known dynamic diameter d (a reconstruction). A level takes one step to exchange
// identifiers, and then phases of d steps, each of which floods the least proposal to everybody.
#include "protocols/paper/congested_diameter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "protocols/cuts.hpp"

namespace histree::protocols {

std::vector<Count> KnownDiameter::words(const Flooder& agent) {
  if (agent.halted) return {};
  if (agent.steps_left == 0) return {tree_of(agent).identifier()};
  std::vector<Count> words = {0};  // the length tells a proposal from an identifier
  agent.least.write(words);
  return words;
}

Flooder KnownDiameter::update(Flooder agent, Label /*label*/, const std::vector<Heard>& heard) {
  if (agent.halted) return agent;
  if (agent.steps_left == 0) {
    std::vector<std::pair<Count, Count>> identifiers;
    for (const auto& [words, copies] : heard) {
      if (words.size() == 1) identifiers.emplace_back(words[0], copies);
    }
    open(agent, std::move(identifiers));
    return next_phase(std::move(agent));
  }
  for (const auto& [words, copies] : heard) {
    if (words.size() > 1) agent.least = std::min(agent.least, Proposal::read(words, 1));
  }
  if (--agent.steps_left > 0) return agent;
  if (!apply(agent, agent.least)) return {.halted = true};
  if (agent.least.kind != Proposal::end) return next_phase(std::move(agent));
  if (const Output n = size_if_non_branching(tree_of(agent).level())) return {.halted = true, .answer = n};
  return agent;
}

std::string KnownDiameter::text(const Flooder& agent) {
  if (agent.halted) return "it has halted";
  const std::string place = fmt::format(
      "it builds level {} as node {}", views().depth(tree_of(agent).view()) + 1, tree_of(agent).identifier());
  if (agent.steps_left == 0) return place + ", and exchanges identifiers";
  return fmt::format("{}, and floods {} for {} more step(s)", place, agent.least.text(), agent.steps_left);
}

Flooder KnownDiameter::next_phase(Flooder agent) const {
  agent.least = tree_of(agent).proposal();
  agent.steps_left = phase_;
  return agent;
}

Output KnownDiameter::size_if_non_branching(const std::vector<NodeId>& level) {
  std::vector<NodeId> parents;
  for (const NodeId id : level) {
    if (std::ranges::count(parents, views()[id].parent) > 0) return {};
    parents.push_back(views()[id].parent);
  }
  std::vector<Node> classes;
  for (const NodeId id : level) {
    Node& node = classes.emplace_back(mapped(views()[id], [&](NodeId above) {
      return static_cast<int>(std::ranges::find(parents, above) - parents.begin());
    }));
    std::erase_if(node.red, [&](const RedEdge& edge) { return edge.from == std::ssize(parents); });
    gather(node.red);
  }
  return solve_classes(classes, Equations::pairs, leaders_).value_or(std::nullopt);
}

ProtocolFactory congested_known_diameter() { return protocol_of<KnownDiameter>(); }

}  // namespace histree::protocols
