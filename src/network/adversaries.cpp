#include "network/adversaries.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>

#include "support/budget.hpp"

namespace histree {
namespace {

std::vector<std::vector<int>> successors_in(const Step& links, int agents) {
  std::vector<std::vector<int>> next(agents);
  for (const Link& link : links) next[link.from].push_back(link.to);
  return next;
}

void mark_reachable(int start, const std::vector<std::vector<int>>& next, std::vector<bool>& marked) {
  marked[start] = true;
  for (std::vector<int> open = {start}; !open.empty();) {
    const int p = open.back();
    open.pop_back();
    for (const int q : next[p]) {
      if (!marked[q]) open.push_back(q);
      marked[q] = true;
    }
  }
}

}  // namespace

std::vector<bool> reachable(const Step& links, int agents, int start) {
  std::vector<bool> marked(agents);
  mark_reachable(start, successors_in(links, agents), marked);
  return marked;
}

bool is_rooted(const Step& links, int agents) {
  const auto next = successors_in(links, agents);
  // The search that meets a root marks all that are left, so if there is a root, the last search starts at
  // one.
  std::vector<bool> marked(agents);
  int last_start = 0;
  for (int p = 0; p < agents; ++p) {
    if (marked[p]) continue;
    last_start = p;
    mark_reachable(p, next, marked);
  }
  return std::ranges::count(reachable(links, agents, last_start), true) == agents;
}

bool is_nonsplit(const Step& links, int agents) {
  std::vector<boost::dynamic_bitset<>> heard(agents, boost::dynamic_bitset<>(agents));
  for (const Link& link : links) heard[link.to].set(link.from);
  for (int p = 0; p < agents; ++p) {
    keep_limits();
    heard[p].set(p);
    for (int q = 0; q < p; ++q) {
      if (!heard[p].intersects(heard[q])) return false;
    }
  }
  return true;
}

bool is_one_pair(const Step& links) {
  return links.size() == 1 && links[0].from != links[0].to && links[0].multiplicity == 1;
}

}  // namespace histree
