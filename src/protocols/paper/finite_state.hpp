#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/view_protocol.hpp"

namespace histree::protocols {

/// Section 3.10 (a reconstruction): an agent drops the views that have its own suitable level, and rests if
/// none is left. Both ends of a link drop it together, so the links that remain are two-way.
class Resting : public ViewProtocol {
 public:
  Resting(const CommonKnowledge& common_knowledge, bool equalizes)
      : ViewProtocol(common_knowledge), equalizes_(equalizes) {}

 protected:
  /// Whether the agent keeps its state unchanged. The dropped views are already removed from `exchange`.
  virtual bool rests(const Exchange& exchange) { return exchange.heard.empty(); }
  NodeId consulted(const Memory& memory) override;
  Memory update(Exchange exchange) override;

 private:
  bool equalizes_;
};

/// The registers are a guess M of the network's size, and the age of that guess in steps. If M ≥ n − 1, all
/// agents agree on the age by age M. The view grows from age M to age 3M, and then the agent is frozen.
class Doubling : public ViewProtocol {
 public:
  using ViewProtocol::ViewProtocol;

  std::vector<std::vector<int>> registers(int height) override;

 protected:
  bool well_formed(const Memory& memory) override;
  NodeId consulted(const Memory& memory) override { return frozen(memory) ? memory.view : root; }

  Memory update(Exchange exchange) override;
  static bool frozen(const Memory& memory);
};

}  // namespace histree::protocols
