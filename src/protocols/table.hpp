#pragma once

#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace histree::protocols {

/// Folds numbers, and lists of them, into a hash.
class Hash {
 public:
  Hash& operator<<(std::int64_t number) {
    value_ = (value_ ^ static_cast<std::uint64_t>(number)) * 0x9E3779B97F4A7C15U;
    value_ ^= value_ >> 29;
    return *this;
  }
  template <class Item>
  Hash& operator<<(const std::vector<Item>& items) {
    for (const Item& item : items) *this << item;
    return *this << std::ssize(items);
  }
  std::size_t value() const { return value_; }

  template <class Item>
  std::size_t operator()(const Item& item) const {
    Hash hash;
    return (hash << item).value();
  }

 private:
  std::uint64_t value_ = 1;
};

/// Numbers items from 0, so that two have the same number exactly if they compare equal.
template <class Item, class Hasher = Hash>
class Table {
 public:
  int add(Item item) {
    const auto hash = static_cast<std::uint32_t>(Hasher()(item));
    Slot& slot = find(hash, [&](int number) { return items_[number] == item; });
    if (slot.number >= 0) return slot.number;
    slot = {hash, size()};
    items_.push_back(std::move(item));
    if (2 * items_.size() > slots_.size()) grow();
    return size() - 1;
  }
  /// The reference stays valid while items are added.
  const Item& operator[](int number) const { return items_[number]; }
  int size() const { return static_cast<int>(items_.size()); }

 private:
  /// Slots keep the hash, so that a look-up reads no item but the one it finds.
  struct Slot {
    std::uint32_t hash = 0;
    int number = -1;
  };

  template <class Matches>
  Slot& find(std::uint32_t hash, Matches matches) {
    for (std::size_t i = hash;; ++i) {
      Slot& slot = slots_[i & (slots_.size() - 1)];
      if (slot.number < 0 || (slot.hash == hash && matches(slot.number))) return slot;
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.number >= 0) find(slot.hash, [](int) { return false; }) = slot;
    }
  }

  std::deque<Item> items_;
  std::vector<Slot> slots_ = std::vector<Slot>(64);
};

}  // namespace histree::protocols
