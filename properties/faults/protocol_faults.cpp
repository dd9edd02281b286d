// Planted faults for the self-stabilizing protocols, and for the limits that rest on a pair of runs.
#include "properties/support/protocol_setups.hpp"
#include "protocols/paper/self_stabilizing.hpp"
#include "verify/claim.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/run_pair.hpp"

namespace histree::protocols {
namespace {

class AlwaysToggling : public HeightAndFlag {
 public:
  using HeightAndFlag::HeightAndFlag;

 protected:
  Memory update(Exchange exchange) override {
    const int flag = exchange.own.registers[0];
    return {HeightAndFlag::update(std::move(exchange)).view, {1 - flag}};
  }
};

class KeepingAllLevels : public KnownSize {
 public:
  using KnownSize::KnownSize;

 protected:
  Memory update(Exchange exchange) override { return {aligned_update(std::move(exchange))}; }
};

class NeverForgetting : public UnknownSize {
 public:
  using UnknownSize::UnknownSize;

 protected:
  bool forgets(int /*flag*/) override { return false; }
};

class ShortWindow : public KnownSize {
 public:
  explicit ShortWindow(const CommonKnowledge& common_knowledge) : KnownSize(common_knowledge) { --window_; }
};

const Register<Claim> faulty_self_stabilizing_claim({
    .name = "faulty-self-stabilizing",
    .statement = "It is enough to align the heights of views, without ever deleting L0 of one's own accord.",
    .section = "3.9",
    .source = Source::planted_fault,
    .subject = of_unknown_size(protocol_of<NeverForgetting>(Parity::least_counter)),
    .model = {.parameters = one_false_level},
    .bound = "max(4tau n-2h,2h)",
    .quick = {"--n 2"},
});

const Register<Claim> faulty_self_stabilizing_known_size_claim({
    .name = "faulty-self-stabilizing-known-size",
    .statement = "Agents that know n need to keep only the last 2n-3 steps.",
    .section = "3.9",
    .source = Source::planted_fault,
    .subject = of_known_size(protocol_of<ShortWindow>()),
    .model = {.leaders = 0, .inputs = 2, .parameters = bare_corrupted_states},
    .bound = "tau(2n-2)",
    .quick = {"--n 2"},
});

const Register<Claim> faulty_flags_claim({
    .name = "faulty-self-stabilizing-flags",
    .statement = "Heights and flags become equal even if an agent whose view was the taller one toggles too.",
    .section = "3.9",
    .source = Source::planted_fault,
    .subject = std::make_shared<Execution>(Setup{.protocol = protocol_of<AlwaysToggling>(),
                                                 .assumes = {.directed = Awareness::late},
                                                 .adversary = {.corruption = true},
                                                 .horizon = "4n-2",
                                                 .agreement = true}),
    .model = {.parameters = {{"h", 0}, {"spread", 1}, {"degree", 1}}},
    .bound = "4n-4",
    .quick = {"--n 2"},
});

const Register<Claim> faulty_long_memory_claim({
    .name = "faulty-self-stabilizing-long-memory",
    .statement = "Agents that know n may keep their old levels.",
    .section = "3.9",
    .source = Source::planted_fault,
    .subject = std::make_shared<Execution>(Setup{
        .protocol = protocol_of<KeepingAllLevels>(),
        .assumes = {.directed = Awareness::late, .union_connected = true, .knows_n = true, .knows_tau = true},
        .adversary = {.corruption = true},
        .horizon = "tau(2n-2)+1"}),
    .model = {.leaders = 0, .inputs = 2, .parameters = {{"h", 1}, {"spread", 0}, {"degree", 2}}},
    .bound = "tau(2n-2)",
    .quick = {"--n 2"},
});

const Register<Claim> faulty_no_termination_claim({
    .name = "faulty-no-termination",
    .statement = "No Counting algorithm terminates, even if agents start clean and know that every step is "
                 "connected and synchronous.",
    .section = "3.4",
    .source = Source::planted_fault,
    .subject = std::make_shared<RunPair>(RunPair::Rules{}),
    .model = {.graphs = Graphs::multi(), .rivals = 1},
    .quick = {"--n 2"},
    .lower_bound = true,
});

const Register<Claim> faulty_no_stabilization_claim({
    .name = "faulty-no-stabilization",
    .statement = "No Counting algorithm stabilizes if links may change in every step, even with memory.",
    .section = "3.11",
    .source = Source::planted_fault,
    .subject = std::make_shared<RunPair>(RunPair::Rules{.rivals = Rivals::smaller}),
    .model = {.graphs = Graphs::multi()},
    .quick = {"--n 4"},
    .lower_bound = true,
});

const Register<Claim> faulty_asynchronous_lower_bound_claim({
    .name = "faulty-asynchronous-lower-bound",
    .statement = "No Counting algorithm stabilizes in fewer than 2n-2 rounds, even if every step is "
                 "connected and synchronous.",
    .section = "3.6",
    .source = Source::planted_fault,
    .subject = std::make_shared<RunPair>(RunPair::Rules{.rivals = Rivals::smaller}),
    .model = {.graphs = Graphs::multi()},
    .bound = "2n-2",
    .quick = {"--n 3"},
    .lower_bound = true,
});

}  // namespace
}  // namespace histree::protocols
