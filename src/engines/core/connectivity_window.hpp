#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "algorithms/fold.hpp"
#include "network/model.hpp"

namespace histree::networks {

constexpr int most_agents = 8;

/// A monitor for the model's conditions on several consecutive steps: τ-union connectivity, interval
/// connectivity and the dynamic diameter. It keeps only what it needs of the last steps to decide which steps
/// may follow, so it has finitely many states.
class ConnectivityWindow {
 public:
  /// Bit 8p + q is set if p reaches q. Every agent reaches itself.
  using Reach = std::uint64_t;

  static Reach reach_of(const Step& step, int n, bool directed) {
    Reach reach = 0;
    for (int p = 0; p < n; ++p) reach |= pair_bit(p, p);
    for (const Link& arc : arcs(step, directed)) reach |= pair_bit(arc.from, arc.to);
    return reach;
  }

  /// Adds a step. False if it ends a window of steps that breaks a promise.
  bool add(Reach step, int n, const Model& model) {
    if (model.tau > 1 && !model.disconnected) {
      by_paths_.push_back(0);
      for (Reach& window : by_paths_) window = closure(window | step, n);
      if (!close_window(by_paths_, model.tau, n)) return false;
    }
    if (model.interval > 1) {
      for (Reach& window : in_common_) window &= step;
      in_common_.push_back(step);
      // The links that a window's steps have in common only become fewer, so it can be rejected early.
      if (std::popcount(closure(in_common_.front(), n)) < n * n) return false;
      if (std::ssize(in_common_) == model.interval) in_common_.erase(in_common_.begin());
    }
    if (!model.diameter) return true;
    for (Reach& window : by_journeys_) window = composed(window, step, n);
    by_journeys_.push_back(step);
    return close_window(by_journeys_, *model.diameter, n);
  }

  bool empty() const { return by_paths_.empty() && by_journeys_.empty() && in_common_.empty(); }

  bool operator==(const ConnectivityWindow&) const = default;

  /// The relations of all open windows, which are its whole state.
  std::vector<Reach> relations() const {
    std::vector<Reach> all = by_paths_;
    all.insert(all.end(), by_journeys_.begin(), by_journeys_.end());
    all.insert(all.end(), in_common_.begin(), in_common_.end());
    return all;
  }
  /// Bit q is set if p reaches q.
  static int row(Reach reach, int p) { return static_cast<int>(reach >> (most_agents * p) & 0xff); }

  /// The window in which agent order[i] is called i.
  ConnectivityWindow renamed(const std::vector<int>& order) const {
    ConnectivityWindow result = *this;
    for (auto* windows : {&result.by_paths_, &result.by_journeys_, &result.in_common_}) {
      for (Reach& window : *windows) {
        const Reach before = std::exchange(window, 0);
        for (int p = 0; p < std::ssize(order); ++p) {
          for (int q = 0; q < std::ssize(order); ++q) {
            if ((before & pair_bit(order[p], order[q])) != 0) window |= pair_bit(p, q);
          }
        }
      }
    }
    return result;
  }

  /// Writes the state as it would be if agent order[i] were called i.
  void write(Key& key, const std::vector<int>& order) const {
    for (const auto* windows : {&by_paths_, &by_journeys_, &in_common_}) {
      key << std::ssize(*windows);
      for (const Reach window : *windows) {
        for (const int p : order) {
          int row = 0;
          for (const int q : order) row = 2 * row + ((window & pair_bit(p, q)) != 0 ? 1 : 0);
          key << row;
        }
      }
    }
  }

 private:
  static constexpr Reach pair_bit(int p, int q) { return Reach{1} << (most_agents * p + q); }

  static Reach composed(Reach first, Reach second, int n) {
    Reach both = 0;
    for (int p = 0; p < n; ++p) {
      for (int q = 0; q < n; ++q) {
        if ((first & pair_bit(p, q)) != 0) both |= (second >> (most_agents * q) & 0xff) << (most_agents * p);
      }
    }
    return both;
  }

  static Reach closure(Reach reach, int n) {
    for (int length = 1; length < n; length *= 2) reach = composed(reach, reach, n);
    return reach;
  }

  /// Ends the oldest window if it has its length, and says whether all reached all in it.
  static bool close_window(std::vector<Reach>& windows, int length, int n) {
    if (std::ssize(windows) < length) return true;
    const bool kept = std::popcount(windows.front()) == n * n;
    windows.erase(windows.begin());
    return kept;
  }

  // For each window that is still open, the oldest first:
  std::vector<Reach> by_paths_;     ///< who reaches whom in the sum of its steps
  std::vector<Reach> by_journeys_;  ///< who has informed whom, at one link a step
  std::vector<Reach> in_common_;    ///< the links that all its steps have
};

}  // namespace histree::networks
