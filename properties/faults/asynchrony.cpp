// Sections 3.5 and 3.6 with one rule broken.
#include "protocols/paper/asynchrony.hpp"

#include <algorithm>

#include "properties/support/protocol_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols {
namespace {

class IgnoringOtherHeights : public SemiSynchronous {
 public:
  using SemiSynchronous::SemiSynchronous;

 protected:
  Memory update(Exchange exchange) override {
    const int height = views().depth(exchange.own.view);
    std::erase_if(exchange.heard,
                  [&](const auto& heard) { return views().depth(heard.memory.view) != height; });
    return SemiSynchronous::update(std::move(exchange));
  }
};

class CountingOneMessage : public Asynchronous {
 public:
  using Asynchronous::Asynchronous;

  /// With false outdegrees, a balance can have a solution while a message is missing, and lose it later.
  bool committed(const std::vector<State>& /*states*/) override { return false; }

 protected:
  Memory update(Exchange exchange) override {
    exchange.outdegree = std::min<Count>(exchange.outdegree, 1);
    return Asynchronous::update(std::move(exchange));
  }
};

const Register<Claim> faulty_semi_synchronous_claim({
    .name = "faulty-semi-synchronous",
    .statement = "Semi-synchronous agents may ignore views whose height differs from their own.",
    .section = "3.5",
    .source = Source::planted_fault,
    .subject = against_inactivity(protocol_of<IgnoringOtherHeights>(Reading::stretched_cuts,
                                                                    Alone::adds_a_node)),
    .model = {.tau = 2},
    .bound = "tau(2n-2)",
    .quick = {"--n 2"},
});

// It makes no promise that would end a run early, so its horizon is short.
const Register<Claim> faulty_asynchronous_claim({
    .name = "faulty-asynchronous",
    .statement = "An asynchronous agent may record that it sent, and not how many messages.",
    .section = "3.6",
    .source = Source::planted_fault,
    .subject = std::make_shared<Execution>(against_delays(protocol_of<CountingOneMessage>(),
                                                          Clock::quiet_rounds, "2n-1")),
    .model = delayed_model,
    .bound = "2n-2",
    .quick = {"--n 3 --horizon 4"},
    .revision = 1,
});

}  // namespace
}  // namespace histree::protocols
