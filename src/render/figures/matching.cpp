// A greedy matching that grows along the links, and then exchanges of partners while they help.
#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <numeric>
#include <utility>

#include "render/figures/network_layout.hpp"

namespace histree {
namespace {

/// For each two agents, the steps in which the first sends to the second.
using Meetings = std::vector<std::vector<boost::dynamic_bitset<>>>;

Meetings meetings_of(const Network& network, int n, int steps) {
  Meetings meetings(n, std::vector(n, boost::dynamic_bitset<>(steps)));
  for (int t = 1; t <= steps; ++t) {
    for (const Link& link : arcs(network.step(t), network.directed)) meetings[link.from][link.to].set(t - 1);
  }
  return meetings;
}

}  // namespace

std::vector<int> matching(const Network& first, const Network& second, const HistoryTree& tree,
                          const std::vector<int>& observers) {
  // The smaller network is filled up with agents that have no links.
  const int n = std::max(first.size(), second.size());
  const auto listed = static_cast<int>(std::max({first.steps.size(), second.steps.size(), std::size_t{1}}));
  const Meetings in_first = meetings_of(first, n, listed);
  const Meetings in_second = meetings_of(second, n, listed);
  constexpr int unmatched = -1;
  std::vector<int> partner(n, unmatched);

  const auto shared_levels = [&](int q, int p) {
    if (p >= first.size() || q >= second.size()) return -1;
    if (p == observers[0] && q == observers[1]) return 3 * (tree.time() + 2);
    int t = 0;
    while (t <= tree.time() && tree.node_of(t, p) == tree.node_of(t, first.size() + q)) ++t;
    return t;
  };
  // Those of the agent q of `second` in the place of p, but for its links with `skipped`.
  const auto common_links = [&](int q, int p, int skipped) {
    std::size_t count = (in_second[q][q] & in_first[p][p]).count();
    for (int r = 0; r < n; ++r) {
      if (r == q || r == skipped || partner[r] == unmatched) continue;
      if (in_second[q][r].any()) count += (in_second[q][r] & in_first[p][partner[r]]).count();
      if (in_second[r][q].any()) count += (in_second[r][q] & in_first[partner[r]][p]).count();
    }
    return count;
  };

  std::vector<int> free(n);
  std::iota(free.begin(), free.end(), 0);
  while (!free.empty()) {
    std::pair<int, std::size_t> best{-2, 0};
    std::pair<int, int> chosen;
    for (int q = 0; q < n; ++q) {
      if (partner[q] != unmatched) continue;
      for (const int p : free) {
        const std::pair likeness{shared_levels(q, p), common_links(q, p, unmatched)};
        if (likeness <= best) continue;
        best = likeness;
        chosen = {q, p};
      }
    }
    partner[chosen.first] = chosen.second;
    std::erase(free, chosen.second);
  }

  const auto likeness = [&](int q, int r) {
    return std::pair{shared_levels(q, partner[q]) + shared_levels(r, partner[r]),
                     common_links(q, partner[q], unmatched) + common_links(r, partner[r], q)};
  };
  for (bool improved = true; std::exchange(improved, false);) {
    for (int q = 0; q < n; ++q) {
      for (int r = 0; r < q; ++r) {
        const auto before = likeness(q, r);
        std::swap(partner[q], partner[r]);
        if (likeness(q, r) > before) {
          improved = true;
        } else {
          std::swap(partner[q], partner[r]);
        }
      }
    }
  }
  partner.resize(second.size());
  return partner;
}

}  // namespace histree
