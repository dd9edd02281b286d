#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "engines/lazy/choices.hpp"
#include "verify/witness.hpp"

namespace histree::lazy {

/// A view on which the output is wrong or late, and the choices that lead to it.
struct BadView {
  Failure failure = Failure::late;
  int time = 0;
  ChoicePath path;
};

/// The result of searching part of the tree. Ties between views go to the least path, so summaries can be
/// added in any order.
struct Summary {
  std::optional<BadView> most_severe;
  /// The earliest bad view at or past the horizon. It is the witness when failures have no last one.
  std::optional<BadView> first_from_horizon;
  std::uint64_t visits = 0;  ///< leaves out those to a mergeable state that lies below another
  /// Some counted visits lie below a mergeable state, so their number depends on which tasks the thread did
  /// before.
  bool visits_vary = false;
  std::uint64_t visits_past_horizon = 0;
  bool truncated = false;  ///< some branch goes on past the last time that was searched
  bool unbounded = false;

  void add(const Summary& other);
};

/// The search of the subtree below one path, and how far it has come.
struct Task {
  Summary summary;
  bool done = false;
  ChoicePath next;  ///< where an interrupted search resumes; empty if it has not begun
};

/// A task is stored in the journal as one line of numbers.
std::string to_text(const Task& task);
std::istream& operator>>(std::istream& text, Task& task);

}  // namespace histree::lazy
