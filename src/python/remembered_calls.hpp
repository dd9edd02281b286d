#pragma once

#include <algorithm>
#include <array>

#include "protocols/protocol.hpp"

namespace histree::python {

/// A cache of the answers of a slow receive() for small inboxes. Each call has one place, where it replaces
/// an earlier one. Inboxes of a size that seldom recurs are soon left out.
class RememberedCalls {
 public:
  /// A whole call. `receiver` stands for the state, and for all else that the answer depends on.
  struct Key {
    std::uint64_t heard = 0;
    int receiver = left_out;
    int messages = 0;
  };

  Key key_of(int receiver, const protocols::Inbox& inbox) const {
    const std::optional<std::uint64_t> heard = packed(inbox);
    if (!heard || misses_[inbox.size()] > most_misses) return {};
    return {*heard, receiver, static_cast<int>(inbox.size())};
  }

  void prefetch(const Key& key) { __builtin_prefetch(&place_of(key.receiver, key.heard)); }

  template <class Receive>
  protocols::State answer(const Key& key, const Receive& receive) {
    const auto [heard, receiver, messages] = key;
    if (receiver == left_out) return receive();
    if (const Entry& known = place_of(receiver, heard); known.receiver == receiver && known.heard == heard) {
      misses_[messages] = std::max(0, misses_[messages] - misses_for_a_hit);
      return known.next;
    }
    const protocols::State next = receive();
    ++misses_[messages];
    if (++added_ > entries_.size() / 2 && entries_.size() < most_entries) grow();
    place_of(receiver, heard) = {heard, receiver, next};
    return next;
  }

 private:
  static constexpr int left_out = -1;
  static constexpr std::size_t most_messages = 3;
  static constexpr int message_bits = 17;
  static constexpr int copies_bits = 4;
  static constexpr std::size_t most_entries = 1 << 21;
  static constexpr int most_misses = 20'000;
  static constexpr int misses_for_a_hit = 8;

  struct Entry {
    std::uint64_t heard = 0;
    int receiver = left_out;
    protocols::State next = 0;
  };

  /// The whole inbox in one word, if it fits.
  static std::optional<std::uint64_t> packed(const protocols::Inbox& inbox) {
    if (inbox.size() > most_messages) return {};
    std::array<std::uint64_t, most_messages> parts{};
    for (std::size_t i = 0; i < inbox.size(); ++i) {
      if (inbox[i].message >= 1 << message_bits || inbox[i].copies >= 1 << copies_bits) return {};
      parts[i] = inbox[i].message << copies_bits | inbox[i].copies;
    }
    const std::uint64_t least = std::ranges::min(parts);
    const std::uint64_t greatest = std::ranges::max(parts);
    const std::uint64_t middle = parts[0] + parts[1] + parts[2] - least - greatest;
    constexpr int width = message_bits + copies_bits;
    return (least << width | middle) << width | greatest;
  }

  Entry& place_of(int receiver, std::uint64_t heard) {
    const std::uint64_t mixed = (heard * 0x9E3779B97F4A7C15U + receiver) * 0xBF58476D1CE4E5B9U;
    return entries_[(mixed ^ mixed >> 29) * 0x9E3779B97F4A7C15U >> 32 & (entries_.size() - 1)];
  }

  void grow() {
    for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(4 * entries_.size()))) {
      if (entry.receiver != left_out) place_of(entry.receiver, entry.heard) = entry;
    }
  }

  std::vector<Entry> entries_ = std::vector<Entry>(128);
  std::array<int, most_messages + 1> misses_{};  ///< by size, those that no hit has paid for
  std::size_t added_ = 0;
};

}  // namespace histree::python
