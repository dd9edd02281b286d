// What the planted faults share.
#pragma once

#include <algorithm>

#include "algorithms/paper/batching.hpp"
#include "algorithms/paper/waiting.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {

/// Registers a claim that is false on purpose.
struct Fault {
  explicit Fault(Claim claim) {
    claim.source = Source::planted_fault;
    const Register<Claim> entry(std::move(claim));
  }
};

/// The algorithm, let loose on networks that it is not meant for.
inline Algorithm assuming(Assumptions assumes, Algorithm algorithm) {
  algorithm.assumes = assumes;
  return algorithm;
}

/// The algorithm's problem and assumptions, with another fold.
inline Algorithm with_fold(Algorithm algorithm, FoldFactory start) {
  algorithm.start = std::move(start);
  return algorithm;
}

/// With n known, counts 2n − 4 steps.
inline Algorithm with_too_few_steps(const Algorithm& stabilizing) {
  return with_fold(with_known_size(stabilizing), [start = stabilizing.start](const Knowledge& knowledge) {
    return held_back(start(knowledge), 2 * knowledge.n - 4, Since::start);
  });
}

/// Batches of τ − 1 steps, down to one.
inline Algorithm in_short_batches(const Algorithm& algorithm) {
  return with_fold(in_batches(algorithm), [start = algorithm.start](const Knowledge& knowledge) {
    return batched(start(knowledge), std::max(1, knowledge.tau - 1));
  });
}

}  // namespace histree
