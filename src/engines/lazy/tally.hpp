#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "engines/lazy/choices.hpp"
#include "verify/witness.hpp"

namespace histree::lazy {

/// A view that ends badly, and the choices that lead to it.
struct BadView {
  Failure failure = Failure::late;
  int time = 0;
  Trail trail;
};

/// What a search met in part of the tree. Of equal views it has the one with the least trail, so tallies can
/// be added in any order.
struct Tally {
  std::optional<BadView> most_severe;
  /// The earliest bad view at or past the horizon: a short witness where there is no most severe.
  std::optional<BadView> overdue;
  std::uint64_t visits = 0;  ///< without those that go from one merged state to another
  /// Some lie below a merge, so their number depends on what else the thread has done.
  bool visits_vary = false;
  std::uint64_t late_visits = 0;  ///< past the horizon
  bool cut = false;               ///< some views go on below the last time
  bool unbounded = false;

  void add(const Tally& other);
};

/// The views below one trail, and how far their search has come.
struct Task {
  Tally tally;
  bool done = false;
  Trail next;  ///< where it goes on, if it has begun
};

/// As one line of numbers.
std::string to_text(const Task& task);
std::istream& operator>>(std::istream& text, Task& task);

}  // namespace histree::lazy
