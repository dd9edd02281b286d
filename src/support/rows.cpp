#include "support/rows.hpp"

#include <absl/time/time.h>

#include <algorithm>
#include <charconv>

namespace histree {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool starts_with_date(std::string_view text) {
  return text.size() >= 8 && is_digit(text[0]) && is_digit(text[3]) && (text[4] == '-' || text[4] == '/');
}

Row cells_of(std::string_view line, char separator) {
  for (const char* mark : {"%", "//", "```"}) {
    if (trimmed(line).starts_with(mark)) return {};
  }
  const std::string text = replaced(std::string(line), {{"\u00A0", " "}});
  Row cells;
  std::string cell;
  bool quoted = false;
  for (std::size_t i = 0; i <= text.size(); ++i) {
    const char letter = text[i];
    // In "Room #1" and "a#b" the sign is part of a name.
    const bool comment = !quoted && letter == '#' && i > 0 && (text[i - 1] == ' ' || text[i - 1] == '\t') &&
                         !is_digit(text[i + 1]);
    const bool parts = !quoted && (letter == separator || (separator == ' ' && letter == '\t'));
    if (letter == '"' && (quoted || trimmed(cell).empty())) {
      if (quoted && text[i + 1] == '"') {
        cell += text[++i];
      } else {
        quoted = !quoted;
      }
    } else if (letter == '\0' || comment || parts) {
      cell = trimmed(cell);
      // A tab may only align what a comma separates.
      if (separator == '\t' && (cell.ends_with(',') || cell.ends_with(';'))) cell.pop_back();
      if (separator == ' ' && !cells.empty() && starts_with_date(cells.back()) && cell.find(':') <= 2) {
        cells.back() += ' ' + cell;
      } else if (separator != ' ' || !cell.empty()) {
        cells.push_back(cell);
      }
      cell.clear();
      if (!parts) break;
    } else {
      cell += letter;
    }
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

}  // namespace

Rows::Rows(const Text& text) : lines_(text) {
  // A title may come first, so a later line decides.
  std::string line;
  Lines ahead(Text{text.name, text.content.substr(0, text.content.find('\n', 1 << 16))});
  for (int seen = 0; seen < 8 && ahead.next();) {
    if (cells_of(ahead.whole(), ',').empty() || cells_of(ahead.whole(), ';').empty()) continue;
    line = trimmed(ahead.whole());
    ++seen;
  }
  for (const std::size_t cells : {2, 3}) {
    for (const char separator : {' ', '|', ',', ';', '\t'}) {
      // Blanks beside another separator are layout, or part of a name.
      const bool yields = separator == ' ' && separator_ != ' ' && separator_ != '\t';
      if (!yields && cells_of(line, separator).size() >= cells) separator_ = separator;
    }
  }
}

std::optional<Row> Rows::next() {
  while (lines_.next()) {
    if (Row row = cells_of(lines_.whole(), separator_); !row.empty()) return row;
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

std::optional<Rational> time_stamp(std::string_view text) {
  if (!starts_with_date(text)) return decimal(text);
  const std::string date = replaced(std::string(text), {{"/", "-"}, {" UTC", "Z"}, {"T", " "}});
  for (const char* format : {"%Y-%m-%d %H:%M:%E*S%Ez", "%Y-%m-%d %H:%M:%E*S", "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
    absl::Time time;
    if (!absl::ParseTime(format, date, &time, nullptr)) continue;
    const std::int64_t seconds = absl::ToUnixSeconds(time);
    return seconds +
           Rational(absl::ToInt64Nanoseconds(time - absl::FromUnixSeconds(seconds))) / 1'000'000'000;
  }
  return {};
}

}  // namespace histree
