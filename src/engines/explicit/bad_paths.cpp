#include "engines/explicit/bad_paths.hpp"

#include <algorithm>
#include <utility>

namespace histree {
namespace {

constexpr StateId no_state = std::numeric_limits<StateId>::max();
/// shortest_path() unrolls the graph once for each edge of the path, so its memory needs a cap.
constexpr std::size_t most_visits = 20'000'000;

int one_more(int length) {
  return length == BadPaths::none || length == BadPaths::unbounded ? length : length + 1;
}

}  // namespace

// Tarjan's algorithm finds the strongly connected components, each after all that it leads to. It follows
// edges forward only, so the graph needs no reversed copy.
BadPaths::BadPaths(const StateGraph& graph) : graph_(graph), longest_(graph.size(), unseen) {
  struct Frame {
    StateId state;
    int place;    ///< on the stack of open states
    int lowest;   ///< the least place that it reaches
    int longest;  ///< by way of finished components, from it and from the open states after it
    bool cyclic;
    bool exits;  ///< an edge leads from those states to a finished component
    const StateId *next, *end;
  };
  // Until a state's component is finished, longest_ holds its place in this form.
  const auto as_open = [](int place) { return unseen - 1 - place; };
  std::vector<Frame> frames;
  std::vector<StateId> open;
  const auto enter = [&](StateId s) {
    const int place = static_cast<int>(open.size());
    const auto heads = graph.successors(s);
    longest_[s] = as_open(place);
    open.push_back(s);
    frames.push_back(
        {s, place, place, graph.bad(s) ? 0 : none, false, false, heads.data(), heads.data() + heads.size()});
  };
  for (StateId root = 0; root < graph.size(); ++root) {
    if (longest_[root] == unseen) enter(root);
    while (!frames.empty()) {
      Frame& frame = frames.back();
      for (int found = 0; frame.next != frame.end && (found = longest_[*frame.next]) != unseen;
           ++frame.next) {
        frame.longest = std::max(frame.longest, found >= none ? one_more(found) : none);
        frame.exits = frame.exits || found >= none;
        if (found >= none) continue;
        frame.cyclic = true;
        frame.lowest = std::min(frame.lowest, as_open(found));
      }
      if (frame.next != frame.end) {
        enter(*frame.next);
        continue;
      }
      const Frame done = frame;
      frames.pop_back();
      if (done.lowest < done.place) {
        frames.back().lowest = std::min(frames.back().lowest, done.lowest);
        frames.back().longest = std::max(frames.back().longest, done.longest);
        frames.back().exits = frames.back().exits || done.exits;
        continue;
      }
      for (; std::ssize(open) > done.place; open.pop_back()) {
        longest_[open.back()] = done.cyclic && done.longest != none ? unbounded : done.longest;
        if (!done.cyclic || !graph.bad(open.back())) continue;
        recurrent_ = std::min(recurrent_.value_or(no_state), open.back());
        if (!done.exits) in_bottom_ = std::min(in_bottom_.value_or(no_state), open.back());
      }
    }
  }
  best_start_ = std::max_element(longest_.begin(), longest_.begin() + graph.starts()) - longest_.begin();
}

Path BadPaths::shortest_way(StateId from, const std::function<bool(StateId)>& is_goal) const {
  std::vector<StateId> before(graph_.size(), no_state);
  std::vector<StateId> queue = {from};
  for (std::size_t i = 0;; ++i) {
    for (const StateId head : graph_.successors(queue.at(i))) {
      if (is_goal(head)) {
        Path way = {head};
        for (StateId s = queue[i]; s != from; s = before[s]) way.push_back(s);
        return {way.rbegin(), way.rend()};
      }
      if (before[head] != no_state || longest_[head] == none) continue;
      before[head] = queue[i];
      queue.push_back(head);
    }
  }
}

Path BadPaths::long_path(int length) const {
  Path path = {best_start_};
  while (longest_[path.back()] == unbounded ? std::ssize(path) <= length : longest_[path.back()] > 0)
    path.push_back(
        std::ranges::max(graph_.successors(path.back()), {}, [&](StateId s) { return longest_[s]; }));
  if (graph_.bad(path.back())) return path;
  const Path rest = shortest_way(path.back(), [&](StateId s) { return graph_.bad(s); });
  path.insert(path.end(), rest.begin(), rest.end());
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

std::optional<Path> BadPaths::cycle_through(std::optional<StateId> state) const {
  if (!state) return {};
  Path cycle = shortest_way(*state, [&](StateId s) { return s == state; });
  std::rotate(cycle.begin(), cycle.end() - 1, cycle.end());
  return cycle;
}

}  // namespace histree
