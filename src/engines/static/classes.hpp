#pragma once

#include <algorithm>
#include <optional>

#include "engines/static/small_network.hpp"

namespace histree::statics {

/// A multiset of classes, with 4 bits for the count of each.
using Multiset = std::uint64_t;

inline Multiset one_of(int name) { return Multiset{1} << (4 * name); }
inline int count_of(Multiset multiset, int name) { return static_cast<int>(multiset >> (4 * name) & 15); }

/// The classes of indistinguishable agents of one network at all times, exactly. A class has the name of
/// its least agent.
class Classes {
 public:
  explicit Classes(const SmallNetwork& network);

  /// The last time at which a class splits: the s of section 2.2.
  int last_split() const { return last_split_; }
  int of(int time, int p) const { return names_[std::min(time, last_split_)][p]; }
  /// The classes of p's neighbours.
  Multiset around(int time, int p) const { return around_[std::min(time, last_split_)][p]; }

  /// The first time at which p and the agent q of another network have different views, if they ever do.
  std::optional<int> parting(int p, const SmallNetwork& other, int q) const;

 private:
  using Names = std::array<std::uint8_t, most_agents>;

  int n_;
  Labels labels_;
  int last_split_ = 0;
  std::array<Names, most_agents> names_;
  std::array<std::array<Multiset, most_agents>, most_agents> around_;
};

}  // namespace histree::statics
