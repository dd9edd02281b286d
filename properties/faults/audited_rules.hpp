// The rules of congested-counting-audited, each time with one of them weakened.
#pragma once

#include "protocols/answers/congested_audited.hpp"

namespace histree::protocols::probing {

struct NoAlarm : audited::Rules {
  audited::Message sent_after_abort() const override { return audited::idle; }
};

struct OwnMinimum : audited::Rules {
  bool decides(const Agent& /*agent*/) const override { return true; }
};

struct AcceptsAnyResult : audited::Rules {
  bool accepts(const audited::Message& /*entered*/, const audited::Message& /*result*/) const override {
    return true;
  }
};

struct NoAudit : audited::Rules {
  std::optional<Fraction> next_mu(const Epoch& /*epoch*/) const override { return {}; }
};

struct OneStage : audited::Rules {
  std::optional<Fraction> next_mu(const Epoch& epoch) const override {
    return epoch.mu == Fraction() ? Rules::next_mu(epoch) : std::nullopt;
  }
};

struct NoTestOfSums : audited::Rules {
  bool sums_agree(const Epoch& /*epoch*/) const override { return true; }
};

struct KeepsOtherBall : audited::Rules {
  ClassSet merged(const ClassSet& other, int /*v*/) const override { return other; }
};

struct NoRollCall : audited::Rules {
  bool calls_the_roll() const override { return false; }
};

struct NoWait : audited::Rules {
  bool waits() const override { return false; }
};

struct AnyTotal : audited::Rules {
  bool is_small_enough(Count /*total*/, Count /*guess*/) const override { return true; }
};

}  // namespace histree::protocols::probing
