#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/view_protocol.hpp"

namespace histree::protocols {

class SemiSynchronous : public ViewProtocol {
 public:
  SemiSynchronous(const CommonKnowledge& common_knowledge, Reading reading, Alone alone)
      : ViewProtocol(common_knowledge,
                     reading == Reading::stretched_cuts ? Strands::stretched : Strands::even),
        reading_(reading),
        alone_(alone) {}

  bool committed(const std::vector<State>& states) override { return agree(states); }

 protected:
  Memory update(Exchange exchange) override;
  NodeId consulted(const Memory& memory) override;

 private:
  Reading reading_;
  Alone alone_;
};

class Asynchronous : public ViewProtocol {
 public:
  explicit Asynchronous(const CommonKnowledge& common_knowledge)
      : ViewProtocol(common_knowledge, Equations::balance, Strands::intervals) {}

  bool committed(const std::vector<State>& states) override { return agree(states); }

 protected:
  Memory update(Exchange exchange) override;
};

}  // namespace histree::protocols
