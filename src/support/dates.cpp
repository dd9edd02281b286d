#include "support/dates.hpp"

#include <absl/time/time.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

#include "support/decoder.hpp"

namespace histree {
namespace {

constexpr std::string_view date_digits = "0123456789";

/// The year, the month or the day, as it was written.
struct DatePart {
  int value = 0;
  std::size_t digits = 0;  ///< 0 for the name of a month
};

/// Takes a number or the name of a month from the front of a text in lower case.
std::optional<DatePart> take_date_part(std::string_view& text) {
  const std::string_view number = text.substr(0, text.find_first_not_of(date_digits));
  if (number.size() > 4) return {};
  if (!number.empty()) {
    text.remove_prefix(number.size());
    return DatePart{std::stoi(std::string(number)), number.size()};
  }
  const std::string_view word = text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
  text.remove_prefix(word.size());
  int month = 0;
  for (const std::string_view name : {"january", "february", "march", "april", "may", "june", "july",
                                      "august", "september", "october", "november", "december"}) {
    ++month;
    if (word.size() >= 3 && name.starts_with(word)) return DatePart{month, 0};
  }
  return {};
}

void skip_any_of(std::string_view& text, std::string_view letters) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(letters)));
}

std::optional<Rational> seconds_since_1970(DatePart year, DatePart month, DatePart day,
                                           const std::string& clock) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits == 0 || day.digits > 2)
    return {};
  // Years of two digits run from 1969 to 2068, as in POSIX.
  if (year.digits == 2) year.value += year.value < 69 ? 2000 : 1900;
  const std::string text = fmt::format("{}-{}-{} {}", year.value, month.value, day.value, clock);
  for (const std::string of_day :
       {"%H:%M:%E*S", "%H:%M", "", "%H:%M:%E*S %Ez", "%H:%M %Ez", "%I:%M:%E*S %p", "%I:%M %p"}) {
    absl::Time time;
    if (!absl::ParseTime("%Y-%m-%d " + of_day, text, &time, nullptr)) continue;
    const std::int64_t seconds = absl::ToUnixSeconds(time);
    const std::int64_t nanoseconds = absl::ToInt64Nanoseconds(time - absl::FromUnixSeconds(seconds));
    return nanoseconds == 0 ? Rational(seconds) : seconds + Rational(nanoseconds) / 1'000'000'000;
  }
  return {};
}

}  // namespace

DateReadings read_date(std::string_view text) {
  constexpr std::size_t longest = 64;
  if (text.size() > longest) return {};
  const std::string lower = lower_case(text);
  std::string_view rest = lower;
  std::array<DatePart, 3> parts;
  for (DatePart& part : parts) {
    const auto taken = take_date_part(rest);
    if (!taken) return {};
    part = *taken;
    skip_any_of(rest, &part == &parts.back() ? "t, " : "-/., ");
  }
  std::string clock = replaced(std::string(rest), {{"utc", "z"}, {"gmt", "z"}, {",", "."}, {"\u202F", " "}});
  if (clock.find(':') == 1) clock.insert(0, "0");

  const auto [first, second, third] = parts;
  if (first.digits == 4) {
    const auto seconds = seconds_since_1970(first, second, third, clock);
    return {seconds, seconds};
  }
  DateReadings readings{seconds_since_1970(third, second, first, clock),
                        seconds_since_1970(third, first, second, clock), third.digits == 2};
  if (first.digits == 0) readings.day_first = readings.month_first;
  if (second.digits == 0) readings.month_first = readings.day_first;
  return readings;
}

}  // namespace histree
