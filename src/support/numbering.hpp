#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <cstring>
#include <functional>
#include <map>
#include <mutex>
#include <ranges>
#include <tuple>
#include <vector>

namespace histree {

/// A plain value, such as a number, a tuple, or a struct with `auto operator<=>(const T&) const = default`.
/// Floating-point numbers are none: 0.0 and -0.0 compare equal, and NaN to nothing.
template <class T>
concept PlainValue = std::copyable<T> && std::three_way_comparable<std::tuple<T>, std::weak_ordering>;

namespace detail {

template <class T>
inline constexpr bool is_tuple = false;
template <class... Parts>
inline constexpr bool is_tuple<std::tuple<Parts...>> = true;
template <class First, class Second>
inline constexpr bool is_tuple<std::pair<First, Second>> = true;

/// Mixes into `hash` whatever can be read of a value without knowing its type. It only tells a cache where to
/// look, so it need not be equal for equal values, or differ for others.
template <class T>
void mix_into(std::uint64_t& hash, const T& value) {
  if constexpr (is_tuple<T>) {
    std::apply([&](const auto&... parts) { (mix_into(hash, parts), ...); }, value);
  } else if constexpr (std::is_trivially_copyable_v<T> && sizeof(T) <= 256) {
    T copy = value;
#if __has_builtin(__builtin_clear_padding)
    __builtin_clear_padding(&copy);
#endif
    std::array<std::uint64_t, (sizeof(T) + 7) / 8> words{};
    std::memcpy(words.data(), &copy, sizeof(T));
    for (const std::uint64_t word : words) hash = (hash + word) * 0x9E3779B97F4A7C15U;
  } else if constexpr (std::ranges::sized_range<const T>) {
    if constexpr (!std::same_as<std::ranges::range_value_t<const T>, T>) {
      for (const auto& part : value) mix_into(hash, part);
    }
  } else if constexpr (std::is_default_constructible_v<std::hash<T>>) {
    mix_into(hash, std::hash<T>()(value));
  }
}

}  // namespace detail

/// Gives values numbers, which are equal exactly if the values are. Thread-safe, and takes no lock for a
/// value that was met a short while ago.
template <PlainValue T>
class Numbering {
 public:
  int number(const T& value) {
    std::uint64_t hash = 1;
    detail::mix_into(hash, value);
    std::atomic<const Entry*>& cached = cache_[hash >> (64 - cache_bits)];
    if (const Entry* entry = cached.load(std::memory_order_acquire);
        entry != nullptr && !(entry->first < value) && !(value < entry->first))
      return entry->second;
    const std::lock_guard guard(mutex_);
    const auto [entry, added] = numbers_.try_emplace(value, static_cast<int>(numbers_.size()));
    if (added) {
      const auto [block, place] = place_of(entry->second);
      if (place == 0) blocks_[block].resize(std::size_t{1} << block);
      blocks_[block][place] = &entry->first;
    }
    cached.store(&*entry, std::memory_order_release);
    return entry->second;
  }

  const T& operator[](int number) const {
    const auto [block, place] = place_of(number);
    return *blocks_[block][place];
  }

 private:
  using Entry = std::pair<const T, int>;
  static constexpr int cache_bits = 14;

  /// Block k holds 2^k values and never moves, so reading one needs no lock.
  static std::pair<int, unsigned> place_of(unsigned number) {
    return {std::bit_width(number + 1) - 1, number + 1 - std::bit_floor(number + 1)};
  }

  std::mutex mutex_;
  std::map<T, int> numbers_;
  std::array<std::vector<const T*>, 32> blocks_;
  std::vector<std::atomic<const Entry*>> cache_ = std::vector<std::atomic<const Entry*>>(1 << cache_bits);
};

}  // namespace histree
