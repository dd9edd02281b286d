#include "support/rows.hpp"

#include <algorithm>
#include <charconv>

#include "support/decoder.hpp"

namespace histree {
namespace {

constexpr std::string_view separators = " |,;\t";

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
std::string_view front_line(std::string_view text) { return text.substr(0, text.find('\n')); }

std::string_view comment_mark(std::string_view line) {
  for (const std::string_view mark : {"#", "%", "//", "```"}) {
    if (trimmed(line).starts_with(mark)) return mark;
  }
  return {};
}

/// Where the quote that opens at `open` is closed, or npos. One that runs over several lines must end its
/// cell, or else a stray quote would swallow the rows up to the next one.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t close = text.find('"', open + 1);
  while (close != text.npos && text.substr(close).starts_with("\"\"")) close = text.find('"', close + 2);
  if (close == text.npos || close + 1 == text.size()) return close;
  const bool ends_cell = text[close + 1] == '\n' || separators.find(text[close + 1]) != text.npos;
  return ends_cell || text.substr(open, close - open).find('\n') == text.npos ? close : text.npos;
}

/// Whether the # at `at` starts a comment. In "Room #1", "a#b" and "#ops" it is part of a name.
bool starts_comment(std::string_view text, std::size_t at, std::string_view cell) {
  if (at == 0 || (text[at - 1] != ' ' && text[at - 1] != '\t')) return false;
  const char next = at + 1 < text.size() ? text[at + 1] : '\n';
  if (next == ' ' || next == '\t' || next == '\n' || next == '#') return true;
  if (trimmed(text.substr(0, at)).ends_with('"') && !cell.empty()) return true;
  const bool after_number = cell.find_first_not_of("0123456789+-.,:/ \t") == cell.npos;
  return after_number && !trimmed(cell).empty() && !is_digit(next);
}

/// Whether blanks have cut a date from its time of day, or that from its AM or PM.
bool continues_date(std::string_view before, std::string_view cell) {
  if (cell.empty() || before.size() < 6 || !is_digit(before[0])) return false;
  if (before.find(':') != before.npos) return lower_case(cell) == "am" || lower_case(cell) == "pm";
  const auto marks = std::ranges::count_if(before, [](char c) { return c == '-' || c == '/' || c == '.'; });
  return marks == 2 && is_digit(cell[0]) && cell.find(':') <= 2 && std::ranges::count(cell, ':') <= 3;
}

void add_cell(Cells& cells, std::string_view written, char separator) {
  std::string_view cell = trimmed(written);
  // A tab may only align what a comma separates.
  if (separator == '\t' && (cell.ends_with(',') || cell.ends_with(';'))) cell.remove_suffix(1);
  if (separator == ' ' && !cells.empty() && continues_date(cells.back(), cell)) {
    cells.back().append(" ").append(cell);
  } else if (separator != ' ' || !cell.empty()) {
    cells.emplace_back(cell);
  }
}

/// The row with which the text starts.
Row first_row(std::string_view text, char separator) {
  constexpr std::string_view no_break_space = "\u00A0";
  Row row{};
  std::string cell;
  std::size_t at = 0;
  for (; at < text.size() && text[at] != '\n'; ++at) {
    char letter = text[at];
    if (letter == no_break_space[0] && text.substr(at).starts_with(no_break_space)) {
      letter = ' ';
      ++at;
    }
    if (letter == '#' && starts_comment(text, at, cell)) break;
    if (letter == separator || (separator == ' ' && letter == '\t')) {
      add_cell(row.cells, cell, separator);
      cell.clear();
    } else if (letter != '"' || !trimmed(cell).empty()) {
      cell += letter;
    } else if (const std::size_t close = closing_quote(text, at); close != text.npos) {
      cell = replaced(std::string(text.substr(at + 1, close - at - 1)), {{"\"\"", "\""}, {"\u00A0", " "}});
      at = close;
    } else {
      row.open_quote = true;
    }
  }
  add_cell(row.cells, cell, separator);
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  row.text = text.substr(0, text.find('\n', at));
  return row;
}

/// The first lines that have a cell, with an x for whatever stands in quotes.
std::vector<std::string> sample_lines(std::string_view text) {
  constexpr std::size_t enough = 16;
  std::vector<std::string> lines;
  while (!text.empty() && lines.size() < enough) {
    const bool comment = !comment_mark(front_line(text)).empty();
    std::string line;
    std::size_t at = 0;
    for (; at < text.size() && text[at] != '\n'; ++at) {
      const bool opens =
          text[at] == '"' && !comment && (trimmed(line).empty() || separators.find(line.back()) != text.npos);
      const std::size_t close = opens ? closing_quote(text, at) : text.npos;
      line += close == text.npos ? text[at] : 'x';
      if (close != text.npos) at = close;
    }
    text.remove_prefix(std::min(at + 1, text.size()));
    if (!comment && !first_row(line, ',').cells.empty() && !first_row(line, ';').cells.empty())
      lines.emplace_back(trimmed(line));
  }
  return lines;
}

char separator_of_line(std::string_view line) {
  char best = ' ';
  for (const std::size_t cells : {2, 3}) {
    for (const char separator : separators) {
      // Blanks beside another separator are layout, or part of a name.
      const bool yields = separator == ' ' && best != ' ' && best != '\t';
      if (!yields && first_row(line, separator).cells.size() >= cells) best = separator;
    }
  }
  return best;
}

/// Titles may come first, so the later half of the sample votes, and the last line breaks a tie.
char separator_of(std::string_view text) {
  const std::vector<std::string> lines = sample_lines(text);
  std::string votes;
  for (std::size_t i = lines.size(); i > lines.size() / 2; --i) votes += separator_of_line(lines[i - 1]);
  if (votes.empty()) return ' ';
  return std::ranges::max(votes, {}, [&](char vote) { return std::ranges::count(votes, vote); });
}

}  // namespace

