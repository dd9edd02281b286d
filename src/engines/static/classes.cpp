#include "engines/static/classes.hpp"

namespace histree::statics {
namespace {

/// The least agent below n with the property, or n.
template <class Property>
int least_agent(int n, Property property) {
  int p = 0;
  while (p < n && !property(p)) ++p;
  return p;
}

}  // namespace

Classes::Classes(const SmallNetwork& network) : n_(network.n), labels_(network.labels) {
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

// Gives each agent of the other network the class that has its view, or the name n_ if none has.
std::optional<int> Classes::parting(int p, const SmallNetwork& other, int q) const {
  Names names{};
  for (int y = 0; y < other.n; ++y)
    names[y] = least_agent(n_, [&](int x) { return labels_[x] == other.labels[y]; });
  for (int t = 0;; ++t) {
    if (names[q] != of(t, p)) return t;
    Names next{};
    for (int y = 0; y < other.n; ++y) {
      Multiset heard = 0;
      bool foreign = false;
      for_each_agent(other.neighbours[y], [&](int z) {
        foreign = foreign || names[z] == n_;
        if (!foreign) heard += one_of(names[z]);
      });
      next[y] = foreign
                    ? n_
                    : least_agent(n_, [&](int x) { return of(t, x) == names[y] && around(t, x) == heard; });
    }
    if (t >= last_split_ && next == names) return {};
    names = next;
  }
}

}  // namespace histree::statics
