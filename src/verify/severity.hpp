#pragma once

#include <optional>
#include <utility>

#include "verify/witness.hpp"

namespace histree {

/// The one order of failures; the greater, the more severe. From the most severe down: wrong ones, the
/// earliest first; endless ones; late ones, the latest first; no failure.
using Severity = std::pair<int, int>;

constexpr Severity severity(Failure failure, int time) {
  if (failure == Failure::late) return {1, time};
  // Endless failures are equally severe at any time. Minimizing changes that time, so if it counted, a
  // sharded run could choose another witness than an unsharded one.
  return failure == Failure::endless ? Severity(2, 0) : Severity(3, -time);
}

/// Of anything with a `failure` and a `time`, such as a witness.
template <class Found>
constexpr Severity severity(const Found& found) {
  return severity(found.failure, found.time);
}

template <class Found>
constexpr Severity severity(const std::optional<Found>& found) {
  return found ? severity(*found) : Severity(0, 0);
}

constexpr auto more_severe = [](const auto& first, const auto& second) {
  return severity(first) > severity(second);
};

}  // namespace histree
