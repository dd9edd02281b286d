// Configurations as the search stores them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <new>
#include <span>
#include <vector>

#include "engines/explicit/state_graph.hpp"

namespace histree::protocols {

using Word = std::uint32_t;
/// One word for each of the n agents, its number in Agents, and then one for what the adversary remembers.
/// Agents with one label stand side by side.
using Packed = std::span<const Word>;

/// Numbers packed configurations from 0. They lie in one flat array, and are compared in full.
class PackedTable {
 public:
  static constexpr StateId absent = std::numeric_limits<StateId>::max();

  explicit PackedTable(int n) : width_(n + 1) {}

  std::size_t width() const { return width_; }
  StateId size() const { return size_; }
  /// Valid until the next add().
  Packed operator[](StateId id) const { return {words_.data() + id * width_, width_}; }

  /// For configurations that lie one after the other, appends the number of each, or `absent`. Many threads
  /// may do this at once.
  void find_all(std::span<const Word> list, std::vector<StateId>& ids) const {
    // The first pass lets the processor fetch all slots side by side.
    const std::size_t first = ids.size();
    for (std::size_t i = 0; i < list.size(); i += width_) {
      ids.push_back(hash_of(&list[i]));
      __builtin_prefetch(&slots_[ids.back() & mask_]);
    }
    const Word* words = list.data();
    for (std::size_t i = first; i < ids.size(); ++i, words += width_) ids[i] = slots_[place_of(words, ids[i])].id;
  }

  /// The number of the configuration, which is the former size() if it is new.
  StateId add(Packed configuration) {
    const std::uint32_t hash = hash_of(configuration.data());
    Slot& slot = slots_[place_of(configuration.data(), hash)];
    if (slot.id != absent) return slot.id;
    if (size_ == most) throw std::bad_alloc();
    words_.insert(words_.end(), configuration.begin(), configuration.end());
    slot = {hash, size_++};
    if (size_ > mask_ / 2) grow();
    return size_ - 1;
  }

 private:
  /// A hash has 32 bits, and so there are no more slots than that. So many take about 100 GB.
  static constexpr StateId most = std::numeric_limits<std::int32_t>::max();

  struct Slot {
    std::uint32_t hash = 0;
    StateId id = absent;
  };

  std::uint32_t hash_of(const Word* words) const {
    std::uint64_t hash = 0;
    for (std::size_t i = 0; i < width_; ++i) hash = (hash + words[i]) * 0x9E3779B97F4A7C15U;
    return ((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U) >> 32;
  }

  bool holds(StateId id, const Word* words) const {
    const Word* stored = words_.data() + id * width_;
    Word difference = 0;
    for (std::size_t i = 0; i < width_; ++i) difference |= stored[i] ^ words[i];
    return difference == 0;
  }

  /// Its slot, or the free one where it belongs.
  std::size_t place_of(const Word* words, std::uint32_t hash) const {
    for (std::size_t i = hash & mask_;; i = (i + 1) & mask_) {
      const Slot& slot = slots_[i];
      if (slot.id == absent || (slot.hash == hash && holds(slot.id, words))) return i;
    }
  }

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    mask_ = larger.size() - 1;
    for (const Slot& slot : slots_) {
      if (slot.id == absent) continue;
      std::size_t i = slot.hash & mask_;
      while (larger[i].id != absent) i = (i + 1) & mask_;
      larger[i] = slot;
    }
    slots_ = std::move(larger);
  }

  std::size_t width_;
  StateId size_ = 0;
  std::vector<Word> words_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t mask_ = slots_.size() - 1;
};

}  // namespace histree::protocols
