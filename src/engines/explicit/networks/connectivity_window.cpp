#include "engines/explicit/networks/connectivity_window.hpp"

#include <bit>

namespace histree::networks {
namespace {

using Reach = ConnectivityWindow::Reach;

constexpr Reach pair_bit(int p, int q) { return Reach{1} << (most_agents * p + q); }

Reach composed(Reach first, Reach second, int n) {
  Reach both = 0;
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < n; ++q) {
      if ((first & pair_bit(p, q)) != 0) both |= (second >> (most_agents * q) & 0xff) << (most_agents * p);
    }
  }
  return both;
}

Reach closure(Reach reach, int n) {
  for (int length = 1; length < n; length *= 2) reach = composed(reach, reach, n);
  return reach;
}

/// Ends the oldest window if it has its length, and says whether all reached all in it.
bool close_window(std::vector<Reach>& windows, int length, int n) {
  if (std::ssize(windows) < length) return true;
  const bool kept = std::popcount(windows.front()) == n * n;
  windows.erase(windows.begin());
  return kept;
}

}  // namespace

Reach ConnectivityWindow::reach_of(const Step& step, int n, bool directed) {
  Reach reach = 0;
  for (int p = 0; p < n; ++p) reach |= pair_bit(p, p);
  for (const Link& arc : arcs(step, directed)) reach |= pair_bit(arc.from, arc.to);
  return reach;
}

bool ConnectivityWindow::add(Reach step, int n, const Model& model) {
  if (model.tau > 1 && !model.disconnected) {
    by_paths_.push_back(0);
    for (Reach& window : by_paths_) window = closure(window | step, n);
    if (!close_window(by_paths_, model.tau, n)) return false;
  }
  if (!model.diameter) return true;
  for (Reach& window : by_journeys_) window = composed(window, step, n);
  by_journeys_.push_back(step);
  return close_window(by_journeys_, *model.diameter, n);
}

void ConnectivityWindow::write(Key& key, const std::vector<int>& order) const {
  for (const auto* windows : {&by_paths_, &by_journeys_}) {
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

}  // namespace histree::networks
