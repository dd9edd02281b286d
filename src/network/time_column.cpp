#include "network/time_column.hpp"

#include <fmt/format.h>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/rows.hpp"

namespace histree {
namespace {

constexpr std::string_view order_advice =
    "Write the year first, as in 2024-03-01, or give the order with dmy or mdy for t, as in --columns "
    "u,v,dmy";

}  // namespace

bool is_time(std::string_view text) { return decimal(text) || read_date(text).any(); }

int TimeColumn::add(const std::string& text, std::int64_t line) {
  const auto [entry, fresh] = numbers_.try_emplace(text, std::ssize(readings_));
  if (!fresh) return entry->second;
  const Cell cell{text, line};
  if (const auto number = decimal(text)) {
    if (date_)
      fail(cell, fmt::format("is a number, but line {} has the date '{}'", date_->line, date_->text));
    if (!number_) number_ = cell;
    readings_.push_back({number, number});
    return entry->second;
  }
  const DateReadings date = read_date(text);
  if (!date.any()) {
    throw InputError(
        fmt::format("{}:{}: the time: expected a number, or a date such as 2024-03-01 12:00, found '{:.40}'",
                    file_, line, text));
  }
  if (number_)
    fail(cell, fmt::format("is a date, but line {} has the number {}", number_->line, number_->text));
  if (!date_) date_ = cell;
  check_order(date, cell);
  readings_.push_back(date);
  return entry->second;
}

void TimeColumn::check_order(const DateReadings& date, const Cell& cell) {
  if (given_ == DateOrder::day_first && !date.day_first) fail(cell, "is no date with the day first");
  if (given_ == DateOrder::month_first && !date.month_first) fail(cell, "is no date with the month first");
  if (given_) return;
  if (date.short_year) fail(cell, fmt::format("does not show which part is the year. {}", order_advice));
  if (date.day_first == date.month_first) return;
  auto& first_of_kind = !date.month_first ? only_day_first_
                        : !date.day_first ? only_month_first_
                                          : two_readings_;
  if (!first_of_kind) first_of_kind = cell;
  if (!only_day_first_ || !only_month_first_) return;
  const Cell& other = date.day_first ? *only_month_first_ : *only_day_first_;
  fail(cell, fmt::format("has day and month in another order than '{}' in line {}", other.text, other.line));
}

std::vector<Rational> TimeColumn::values() const {
  const std::optional<Cell>& proof = only_day_first_ ? only_day_first_ : only_month_first_;
  if (two_readings_ && !proof)
    fail(*two_readings_, fmt::format("may be day/month/year or month/day/year. {}", order_advice));
  const bool month_first = given_ == DateOrder::month_first || only_month_first_;
  if (two_readings_) {
    print_note(fmt::format("{}: dates are read with the {} first, as '{}' in line {} must be", file_,
                           month_first ? "month" : "day", proof->text, proof->line));
  }
  std::vector<Rational> values;
  values.reserve(readings_.size());
  for (const DateReadings& time : readings_)
    values.push_back(month_first ? *time.month_first : *time.day_first);
  return values;
}

void TimeColumn::fail(const Cell& cell, const std::string& cause) const {
  throw InputError(fmt::format("{}:{}: the time '{}' {}", file_, cell.line, cell.text, cause));
}

}  // namespace histree
