// Tables as spreadsheets, scripts and people write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/rational.hpp"

namespace histree {

using Cells = std::vector<std::string>;

struct Row {
  Cells cells;        ///< without the empty ones at the end
  std::int64_t line;  ///< where the row starts
  /// If the line starts as a comment does, the mark such as "#". The cells hold what follows it.
  std::string_view mark;
  std::string_view text;    ///< as it was written, after the mark
  bool open_quote = false;  ///< a cell starts with a quote that is not closed
};

/// The rows of a text, which must outlive them. Its first lines tell whether tabs, semicolons, commas, bars
/// or blanks separate the cells. A cell in double quotes may hold separators and line ends. A copy reads
/// ahead.
class Rows {
 public:
  explicit Rows(std::string_view text);

  /// The next row or comment that has a cell.
  std::optional<Row> next();
  /// Whether a cell may hold blanks.
  bool delimited() const { return separator_ != ' '; }

 private:
  std::string_view rest_;
  std::int64_t line_ = 1;
  char separator_;
};

/// The exact value of a number such as 12, -0.5, 0,5 or 1e3. "1,000" has two readings, and so none.
std::optional<Rational> decimal(std::string_view text);

}  // namespace histree
