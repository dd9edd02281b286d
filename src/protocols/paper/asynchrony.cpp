// Sections 3.5 and 3.6. Both protocols promise committed() once all agents have the same suitable level.
// Views only grow here, so every agent has then passed through that level's cut, and no node can be added
// above it. Its equations are therefore true and lack no message, so the outputs are final.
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
