#pragma once

#include <optional>
#include <utility>

#include "verify/witness.hpp"

namespace histree {

/// The one order of failures; the greater, the graver. From the gravest down: wrong ones, the earliest first;
/// endless ones; late ones, the latest first; no failure.
using Gravity = std::pair<int, int>;

constexpr Gravity gravity(Failure failure, int time) {
  if (failure == Failure::late) return {1, time};
  // Minimizing moves the time of an endless failure, so shards that compared it would not agree with one run.
  return failure == Failure::endless ? Gravity(2, 0) : Gravity(3, -time);
}

/// Of anything with a `failure` and a `time`, such as a witness.
template <class Found>
constexpr Gravity gravity(const Found& found) {
  return gravity(found.failure, found.time);
}

template <class Found>
constexpr Gravity gravity(const std::optional<Found>& found) {
  return found ? gravity(*found) : Gravity(0, 0);
}

constexpr auto graver = [](const auto& first, const auto& second) {
  return gravity(first) > gravity(second);
};

}  // namespace histree
