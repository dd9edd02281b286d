#pragma once

#include <algorithm>
#include <optional>

#include "engines/static/small_network.hpp"

namespace histree::statics {

/// A multiset of classes, with 4 bits for the count of each.
using Multiset = std::uint64_t;

inline Multiset one_of(int name) { return Multiset{1} << (4 * name); }
inline int count_of(Multiset multiset, int name) { return static_cast<int>(multiset >> (4 * name) & 15); }

/// Exact colour refinement of one network: its classes of agents with equal views, at all times. A class is
/// named by its least agent.
class Classes {
 public:
  explicit Classes(const SmallNetwork& network) : n_(network.n), labels_(network.labels) {
    Names next{};
    for (int p = 0; p < n_; ++p) next[p] = least_agent(p, [&](int q) { return labels_[q] == labels_[p]; });
    for (;; ++last_split_) {
      const Names& names = names_[last_split_] = next;
      auto& around = around_[last_split_];
      for (int p = 0; p < n_; ++p) {
        around[p] = 0;
        for_each_agent(network.neighbours[p], [&](int q) { around[p] += one_of(names[q]); });
        next[p] = least_agent(p, [&](int q) { return names[q] == names[p] && around[q] == around[p]; });
      }
      if (next == names) return;
    }
  }

  /// The last time at which a class splits: the s of section 2.2.
  int last_split() const { return last_split_; }
  int of(int time, int p) const { return names_[std::min(time, last_split_)][p]; }
  /// The classes of p's neighbours.
  Multiset around(int time, int p) const { return around_[std::min(time, last_split_)][p]; }

  /// The first time at which p and the agent q of another network have different views, if they ever do.
  std::optional<int> divergence(int p, const SmallNetwork& other, int q) const {
    // names[y] is the class of this network that has the view of the other's agent y, or n_ if none has.
    Names names{};
    for (int y = 0; y < other.n; ++y)
      names[y] = least_agent(n_, [&](int x) { return labels_[x] == other.labels[y]; });
    for (int t = 0;; ++t) {
      if (names[q] != of(t, p)) return t;
      Names next{};
      for (int y = 0; y < other.n; ++y) {
        Multiset heard = 0;
        bool hears_unmatched = false;
        for_each_agent(other.neighbours[y], [&](int z) {
          hears_unmatched = hears_unmatched || names[z] == n_;
          if (!hears_unmatched) heard += one_of(names[z]);
        });
        next[y] = hears_unmatched
                      ? n_
                      : least_agent(n_, [&](int x) { return of(t, x) == names[y] && around(t, x) == heard; });
      }
      if (t >= last_split_ && next == names) return {};
      names = next;
    }
  }

 private:
  /// The least agent below n with the property, or n.
  template <class Property>
  static int least_agent(int n, Property property) {
    int p = 0;
    while (p < n && !property(p)) ++p;
    return p;
  }

  using Names = std::array<std::uint8_t, most_agents>;

  int n_;
  Labels labels_;
  int last_split_ = 0;
  std::array<Names, most_agents> names_;
  std::array<std::array<Multiset, most_agents>, most_agents> around_;
};

}  // namespace histree::statics
