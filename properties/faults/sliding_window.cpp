// Planted faults for sliding-window.
#include <algorithm>

#include "properties/support/forged_setups.hpp"
#include "verify/claim.hpp"

namespace histree::protocols::sliding {
namespace {

class NeverWaiting : public Rules {
 protected:
  Count wait_for(Count /*size*/) const override { return 0; }
};

class WaitingHalf : public Rules {
 protected:
  Count wait_for(Count size) const override { return size; }
};

class KeepingItsSize : public Rules {
 protected:
  Count common_size(const Window& own, const Protocol::Inbox& /*inbox*/) const override { return own.size; }
};

class NotAligning : public Rules {
 protected:
  int common_height(const Window& /*own*/, const Protocol::Inbox& /*inbox*/, Count size) const override {
    return static_cast<int>(size - 1);
  }
};

class KeepingItsLabel : public Rules {
 protected:
  ViewValue merged(const ViewValue& own, const std::map<ViewValue, Count>& heard,
                   const Agent& /*agent*/) const override {
    return own.extended(heard, {.leader = own.label().leader, .input = own.label().input});
  }
};

class NeverResetting : public Rules {
 public:
  Window repaired(const Window& state, const Agent& /*agent*/) const override { return state; }
};

class ContentWithoutLevel : public Rules {
 protected:
  bool doubts_without_level() const override { return false; }
};

class AlwaysAgreeing : public Rules {
 protected:
  bool agree(const SuitableLevel& /*own*/, const std::optional<SuitableLevel>& /*other*/) const override {
    return true;
  }
};

class AgreeingByIndex : public Rules {
 protected:
  bool agree(const SuitableLevel& own, const std::optional<SuitableLevel>& other) const override {
    return other && other->index == own.index;
  }
};

class IgnoringTheCount : public Rules {
 protected:
  bool too_small(Count /*size*/, const std::optional<Rational>& count) const override { return !count; }
};

template <class Faulty>
Claim planted(const std::string& name, std::string statement, std::string line,
              const Model& model = for_the_mean) {
  const bool counts = model.leaders > 0;
  return {.name = "faulty-sliding-window-" + name,
          .statement = std::move(statement),
          .section = "3.10",
          .source = Source::planted_fault,
          .subject = from_any_state(std::make_shared<Faulty>(), counts ? Leaders::known : Leaders::any),
          .model = model,
          .bound = counts ? time_with_leaders : "",
          .quick = {std::move(line)}};
}

const Register<Claim> wait_claim(planted<NeverWaiting>("no-wait",
                                                       "An agent may double its size again without a wait.",
                                                       "--n 2..3"));
const Register<Claim> half_claim(planted<WaitingHalf>("half-wait",
                                                      "An agent may double its size again after H steps.",
                                                      "--n 2..3"));
const Register<Claim> size_claim(
    planted<KeepingItsSize>("own-size", "An agent need not take a greater size that it hears.", "--n 2..3"));
const Register<Claim> height_claim(planted<NotAligning>("heights",
                                                        "Views need not be cut to their least height.",
                                                        "--n 2..3"));
const Register<Claim> label_claim(planted<KeepingItsLabel>(
    "input", "A new bottom node may take its input from its parent, and not from the agent.", "--n 2"));
const Register<Claim> reset_claim(planted<NeverResetting>("no-reset", "A malformed state need not be reset.",
                                                          "--n 2..3"));
const Register<Claim> level_claim(planted<ContentWithoutLevel>(
    "no-level", "An agent without a suitable level need not double its size.", "--n 2..3"));
const Register<Claim> agreement_claim(planted<AlwaysAgreeing>(
    "disagreement", "An agent with a suitable level need not compare it with its neighbours'.", "--n 2..3"));
const Register<Claim> index_claim(planted<AgreeingByIndex>(
    "index", "Two views agree if their suitable levels have the same index.", "--n 2..3"));
const Register<Claim> count_claim(planted<IgnoringTheCount>(
    "count", "With leaders, the time is bounded even if agents do not hold their size against their count.",
    "--n 2..3", with_a_leader));

}  // namespace
}  // namespace histree::protocols::sliding
