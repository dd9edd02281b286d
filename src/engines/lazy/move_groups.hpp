#pragma once

#include <map>
#include <mutex>

#include "engines/explicit/views/states.hpp"
#include "engines/explicit/views/successors.hpp"

namespace histree::lazy {

/// The moves from one census that have the same black edges and lead to the same `census`. Their levels
/// differ only in red edges and outdegrees.
struct MoveGroup {
  std::vector<const views::Move*> moves;
  views::Census census;
};

/// The transition relation on the censuses of n agents, computed on demand. Thread-safe.
class MoveGroups {
 public:
  MoveGroups(int n, views::Rules rules);

  const std::vector<views::Start>& starts() const { return starts_; }
  /// Whether a view can end with this level.
  bool can_end(const Level& level) const { return level.size() == 1 || rules_.relayed; }
  /// The groups of moves from this census, or null if the budget ran out while they were listed.
  const std::vector<MoveGroup>* after(const views::Census& census);

 private:
  struct Entry {
    Entry(const views::Census& census, const views::Rules& rules) : successors(census, false, rules) {}

    views::Successors successors;
    std::once_flag grouping;
    std::vector<MoveGroup> groups;
    bool complete = false;
  };

  views::Rules rules_;
  std::vector<views::Start> starts_;
  std::mutex mutex_;
  std::map<views::Census, Entry> entries_;
};

}  // namespace histree::lazy
