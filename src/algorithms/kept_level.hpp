#pragma once

#include "history/level.hpp"

namespace histree {

/// A level of a fold that numbers the nodes of its view level by level.
struct KeptLevel {
  std::shared_ptr<const Level> links;
  int first;  ///< the number of its first node
};

/// The nodes of a level whose parent is node u above.
template <class Visit>
void for_each_child(const Level& level, int u, const Visit& visit) {
  int first = 0;
  for (int last = level.size(); first < last;) {
    const int middle = (first + last) / 2;
    if (level.parent(middle) < u) {
      first = middle + 1;
    } else {
      last = middle;
    }
  }
  for (int child = first; child < level.size() && level.parent(child) == u; ++child) visit(child);
}

}  // namespace histree
