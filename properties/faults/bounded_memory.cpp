// Sections 3.10 and 3.11 with one rule broken.
#include "properties/support/protocol_setups.hpp"
#include "protocols/paper/finite_state.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

class NeverResting : public Resting {
 public:
  explicit NeverResting(const CommonKnowledge& common_knowledge) : Resting(common_knowledge, false) {}

 protected:
  bool rests(const Exchange& /*exchange*/) override { return false; }
};

class NeverThawing : public Doubling {
 public:
  using Doubling::Doubling;

 protected:
  Memory update(Exchange exchange) override {
    return frozen(exchange.own) ? exchange.own : Doubling::update(exchange);
  }
};

const Register<Claim> faulty_finite_state_claim({
    .name = "faulty-finite-state",
    .statement = "Views stop growing even if an agent that has dropped all it received still adds a node.",
    .section = "3.10",
    .source = Source::planted_fault,
    .subject = resting(protocol_of<NeverResting>()),
    .bound = "3n^2",
    .quick = {"--n 2"},
});

const Register<Claim> faulty_finite_state_linear_claim({
    .name = "faulty-finite-state-linear",
    .statement = "An agent of the doubling protocol that has frozen on a suitable level may stay frozen.",
    .section = "3.10",
    .source = Source::planted_fault,
    .subject = doubling(protocol_of<NeverThawing>()),
    .bound = "12n+2log2(n)",
    .quick = {"--n 3"},
});

const Register<Claim> faulty_memoryless_static_claim({
    .name = "faulty-memoryless-static",
    .statement = "A memoryless agent may rebuild its past without the multiplicities of red edges.",
    .section = "3.11",
    .source = Source::planted_fault,
    .subject = without_memory(memoryless_rebuilding(Multiplicities::dropped)),
    .model = {.is_static = true},
    .bound = "2n-2",
    .quick = {"--n 3"},
});

}  // namespace
}  // namespace histree::protocols
