#pragma once

#include <map>
#include <mutex>

#include "engines/explicit/views/states.hpp"
#include "engines/explicit/views/successors.hpp"

namespace histree::lazy {

/// Moves from one census whose levels differ only in red edges and outdegrees, and lead to one census.
struct Shape {
  std::vector<const views::Move*> moves;
  views::Census census;
};

/// All that can come next in a view of n agents. Thread-safe.
class Shapes {
 public:
  Shapes(int n, views::Rules rules);

  const std::vector<views::Start>& starts() const { return starts_; }
  /// Whether a view can end with this level.
  bool can_end(const Level& level) const { return level.size() == 1 || rules_.relayed; }
  /// Null if the budget ran out meanwhile.
  const std::vector<Shape>* after(const views::Census& census);

 private:
  struct Entry {
    Entry(const views::Census& census, const views::Rules& rules) : successors(census, false, rules) {}

    views::Successors successors;
    std::once_flag sorting;
    std::vector<Shape> shapes;
    bool complete = false;
  };

  views::Rules rules_;
  std::vector<views::Start> starts_;
  std::mutex mutex_;
  std::map<views::Census, Entry> entries_;
};

}  // namespace histree::lazy
