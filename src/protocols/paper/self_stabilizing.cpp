#include "protocols/paper/self_stabilizing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace histree::protocols {

int Aligning::least_height(const Exchange& exchange) {
  int least = height(exchange.own);
  for (const auto& heard : exchange.heard) least = std::min(least, height(heard.memory));
  return least;
}

NodeId Aligning::aligned_update(Exchange exchange) {
  const int least = least_height(exchange);
  exchange.own.view = views().chopped(exchange.own.view, least);
  for (auto& heard : exchange.heard) heard.memory.view = views().chopped(heard.memory.view, least);
  return merged(exchange);
}

bool UnknownSize::well_formed(const Memory& memory) {
  const std::vector<int>& flag = memory.registers;
  return views().levelled(memory.view) && flag.size() == 1 && (flag[0] == 0 || flag[0] == 1);
}

Memory UnknownSize::update(Exchange exchange) {
  const int least = least_height(exchange);
  const bool was_taller = height(exchange.own) > least;
  int flag = exchange.own.registers[0];
  if (parity_ == Parity::least_counter) {
    int c = counter(exchange.own);
    for (const auto& heard : exchange.heard) c = std::min(c, counter(heard.memory));
    flag = c % 2;
  }
  const NodeId view = aligned_update(std::move(exchange));
  if (parity_ == Parity::taller_waits && was_taller) return {view, {flag}};
  return {forgets(flag) ? views().chopped(view, least) : view, {1 - flag}};
}

Output HeightAndFlag::output(State state, Label /*label*/) {
  const Memory& memory = memory_of(state);
  if (!well_formed(memory)) return Value(std::string("a malformed state"));
  return Value(fmt::format("height {} and flag {}", height(memory), memory.registers[0]));
}

bool KnownSize::well_formed(const Memory& memory) {
  return views().levelled(memory.view) && memory.registers.empty();
}

Memory KnownSize::update(Exchange exchange) {
  return {views().chopped(aligned_update(std::move(exchange)), window_)};
}

ProtocolFactory self_stabilizing(Parity parity) { return protocol_of<UnknownSize>(parity); }

ProtocolFactory heights_and_flags() { return protocol_of<HeightAndFlag>(); }

ProtocolFactory self_stabilizing_known_size() { return protocol_of<KnownSize>(); }

}  // namespace histree::protocols
