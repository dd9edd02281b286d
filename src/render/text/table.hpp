#pragma once

#include <span>
#include <string>
#include <vector>

#include "campaign/result.hpp"

namespace histree {

/// Rows in aligned columns. The first row is the heading.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

/// The last of these results as a row for the terminal, to print while they come. Each series is a table, and
/// the row that `ends` one is followed by its scope and its first counterexample in full.
std::string table_part(std::span<const Result> results, bool ends);

/// A line for each run of results with one scope.
std::string scope_lines(std::span<const Result> results);
/// The same, and then lines for what they trust and for their notes.
std::string remark_lines(std::span<const Result> results);
/// The promises that a result rests on, if any.
std::string trusted_text(const Result& result);
/// Why a result is refuted, and what kind of finding that is.
std::string refutation_text(const Result& result);

/// A result in one line, for a log.
std::string result_line(const Result& result);
/// The worst time, marked if it is only the worst seen, or "-" if there is none to speak of.
std::string worst_cell(const Result& result);
inline std::string bound_cell(const Result& result) {
  return result.bound ? std::to_string(*result.bound) : "-";
}
/// The greatest value of a measure, marked if it is only the greatest seen, or "-" if the result has none.
std::string measure_cell(const Result& result, const std::string& name);
/// A protocol's own measures, such as "bits 12, c 4".
std::string measures_text(const Result& result);
std::string explored_text(const Result& result);
/// `text` in the colour of a verdict.
std::string coloured(const std::string& text, Verdict verdict);

/// A witness for the terminal: its sentence, and its links or the table of a protocol's run.
std::string witness_text(const Witness& stored);
/// That table alone, indented. Empty unless the witness has a trace.
std::string witness_table(const Witness& witness);

/// Whether standard output is a terminal that wants colour.
bool wants_colour();

}  // namespace histree
