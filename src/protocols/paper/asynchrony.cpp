// Sections 3.5 and 3.6. Views only grow here, so once all agents have one suitable level, all have passed
// through its cut: no node can be added above it. Its equations are then true and lack no message, so outputs
// are final.
#include "protocols/paper/asynchrony.hpp"

namespace histree::protocols {

Memory SemiSynchronous::update(Exchange exchange) {
  if (exchange.heard.empty() && exchange.outdegree == 0 && alone_ == Alone::rests) return exchange.own;
  return {merged(exchange)};
}

NodeId SemiSynchronous::consulted(const Memory& memory) {
  return reading_ == Reading::equalized_levels ? with_dummies(memory.view) : memory.view;
}

Memory Asynchronous::update(Exchange exchange) {
  if (exchange.heard.empty() && exchange.outdegree == 0) return exchange.own;
  return {merged(exchange)};
}

ProtocolFactory semi_synchronous(Reading reading, Alone alone) {
  return protocol_of<SemiSynchronous>(reading, alone);
}

ProtocolFactory asynchronous() { return protocol_of<Asynchronous>(); }

}  // namespace histree::protocols
