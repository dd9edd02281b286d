// Our answers to Open Problem 12 with one rule broken.
#include "properties/faults/audited_rules.hpp"
#include "properties/support/together.hpp"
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

Claim faulty_audited(const std::string& name, const std::string& statement,
                     const MessagePassing<audited::State, audited::Message>& protocol,
                     std::vector<std::string> quick) {
  return {.name = "faulty-audited-" + name,
          .statement = statement,
          .section = "3.12",
          .source = Source::planted_fault,
          .subject = settling_of(protocol),
          .bound = "110n^2(log2(n)+4)",
          .quick = std::move(quick)};
}

const Register<Claim> no_alarm_claim(faulty_audited("no-alarm",
                                                    "An agent that aborts need not send an alarm.",
                                                    audited::protocol(std::make_shared<NoAlarm>()),
                                                    {"--n 4"}));
const Register<Claim> any_total_claim(
    faulty_audited("any-total", "All terminate in the same step, even if they accept a count above D.",
                   terminating_together(audited::protocol(std::make_shared<AnyTotal>())), {"--n 4"}));

/// Each of these is refuted by a family of fooling_runs.cpp.
template <class Fault>
Claim fooled_by_a_family(const std::string& name, const std::string& statement) {
  return faulty_audited(name, statement, audited::protocol(std::make_shared<Fault>()), {});
}

const Register<Claim> any_result_claim(fooled_by_a_family<AcceptsAnyResult>(
    "any-result", "An agent whose value was less than the result may stay loyal."));
const Register<Claim> own_minimum_claim(fooled_by_a_family<OwnMinimum>(
    "own-minimum",
    "An agent may take the least value that it heard, and need not wait for the leader's result."));
const Register<Claim> no_audit_claim(
    fooled_by_a_family<NoAudit>("no-audit", "A count that is at most D needs no audit."));
const Register<Claim> one_stage_claim(
    fooled_by_a_family<OneStage>("one-stage", "The first stage of the audit is enough."));
const Register<Claim> no_sums_claim(fooled_by_a_family<NoTestOfSums>(
    "no-sums", "The parts of a class need not weigh as much as the class did."));
const Register<Claim> other_ball_claim(fooled_by_a_family<KeepsOtherBall>(
    "other-ball", "When a probe from one ball reaches another, the other may stay as it is."));

}  // namespace
}  // namespace histree::protocols::probing
