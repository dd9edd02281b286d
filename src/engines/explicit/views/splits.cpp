#include "engines/explicit/views/splits.hpp"

#include <algorithm>
#include <numeric>

namespace histree::views {
namespace {

/// Adds every descending list that continues `sizes` with at most `agents` more agents.
void add_children(std::vector<int>& sizes, int agents, std::vector<std::vector<int>>& all) {
  all.push_back(sizes);
  for (int size = sizes.empty() ? agents : std::min(agents, sizes.back()); size > 0; --size) {
    sizes.push_back(size);
    add_children(sizes, agents - size, all);
    sizes.pop_back();
  }
}

}  // namespace

std::vector<Split> all_splits(const Census& census, bool symmetric) {
  std::vector<Split> splits = {{}};
  int visible = 0;
  for (std::size_t c = 0; c < census.classes.size(); ++c) {
    visible += census.classes[c].size;
    std::vector<int> sizes;
    std::vector<std::vector<int>> choices;
    add_children(sizes, census.classes[c].size, choices);
    const bool like_previous = symmetric && c > 0 && census.classes[c] == census.classes[c - 1];
    std::vector<Split> longer;
    for (const Split& split : splits) {
      for (const std::vector<int>& children : choices) {
        if (!like_previous || children <= split.back()) longer.emplace_back(split).push_back(children);
      }
    }
    splits = std::move(longer);
  }
  // The step is connected, so if anybody is hidden, somebody hears a hidden agent and leaves.
  std::erase_if(splits, [&](const Split& split) {
    int staying = 0;
    for (const std::vector<int>& children : split) staying += std::reduce(children.begin(), children.end());
    return staying == 0 || (census.hidden > 0 && staying == visible);
  });
  return splits;
}

}  // namespace histree::views
