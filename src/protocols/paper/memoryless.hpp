#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/view_protocol.hpp"

namespace histree::protocols {

/// In a static network, an agent's parent node heard the parents of the nodes that it hears now.
class Rebuilding : public ViewProtocol {
 public:
  using ViewProtocol::ViewProtocol;

 protected:
  Memory update(Exchange exchange) override;
  /// The agent's own memory after the exchange one step back.
  virtual Memory rebuilt(Exchange earlier) { return update(std::move(earlier)); }
};

}  // namespace histree::protocols
