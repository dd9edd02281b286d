#include "protocols/view_protocol.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "protocols/equalizing.hpp"

namespace histree::protocols {

State ViewProtocol::initial(Label label) {
  return memories_.add({views_.single(label), registers(0).front()});
}

Message ViewProtocol::send(State state, Label label, OwnLinks /*links*/) {
  const Memory& memory = memories_[state];
  const bool sound = memory.view != root && views_[memory.view].label == label && well_formed(memory);
  return sound ? state : initial(label);
}

State ViewProtocol::receive(State state, Label label, const Inbox& inbox, OwnLinks links) {
  Exchange exchange{.own = memories_[send(state, label, links)], .outdegree = links.outdegree};
  exchange.heard.reserve(inbox.size());
  for (const Delivery& delivery : inbox)
    exchange.heard.push_back({memories_[delivery.message], delivery.copies});
  return memories_.add(update(std::move(exchange)));
}

Output ViewProtocol::output(State state, Label /*label*/) {
  const SuitableCut* cut = cuts_.suitable(consulted(memories_[state]), strands_);
  return cut != nullptr ? cut->output : std::nullopt;
}

std::string ViewProtocol::show_state(State state) {
  const Memory& memory = memories_[state];
  const std::string view = memory.view == root
                               ? "no view"
                               : fmt::format("view {} of height {}", memory.view, views_.depth(memory.view));
  return memory.registers.empty() ? view : fmt::format("{}; {}", view, fmt::join(memory.registers, ", "));
}

std::string ViewProtocol::describe(State state) {
  const Memory& memory = memories_[state];
  std::string text =
      fmt::format("its view has {} node(s) and depth {}", nodes(state), views_.depth(memory.view));
  if (!memory.registers.empty())
    text += fmt::format("; its registers are {}", fmt::join(memory.registers, ", "));
  const SuitableCut* cut = cuts_.suitable(consulted(memory), strands_);
  if (cut == nullptr) return text + "; it has no suitable level";
  return text +
         fmt::format("; its suitable level has {} node(s), at depth {}", cut->nodes.size(), cut->depth);
}

Count ViewProtocol::nodes(State state) { return cuts_.nodes_in(memories_[state].view); }

State ViewProtocol::implant(const CorruptedState& corrupted_state) {
  return memories_.add({views_.from_list(corrupted_state.nodes), corrupted_state.registers});
}

NodeId ViewProtocol::merged(const Exchange& exchange) {
  Node bottom{.parent = exchange.own.view,
              .label = views_[exchange.own.view].label,
              .outdegree = equations_ == Equations::balance ? exchange.outdegree : 0};
  bottom.red.reserve(exchange.heard.size());
  for (const auto& [memory, copies] : exchange.heard) bottom.red.push_back({memory.view, copies});
  return views_.add(std::move(bottom));
}

NodeId ViewProtocol::with_dummies(NodeId view) {
  const auto [known, is_new] = equalized_.try_emplace(view);
  if (is_new) known->second = equalized(views_, view);
  return known->second;
}

bool ViewProtocol::agree(const std::vector<State>& states) {
  const NodeId first = consulted(memories_[states[0]]);
  return std::ranges::all_of(
      states, [&](State state) { return cuts_.same_suitable(first, consulted(memories_[state])); });
}

}  // namespace histree::protocols
