#pragma once

#include <gmock/gmock.h>

#include "campaign/check.hpp"
#include "engines/lazy/lazy_search.hpp"
#include "harness/networks.hpp"
#include "verify/settling.hpp"

namespace histree::testing {

inline Finding search(const Question& question, Settings settings = {}, const LazyOptions& options = {},
                      Checkpoint* journal = nullptr, const Budget& budget = Budget()) {
  Progress silent;
  Context context{std::move(settings), budget, silent, journal};
  return search_lazily(question, context, options);
}

inline Question question_of(const std::string& line) { return plan_jobs(line).at(0).question; }

inline Claim claim_of(FoldFactory start, bool terminating = false) {
  const Assumptions any = {.leaders = Leaders::known, .directed = Awareness::none};
  return {.name = "test",
          .subject = std::make_shared<Settling>(Algorithm{counting(), terminating, any, std::move(start)})};
}

}  // namespace histree::testing
