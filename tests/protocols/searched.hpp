#pragma once

#include "campaign/check.hpp"
#include "engines/core/scripts.hpp"
#include "engines/explicit/protocols/configurations.hpp"
#include "engines/explicit/protocols/moves.hpp"

namespace histree::protocols {

/// The result of a search that goes through the steps in this way.
inline Result searched(const Job& job, Steps steps, const Budget& budget = Budget(),
                       Checkpoint* saved = nullptr) {
  Progress silent;
  Context context{job.settings, budget, silent, saved};
  return conclude(job, search_configurations(job.question, context, steps));
}

inline bool fits(const Job& job) {
  Simulator simulator(setup_of(job.question), job.question.model, job.question.n);
  return fits_sets_of_steps(simulator.protocol(), setup_of(job.question).adversary, job.question.model,
                            job.question.n);
}

}  // namespace histree::protocols