Rows::Rows(std::string_view text) : rest_(text), separator_(separator_of(text)) {}

std::optional<Row> Rows::next() {
  while (!rest_.empty()) {
    const std::string_view line = front_line(rest_);
    const std::string_view mark = comment_mark(line);
    const std::size_t start = line.find(mark) + mark.size();
    Row row = first_row(mark.empty() ? rest_ : line.substr(start), separator_);
    row.mark = mark;
    row.line = line_;
    line_ += 1 + std::ranges::count(row.text, '\n');
    rest_.remove_prefix(std::min(start + row.text.size() + 1, rest_.size()));
    if (!row.cells.empty()) return row;
  }
  return {};
}

std::optional<Rational> decimal(std::string_view text) {
  constexpr int most_digits = 40;
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  int exponent = 0;
  if (const std::size_t e = text.find_first_of("eE"); e != text.npos) {
    const std::string_view power = text.substr(e + (text.substr(e + 1).starts_with('+') ? 2 : 1));
    const auto [end, error] = std::from_chars(power.data(), power.data() + power.size(), exponent);
    if (error != std::errc() || end != power.data() + power.size()) return {};
    text = text.substr(0, e);
  }
  if (text.size() > most_digits || exponent < -most_digits || exponent > most_digits) return {};
  std::string digits(text);
  if (const std::size_t point = digits.find_first_of(".,"); point != digits.npos) {
    const int places = static_cast<int>(digits.size() - point - 1);
    if (digits[point] == ',' && places == 3) return {};
    digits.erase(point, 1);
    exponent -= places;
  }
  if (digits.empty() || !std::ranges::all_of(digits, is_digit)) return {};
  Integer whole = 0;
  for (const char digit : digits) whole = 10 * whole + (digit - '0');
  const Rational scale = pow(Integer(10), std::abs(exponent));
  return Rational(negative ? -whole : whole) * (exponent < 0 ? 1 / scale : scale);
}

}  // namespace histree
