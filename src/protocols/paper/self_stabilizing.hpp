// Section 3.9. The rules are reconstructions.
#pragma once

#include "protocols/paper/catalog.hpp"
#include "protocols/view_protocol.hpp"

namespace histree::protocols {

/// Merges only views of one height, which it gets by deleting the top levels of the taller ones.
class Aligning : public ViewProtocol {
 public:
  using ViewProtocol::ViewProtocol;

 protected:
  int height(const Memory& memory) { return views().depth(memory.view); }
  int least_height(const Exchange& exchange);
  NodeId aligned_update(Exchange exchange);
};

/// The one register is the flag.
class UnknownSize : public Aligning {
 public:
  UnknownSize(const CommonKnowledge& common_knowledge, Parity parity)
      : Aligning(common_knowledge), parity_(parity) {}

  std::vector<std::vector<int>> registers(int /*height*/) override { return {{0}, {1}}; }

 protected:
  bool well_formed(const Memory& memory) override;
  Memory update(Exchange exchange) override;
  virtual bool forgets(int flag) { return flag == 0; }

 private:
  int counter(const Memory& memory) { return 2 * height(memory) + memory.registers[0]; }

  Parity parity_;
};

/// The paper's rule, with the agent's height and flag as its output.
class HeightAndFlag : public UnknownSize {
 public:
  explicit HeightAndFlag(const CommonKnowledge& common_knowledge)
      : UnknownSize(common_knowledge, Parity::taller_waits) {}

  Output output(State state, Label label) override;
};

class KnownSize : public Aligning {
 public:
  explicit KnownSize(const CommonKnowledge& common_knowledge)
      : Aligning(common_knowledge),
        window_(common_knowledge.knows.tau * (2 * common_knowledge.knows.n - 2)) {}

 protected:
  bool well_formed(const Memory& memory) override;
  Memory update(Exchange exchange) override;

  int window_;
};

}  // namespace histree::protocols
