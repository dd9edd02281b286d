#pragma once

#include <functional>
#include <string>
#include <vector>

#include "campaign/series.hpp"

namespace histree {

/// The sizes whose results pass `test`, as in "2..5, 8". Empty if there are none.
std::string sizes_where(const Series& series, const std::function<bool(const Result&)>& test);
/// The worst times of the complete results, with ".." for the middle of a long list.
std::vector<std::string> worst_times(const Series& series);
/// What follows "holds" for the smallest sizes, such as " for n = 2..3 up to time 5". Empty if none holds.
std::string extent_text(const Series& series);

/// What a series shows, such as "holds for n = 3..8; fails first at n = 9".
std::string outcome_text(const Series& series);
std::string outcome_in_colour(const Series& series, bool colour);
/// Less of it, for a narrow column.
std::string brief_outcome_text(const Series& series);

/// How many of the planted faults among the results are caught. Empty if there are none.
std::string caught_line(const std::vector<Result>& results);

/// Results for the terminal: a line for each series, and the headline claims in full.
std::string summary_text(const std::vector<Result>& results, bool colour);

}  // namespace histree
