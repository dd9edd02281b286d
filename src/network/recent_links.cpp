#include "network/recent_links.hpp"

#include <algorithm>
#include <limits>
#include <queue>

namespace histree {

RecentLinks::RecentLinks(int agents, bool directed) : directed_(directed) {
  outward_ = {std::vector<std::map<int, int>>(agents), std::vector<int>(agents)};
  outward_.since[0] = std::numeric_limits<int>::max();
  if (directed) inward_ = outward_;
}

void RecentLinks::add(const Step& step) {
  Step links = arcs(step, directed_);
  outward_.add(links, ++time_);
  if (!directed_) return;
  for (Link& link : links) std::swap(link.from, link.to);
  inward_.add(links, time_);
}

int RecentLinks::connected_since() const {
  const int outward = std::min(time_, std::ranges::min(outward_.since));
  return directed_ ? std::min(outward, std::ranges::min(inward_.since)) : outward;
}

// Dijkstra's algorithm for widest paths, from the heads of the new links only.
void RecentLinks::Paths::add(const Step& arcs, int time) {
  std::priority_queue<std::pair<int, int>> improved;
  const auto offer = [&](int agent, int step) {
    if (step > since[agent]) improved.emplace(since[agent] = step, agent);
  };
  const int oldest = std::ranges::min(since);
  for (const Link& arc : arcs) {
    last_seen[arc.from][arc.to] = time;
    offer(arc.to, std::min(since[arc.from], time));
  }
  while (!improved.empty()) {
    const auto [step, agent] = improved.top();
    improved.pop();
    if (step < since[agent]) continue;
    std::erase_if(last_seen[agent], [&](const auto& link) { return link.second <= oldest; });
    for (const auto& [head, seen] : last_seen[agent]) offer(head, std::min(step, seen));
  }
}

}  // namespace histree
