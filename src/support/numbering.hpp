#pragma once

#include <compare>
#include <concepts>
#include <deque>
#include <map>
#include <mutex>
#include <tuple>

namespace histree {

/// A plain value, such as a number, a tuple, or a struct with `auto operator<=>(const T&) const = default`.
/// Floating-point numbers are none: 0.0 and -0.0 compare equal, and NaN to nothing.
template <class T>
concept PlainValue = std::copyable<T> && std::three_way_comparable<std::tuple<T>, std::weak_ordering>;

/// Gives values numbers, which are equal exactly if the values are. Thread-safe.
template <PlainValue T>
class Numbering {
 public:
  int number(const T& value) {
    const std::lock_guard guard(mutex_);
    const auto [entry, added] = numbers_.try_emplace(value, static_cast<int>(values_.size()));
    if (added) values_.push_back(&entry->first);
    return entry->second;
  }
  const T& operator[](int number) {
    const std::lock_guard guard(mutex_);
    return *values_[number];
  }

 private:
  std::mutex mutex_;
  std::map<T, int> numbers_;
  std::deque<const T*> values_;
};

}  // namespace histree
