// Results for other programs: a data frame, a spreadsheet, a paper.
#pragma once

#include <string>
#include <vector>

#include "campaign/result.hpp"
#include "support/json.hpp"

namespace histree {

/// A flat object for each result. All have the same keys, with null where a result has nothing to say.
Json result_rows(const std::vector<Result>& results);

/// The same rows under a line of their keys. No text starts as a spreadsheet's formula does.
std::string results_csv(const std::vector<Result>& results);

/// A LaTeX document with a table for each series, which needs no package.
std::string results_tex(const std::vector<Result>& results);

}  // namespace histree
