// The times of an edge list: all numbers, or all dates with day and month in one order.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/dates.hpp"

namespace histree {

enum class DateOrder { day_first, month_first };

/// Whether the text is a number, or a date under some reading.
bool is_time(std::string_view text);

class TimeColumn {
 public:
  /// `file` is for messages. Without an `order`, the dates themselves have to show it.
  TimeColumn(std::string file, std::optional<DateOrder> order) : file_(std::move(file)), given_(order) {}

  /// Numbers the distinct texts as they are met. Throws InputError if this one is no time, or of another kind
  /// than those before.
  int add(const std::string& text, std::int64_t line);
  std::size_t size() const { return readings_.size(); }
  /// Their values, with dates in seconds. Throws InputError if the order of day and month is still open.
  std::vector<Rational> values() const;

 private:
  struct Cell {
    std::string text;
    std::int64_t line;
  };

  void check_order(const DateReadings& date, const Cell& cell);
  [[noreturn]] void fail(const Cell& cell, const std::string& cause) const;

  std::string file_;
  std::optional<DateOrder> given_;
  std::map<std::string, int> numbers_;
  std::vector<DateReadings> readings_;  ///< a plain number reads the same both ways
  // The first cell of each kind.
  std::optional<Cell> number_, date_, only_day_first_, only_month_first_, two_readings_;
};

}  // namespace histree
