#pragma once

#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace histree::generators {

/// A random number generator (SplitMix64). A copy makes the same choices again. The standard distributions
/// are not used, since they differ between libraries, and a seed must give the same networks everywhere.
class Rng {
 public:
  explicit Rng(std::uint64_t seed) : state_(seed) {}

  /// A generator for one part of the work. However many choices that part makes, the later ones stay the
  /// same.
  Rng split() { return Rng(next()); }
  /// One of 0 … count − 1.
  int below(std::int64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool one_in(int count) { return below(count) == 0; }
  /// Repeat an item to favour it.
  template <class Item>
  Item among(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }
  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
};

}  // namespace histree::generators
