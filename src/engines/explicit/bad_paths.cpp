#include "engines/explicit/bad_paths.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace histree {
namespace {

constexpr StateId no_way = std::numeric_limits<StateId>::max();
/// A shortest path may need a copy of the graph for each of its edges.
constexpr std::size_t most_visits = 20'000'000;

}  // namespace

BadPaths::BadPaths(const StateGraph& graph)
    : graph_(graph), first_tail_(graph.size() + 1), longest_(graph.size(), none) {
  std::vector<bool> bad(graph.size());
  for (StateId s = 0; s < graph.size(); ++s) {
    bad[s] = graph.bad(s);
    for (const StateId head : graph.successors(s)) ++first_tail_[head];
  }
  std::partial_sum(first_tail_.begin(), first_tail_.end(), first_tail_.begin());
  tails_.resize(first_tail_.back());
  for (StateId s = graph.size(); s-- > 0;) {
    for (const StateId head : graph.successors(s)) tails_[--first_tail_[head]] = s;
  }

  // Among the states that can reach a bad one, settle each after its successors. The rest reach a cycle.
  toward_bad_ = toward(bad);
  const auto live = [&](StateId s) { return bad[s] || toward_bad_[s] != no_way; };
  std::vector<StateId> waiting(graph.size());
  std::vector<StateId> ready;
  for (StateId s = 0; s < graph.size(); ++s) {
    if (!live(s)) continue;
    longest_[s] = unbounded;
    waiting[s] = std::ranges::count_if(graph.successors(s), live);
    if (waiting[s] == 0) ready.push_back(s);
  }
  for (std::size_t i = 0; i < ready.size(); ++i) {
    const StateId s = ready[i];
    longest_[s] = 0;
    for (const StateId head : graph.successors(s)) longest_[s] = std::max(longest_[s], longest_[head] + 1);
    for (const StateId tail : predecessors(s)) {
      if (--waiting[tail] == 0) ready.push_back(tail);
    }
  }
  best_start_ = std::max_element(longest_.begin(), longest_.begin() + graph.starts()) - longest_.begin();
}

std::vector<StateId> BadPaths::toward(const std::vector<bool>& targets) const {
  std::vector<StateId> next(graph_.size(), no_way);
  std::vector<StateId> queue;
  for (StateId s = 0; s < graph_.size(); ++s) {
    if (targets[s]) queue.push_back(s);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const StateId tail : predecessors(queue[i])) {
      if (next[tail] != no_way) continue;
      next[tail] = queue[i];
      if (!targets[tail]) queue.push_back(tail);
    }
  }
  return next;
}

Path BadPaths::long_path(int length) const {
  Path path = {best_start_};
  while (longest_[path.back()] == unbounded ? std::ssize(path) <= length : longest_[path.back()] > 0)
    path.push_back(
        std::ranges::max(graph_.successors(path.back()), {}, [&](StateId s) { return longest_[s]; }));
  while (!graph_.bad(path.back())) path.push_back(toward_bad_[path.back()]);
  return path;
}

Path BadPaths::shortest_path(int length) const {
  struct Visit {
    StateId state;
    StateId before;  ///< its index in the layer above
  };
  // Layer t holds the states that a path of exactly t edges reaches, and that lead to a bad one late enough.
  std::vector<std::vector<Visit>> layers(1);
  for (StateId s = 0; s < graph_.starts(); ++s) layers[0].push_back({s, 0});
  const auto is_bad = [&](const Visit& visit) { return graph_.bad(visit.state); };
  std::vector<std::size_t> last_layer(graph_.size());
  std::size_t visits = 0;
  while (std::ssize(layers) <= length || std::ranges::none_of(layers.back(), is_bad)) {
    if ((visits += layers.back().size()) > most_visits + 8 * std::size_t{graph_.size()})
      return long_path(length);
    const int needed = std::max(0, length - static_cast<int>(layers.size()));
    std::vector<Visit> next;
    for (StateId i = 0; i < layers.back().size(); ++i) {
      for (const StateId head : graph_.successors(layers.back()[i].state)) {
        if (longest_[head] < needed || last_layer[head] == layers.size()) continue;
        last_layer[head] = layers.size();
        next.push_back({head, i});
      }
    }
    layers.push_back(std::move(next));
  }
  Path path(layers.size());
  StateId index = std::ranges::find_if(layers.back(), is_bad) - layers.back().begin();
  for (std::size_t t = layers.size(); t-- > 0; index = layers[t][index].before)
    path[t] = layers[t][index].state;
  return path;
}

std::optional<Path> BadPaths::cycle() const {
  // The greatest set of bad states from each of which another one of the set can be reached.
  std::vector<bool> recurrent(graph_.size());
  for (StateId s = 0; s < graph_.size(); ++s) recurrent[s] = graph_.bad(s) && longest_[s] == unbounded;
  std::vector<StateId> next;
  for (bool changed = true; std::exchange(changed, false);) {
    next = toward(recurrent);
    for (StateId s = 0; s < graph_.size(); ++s) {
      if (!recurrent[s] || next[s] != no_way) continue;
      recurrent[s] = false;
      changed = true;
    }
  }
  StateId s = std::find(recurrent.begin(), recurrent.end(), true) - recurrent.begin();
  if (s == graph_.size()) return {};
  for (std::vector<bool> passed(graph_.size()); !(passed[s] && recurrent[s]); s = next[s]) passed[s] = true;
  Path cycle = {s};
  while (next[cycle.back()] != s) cycle.push_back(next[cycle.back()]);
  return cycle;
}

}  // namespace histree
