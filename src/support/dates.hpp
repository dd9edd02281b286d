// Dates as logs and spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

#include "support/rational.hpp"

namespace histree {

/// The seconds since 1970 that a text stands for, under each order of day and month in which it is a date.
struct DateReadings {
  std::optional<Rational> day_first;
  std::optional<Rational> month_first;
  /// As in 13/06/19, which may also start with the year.
  bool short_year = false;

  bool any() const { return day_first || month_first; }
};

/// Reads 2024-03-01, 1 Mar 2024 and March 1, 2024, which have one meaning, and 1/3/2024 and 01.03.24, which
/// may have two. A time of day may follow, such as 9:05 PM or T21:05:00.5+01:00. It is in UTC unless it has
/// an offset.
DateReadings read_date(std::string_view text);

}  // namespace histree
