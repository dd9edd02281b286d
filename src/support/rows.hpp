// Tables as spreadsheets, scripts and people write them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/lines.hpp"
#include "support/rational.hpp"

namespace histree {

using Row = std::vector<std::string>;

/// The rows of a text. Its first lines tell whether tabs, semicolons, commas, bars or blanks separate the
/// cells.
class Rows {
 public:
  explicit Rows(const Text& text);

  /// The next row that has a cell, without the empty cells at its end.
  std::optional<Row> next();
  /// Whether a cell may hold blanks.
  bool delimited() const { return separator_ != ' '; }
  const Lines& lines() const { return lines_; }

 private:
  Lines lines_;
  char separator_ = ' ';
};

/// The exact value of a number such as 12, -0.5, 0,5 or 1e3. "1,000" has two readings, and so none.
std::optional<Rational> decimal(std::string_view text);
/// The same, or the seconds since 1970 of a date such as 2024-03-01 or 2024-03-01T12:00:00Z.
std::optional<Rational> time_stamp(std::string_view text);

}  // namespace histree
