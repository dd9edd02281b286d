#include "engines/explicit/protocols/windows.hpp"

#include <absl/container/flat_hash_map.h>

#include <array>
#include <numeric>

#include "engines/core/connectivity_window.hpp"
#include "network/restrictions.hpp"
#include "protocols/table.hpp"

namespace histree::protocols {
namespace {

using networks::ConnectivityWindow;

bool diameter_binds(const Model& model, int n) {
  return model.diameter && *model.diameter < model.tau * (n - 1);
}

class NoWindows : public Windows {
 public:
  int after(int /*window*/, int /*step*/) override { return 0; }
  int put_in_order(int /*window*/, std::span<const Word> /*agents*/, std::vector<int>& /*order*/) override {
    return 0;
  }
  std::size_t size() const override { return 1; }
};

/// Window k > 0 says that step k − 1 is the one of a static network.
class StaticWindows : public Windows {
 public:
  StaticWindows(Model model, int n, const std::vector<Step>& steps)
      : model_(std::move(model)), n_(n), steps_(steps) {}

  int after(int window, int step) override {
    return (window > 0 ? window == step + 1 : repeatable(steps_[step], n_, model_)) ? step + 1 : -1;
  }
  int put_in_order(int window, std::span<const Word> /*agents*/, std::vector<int>& order) override {
    std::iota(order.begin(), order.end(), 0);
    return window;
  }
  std::size_t size() const override { return steps_.size() + 1; }

 private:
  Model model_;
  int n_;
  const std::vector<Step>& steps_;
};

/// The last steps themselves, for more agents than a ConnectivityWindow holds.
class RecentSteps : public Windows {
 public:
  RecentSteps(Model model, int n, const std::vector<Step>& steps)
      : model_(std::move(model)), n_(n), steps_(steps) {
    model_.leaders = 0;
    windows_.add({});
  }

  int after(int window, int step) override {
    if (const auto known = next_.find({window, step}); known != next_.end()) return known->second;
    std::vector<int> recent = windows_[window];
    recent.push_back(step);
    Network network{.labels = std::vector<Label>(n_), .directed = model_.directed};
    for (const int i : recent) network.steps.push_back(steps_[i]);
    if (std::ssize(recent) > steps_to_remember(model_, n_)) recent.erase(recent.begin());
    return next_[{window, step}] = departure(network, model_, 0) ? -1 : windows_.add(std::move(recent));
  }
  int put_in_order(int window, std::span<const Word> /*agents*/, std::vector<int>& order) override {
    std::iota(order.begin(), order.end(), 0);
    return window;
  }
  std::size_t size() const override { return windows_.size(); }

 private:
  Model model_;
  int n_;
  const std::vector<Step>& steps_;
  Table<std::vector<int>> windows_;
  absl::flat_hash_map<std::pair<int, int>, int> next_;
};

/// Remembers only who has reached whom in the last steps. Under τ in an undirected network, that is a chain
/// of partitions of the agents.
class ReachWindows : public Windows {
 public:
  ReachWindows(Model model, int n, const std::vector<Step>& steps)
      : model_(std::move(model)), n_(n), steps_(steps), kinds_(steps.size(), unknown) {
    if (!diameter_binds(model_, n)) model_.diameter.reset();
    windows_.add({});
  }

  int after(int window, int step) override {
    // Two steps that turn the empty window into the same one act alike on every window, and so share a cache
    // entry.
    if (kinds_[step] == unknown) kinds_[step] = added(0, step);
    if (window == 0 || kinds_[step] < 0) return kinds_[step];
    const auto [next, is_new] = next_.try_emplace({window, kinds_[step]});
    if (is_new) next->second = added(window, step);
    return next->second;
  }

  int put_in_order(int window, std::span<const Word> agents, std::vector<int>& order) override {
    const std::vector<ConnectivityWindow::Reach> relations = windows_[window].relations();
    const auto colours = refined_colours(relations, agents);
    // Agents that colour refinement does not tell apart are ordered by whom they reach.
    const auto earlier = [&](int p, int q) {
      if (colours[p] != colours[q]) return colours[p] < colours[q];
      for (const ConnectivityWindow::Reach relation : relations) {
        const auto [ours, theirs] =
            std::pair(ConnectivityWindow::row(relation, p), ConnectivityWindow::row(relation, q));
        if (ours != theirs) return ours < theirs;
      }
      return p < q;
    };
    for (auto first = order.begin(), last = first; first != order.end(); first = last) {
      last = std::find_if(first, order.end(), [&](int p) { return agents[p] != agents[*first]; });
      std::sort(first, last, earlier);
    }
    return windows_.add(windows_[window].renamed(order));
  }

  std::size_t size() const override { return windows_.size(); }

 private:
  static constexpr int unknown = -2;
  using Colours = std::array<std::uint64_t, networks::most_agents>;

  struct WindowHash {
    std::size_t operator()(const ConnectivityWindow& window) const {
      Hash hash;
      for (const ConnectivityWindow::Reach relation : window.relations())
        hash << static_cast<std::int64_t>(relation);
      return hash.value();
    }
  };

  int added(int window, int step) {
    ConnectivityWindow next = windows_[window];
    const bool allowed =
        next.add(ConnectivityWindow::reach_of(steps_[step], n_, model_.directed), n_, model_);
    return allowed ? windows_.add(std::move(next)) : -1;
  }

  /// Two rounds of colour refinement. The hashes only choose an order, and prove nothing equal.
  Colours refined_colours(const std::vector<ConnectivityWindow::Reach>& relations,
                          std::span<const Word> agents) const {
    Colours colours{};
    std::ranges::copy(agents, colours.begin());
    for (int round = 0; round < 2; ++round) {
      Colours next{};
      for (int p = 0; p < n_; ++p) {
        for (int q = 0; q < n_; ++q) {
          Hash hash;
          hash << static_cast<std::int64_t>(colours[q]) << (p == q ? 1 : 0);
          for (const ConnectivityWindow::Reach relation : relations)
            hash << (ConnectivityWindow::row(relation, p) >> q & 1) * 2 +
                        (ConnectivityWindow::row(relation, q) >> p & 1);
          next[p] += hash.value();
        }
      }
      colours = next;
    }
    return colours;
  }

  Model model_;
  int n_;
  const std::vector<Step>& steps_;
  std::vector<int> kinds_;  ///< for each step, what it makes of the empty window
  Table<ConnectivityWindow, WindowHash> windows_;
  absl::flat_hash_map<std::pair<int, int>, int> next_;
};

}  // namespace

int steps_to_remember(const Model& model, int n) {
  if (model.is_static) return 1;
  return std::max({model.tau, diameter_binds(model, n) ? *model.diameter : 1, model.interval}) - 1;
}

std::unique_ptr<Windows> windows_for(const Model& model, int n, const std::vector<Step>& steps) {
  if (model.is_static) return std::make_unique<StaticWindows>(model, n, steps);
  // A diameter of 1 leaves nothing to remember, but still rules out steps.
  if (steps_to_remember(model, n) == 0 && !diameter_binds(model, n)) return std::make_unique<NoWindows>();
  if (n > networks::most_agents) return std::make_unique<RecentSteps>(model, n, steps);
  return std::make_unique<ReachWindows>(model, n, steps);
}

}  // namespace histree::protocols
