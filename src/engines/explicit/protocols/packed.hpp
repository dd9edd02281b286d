// Configurations as the search stores them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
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

/// Calls `work` with the width, as a constant if it is small, so that the compiler unrolls loops over it.
template <std::size_t Tried = 4, class Work>
void with_width(std::size_t width, const Work& work) {
  if constexpr (Tried > 7) {
    work(width);
  } else if (width == Tried) {
    work(std::integral_constant<std::size_t, Tried>());
  } else {
    with_width<Tried + 1>(width, work);
  }
}

/// Numbers packed configurations from 0. They lie in one flat array, and are compared in full.
class PackedTable {
 public:
  static constexpr StateId absent = std::numeric_limits<StateId>::max();

  explicit PackedTable(int n) : width_(n + 1) {}

  std::size_t width() const { return width_; }
  StateId size() const { return size_; }
  /// Valid until the next add().
  Packed operator[](StateId id) const { return {words_.data() + id * width_, width_}; }

  /// For configurations that lie one after the other, gives the number of each, or `absent`. Many threads
  /// may do this at once.
  void find_all(std::span<const Word> list, std::vector<StateId>& ids) const {
    ids.resize(list.size() / width_);
    with_width(width_, [&](auto width) {
      // The first pass lets the processor fetch all slots side by side.
      for (std::size_t i = 0; i < ids.size(); ++i) {
        ids[i] = hash_of(&list[i * width], width);
        __builtin_prefetch(&slots_[ids[i] & mask_]);
      }
      for (std::size_t i = 0; i < ids.size(); ++i)
        ids[i] = slots_[place_of(&list[i * width], width, ids[i])].id;
    });
  }

  /// The number of the configuration, which is the former size() if it is new.
  StateId add(Packed configuration) {
    const std::uint32_t hash = hash_of(configuration.data(), width_);
    Slot& slot = slots_[place_of(configuration.data(), width_, hash)];
    if (slot.id != absent) return slot.id;
    if (size_ == most) throw std::bad_alloc();
    words_.insert(words_.end(), configuration.begin(), configuration.end());
    slot = {hash, size_++};
    if (size_ > mask_ / 2) grow();
    return size_ - 1;
  }

 private:
  /// The table is at most half full, and a 32-bit hash cannot address more slots. This many configurations
  /// would take about 100 GB.
  static constexpr StateId most = std::numeric_limits<std::int32_t>::max();

  struct Slot {
    std::uint32_t hash = 0;
    StateId id = absent;
  };

  static std::uint32_t hash_of(const Word* words, auto width) {
    std::uint64_t hash = 0;
    const std::size_t count = width;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < count; ++i) hash = (hash + words[i]) * 0x9E3779B97F4A7C15U;
    return ((hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U) >> 32;
  }

  /// Its slot, or the free one where it belongs.
  std::size_t place_of(const Word* words, auto width, std::uint32_t hash) const {
    for (std::size_t i = hash & mask_;; i = (i + 1) & mask_) {
      const Slot& slot = slots_[i];
      if (slot.id == absent ||
          (slot.hash == hash && std::memcmp(&words_[slot.id * width], words, width * sizeof(Word)) == 0))
        return i;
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
