#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/view_protocol.hpp"

namespace histree::protocols {

/// A reconstruction. Both ends of a link drop it together, so the links that remain are two-way.
class Resting : public ViewProtocol {
 public:
  Resting(const CommonKnowledge& common_knowledge, bool equalizes)
      : ViewProtocol(common_knowledge), equalizes_(equalizes) {}

 protected:
  /// Of an exchange without the dropped views.
  virtual bool rests(const Exchange& exchange) { return exchange.heard.empty(); }
  NodeId consulted(const Memory& memory) override;
  Memory update(Exchange exchange) override;

 private:
  bool equalizes_;
};

/// The registers are the guess M and its age. Ages agree by age M if M ≥ n − 1, the view grows from age M to
/// age 3M, and then the agent is frozen.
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
