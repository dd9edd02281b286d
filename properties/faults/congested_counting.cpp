// Our answers to Open Problem 12 with one rule broken.
#include "properties/faults/audited_rules.hpp"
#include "protocols/answers/congested_pairs.hpp"
#include "verify/claim.hpp"
#include "verify/message_passing.hpp"

namespace histree::protocols::probing {
namespace {

// With a known diameter.

struct ShortFloods : pairs::Rules {
  Count flood_steps(Count diameter) const override { return diameter - 1; }
};

struct NoTestOfEvenness : pairs::Rules {
  bool is_even(const Probe& /*probe*/) const override { return true; }
};

struct PartStaysKnown : pairs::Rules {
  void split(Classes& classes, const Split& /*split*/) const override { classes.weights.push_back(0); }
};

template <class Fault>
Claim faulty_pairs(const std::string& name, const std::string& statement, int n) {
  return {.name = "faulty-pairs-" + name,
          .statement = statement,
          .section = "3.12",
          .source = Source::planted_fault,
          .subject = settling_of(pairs::protocol(std::make_shared<Fault>())),
          .bound = "(2d+1)(3n-5)",
          .quick = {"--n " + std::to_string(n)}};
}

const Register<Claim> short_floods_claim(
    faulty_pairs<ShortFloods>("short-floods", "Floods of d-1 steps bring a pair and its counts to all.", 3));
const Register<Claim> uneven_claim(faulty_pairs<NoTestOfEvenness>(
    "uneven", "The greatest counts give a class its anonymity, even if they are not uniform.", 3));
const Register<Claim> known_part_claim(faulty_pairs<PartStaysKnown>(
    "known-part", "When a known class splits, the part that keeps its number keeps its anonymity.", 4));

// With no knowledge.

template <class Fault>
Claim faulty_audited(const std::string& name, const std::string& statement, int n) {
  return {.name = "faulty-audited-" + name,
          .statement = statement,
          .section = "3.12",
          .source = Source::planted_fault,
          .subject = settling_of(audited::protocol(std::make_shared<Fault>())),
          .bound = "110n^2(log2(n)+4)",
          .quick = {"--n " + std::to_string(n)}};
}

const Register<Claim> no_alarm_claim(faulty_audited<NoAlarm>("no-alarm",
                                                             "An agent that aborts need not send an alarm.",
                                                             4));

}  // namespace
}  // namespace histree::protocols::probing
