#include "protocols/answers/classes.hpp"

#include <algorithm>
#include <numeric>

namespace histree::protocols::probing {
namespace {

/// False weights can grow without bound, so weigh() refuses one past this, and no sum or product overflows.
/// No output changes: no run has so many agents, or so great a D, that the weight could be accepted later.
constexpr Count most_weight = Count{1} << 30;

}  // namespace

bool contains(const ClassSet& classes, int x) { return std::ranges::binary_search(classes, x); }

ClassSet Classes::weighed() const {
  ClassSet found;
  for (int x = 0; x < size(); ++x) {
    if (weights[x] > 0) found.push_back(x);
  }
  return found;
}

bool Classes::all_weighed() const { return std::ranges::count(weights, 0) == 0; }

Count Classes::total_weight() const { return std::reduce(weights.begin(), weights.end()); }

bool Classes::can_find(const ClassSet& from, Count u, Count v) const {
  return 0 <= std::min(u, v) && std::max(u, v) < size() && contains(from, u) && !contains(from, v);
}

std::vector<Split> Classes::splits(const Probe& probe) const {
  std::vector<Split> all;
  int fresh = size();
  if (!probe.a.uniform()) all.push_back({probe.u, fresh++, probe.a.greatest});
  if (!probe.c.uniform()) all.push_back({probe.v, fresh, probe.c.greatest});
  return all;
}

int Classes::class_after(const Probe& probe, int own, Count count) const {
  for (const Split& split : splits(probe)) {
    if (own == split.old && count == split.greatest) return split.fresh;
  }
  return own;
}

void Classes::split(const Split& split) {
  weights[split.old] = 0;
  weights.push_back(0);
}

bool Classes::weigh(const Probe& probe) {
  if (probe.a.greatest <= 0 || probe.c.greatest <= 0) return false;
  const Count common = std::gcd(probe.a.greatest, probe.c.greatest);
  const Count a = probe.a.greatest / common;
  const Count c = probe.c.greatest / common;
  if (weights[probe.u] % c != 0 || weights[probe.u] / c > most_weight / a) return false;
  const Count weight = weights[probe.u] / c * a;
  if (weights[probe.v] > 0 && weights[probe.v] != weight) return false;
  weights[probe.v] = weight;
  return true;
}

void Heard::add(const ClassSet& from, int own, int x, Count copies) {
  if (contains(from, own) != contains(from, x)) counts[x] += copies;
}

std::optional<std::pair<int, int>> Heard::least_pair(const ClassSet& from, int own) const {
  if (contains(from, own) || counts.empty()) return {};
  return std::pair(counts.begin()->first, own);
}

Count Heard::count_in(const Probe& probe, int own) const {
  if (own != probe.u && own != probe.v) return 0;
  const auto found = counts.find(own == probe.u ? probe.v : probe.u);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace histree::protocols::probing
