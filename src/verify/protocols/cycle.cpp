#include "verify/protocols/cycle.hpp"

#include <cstdio>

#include "network/limits.hpp"
#include "support/error.hpp"
#include "verify/protocols/execution.hpp"
#include "verify/protocols/schedule.hpp"
#include "verify/verify.hpp"

namespace histree::protocols {
namespace {

/// The first and the last step of the cycle, from the sentence of a replay.
std::optional<std::pair<int, int>> cycle_in(const std::string& sentence) {
  const std::size_t place = sentence.rfind("so step");
  if (place == std::string::npos || !sentence.ends_with(" can repeat forever.")) return {};
  int first = 0;
  int last = 0;
  if (std::sscanf(sentence.c_str() + place, "so step %7d", &first) == 1) {
    last = first;
  } else if (std::sscanf(sentence.c_str() + place, "so steps %7d to %7d", &first, &last) != 2) {
    return {};
  }
  return 1 <= first && first <= last && last <= limits::steps ? std::optional(std::pair(first, last))
                                                              : std::nullopt;
}

const Execution* execution_of(const Claim* claim) {
  return claim != nullptr ? dynamic_cast<const Execution*>(claim->subject.get()) : nullptr;
}

bool is_of_a_protocol(const Witness& witness) {
  return witness.networks.size() == 1 && !is_on_views(witness);
}

/// What the replay finds. A witness may come from any file, so one that does not fit its claim is not played.
std::optional<RunViolation> violation_shown(const Claim& claim, const Witness& witness) {
  std::string sentence;
  const bool is_sound = !flaw_in(claim, witness) && witness.networks[0].directed == witness.model.directed;
  return is_sound ? execution_of(&claim)->violation_in(witness, sentence) : std::nullopt;
}

std::optional<std::pair<int, int>> cycle_of(const Claim* claim, const Witness& witness) {
  if (execution_of(claim) == nullptr) return cycle_in(witness.sentence);
  const auto violation = violation_shown(*claim, witness);
  if (!violation || violation->cycle == 0) return {};
  return std::pair(violation->step - violation->cycle + 1, violation->step);
}

bool go_on_alike(const Script& a, const Script& b) {
  const int last = static_cast<int>(std::max(a.moves.size(), b.moves.size())) + a.repeat + b.repeat;
  for (int t = 1; t <= last; ++t) {
    if (a.move(t) != b.move(t)) return false;
  }
  return true;
}

}  // namespace

Witness with_cycle(const Claim* claim, Witness witness) try {
  if (witness.failure != Failure::endless || !is_of_a_protocol(witness)) return witness;
  const auto cycle = cycle_of(claim, witness);
  if (!cycle) return witness;
  const auto [first, last] = *cycle;
  const Script given = script_of(witness);
  Script looped = given;
  looped.moves.clear();
  for (int t = 1; t <= last; ++t) looped.moves.push_back(given.move(t));
  looped.repeat = last - first + 1;
  if (go_on_alike(given, looped)) return witness;

  const Witness written = witness_of(looped, {.step = last}, witness.model);
  // Minimality was shown for the shorter list of steps, and need not hold for this one.
  if (looped.moves.size() > given.moves.size()) witness.minimality.clear();
  witness.networks = written.networks;
  witness.schedule = written.schedule;
  return witness;
} catch (const InputError&) {
  // A malformed schedule is reported where it is used, since the name of its file is known there.
  return witness;
}

Witness with_trace(const Claim* claim, Witness witness) {
  if (execution_of(claim) == nullptr || !is_of_a_protocol(witness)) return witness;
  if (const auto violation = violation_shown(*claim, witness)) {
    Simulator simulator(execution_of(claim)->setup(), witness.model, witness.networks[0].size());
    witness.trace = simulator.trace(script_of(witness), *violation);
  }
  return witness;
}

}  // namespace histree::protocols
