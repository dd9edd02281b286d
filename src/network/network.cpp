#include "network/network.hpp"

#include <algorithm>

namespace histree {
namespace {

bool first_reaches_all(const Step& links, int agents, bool forward) {
  std::vector<std::vector<int>> next(agents);
  for (const Link& link : links) next[forward ? link.from : link.to].push_back(forward ? link.to : link.from);
  std::vector<bool> seen(agents);
  std::vector<int> reached = {0};
  seen[0] = true;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const int agent : next[reached[i]]) {
      if (seen[agent]) continue;
      seen[agent] = true;
      reached.push_back(agent);
    }
  }
  return std::ssize(reached) == agents;
}

}  // namespace

int Network::leaders() const { return static_cast<int>(std::ranges::count(labels, true, &Label::leader)); }

const Step& Network::step(int t) const {
  static const Step no_links;
  const int listed = static_cast<int>(steps.size());
  if (listed == 0) return no_links;
  if (t <= listed) return steps[t - 1];
  const int cycle = std::clamp(repeat, 1, listed);
  return steps[listed - cycle + (t - listed - 1) % cycle];
}

Label Network::label(int agent, int time) const {
  if (time == 0 || later_inputs.empty()) return labels[agent];
  return {labels[agent].leader, later_inputs[std::min<std::size_t>(time, later_inputs.size()) - 1][agent]};
}

Step arcs(const Step& step, bool directed) {
  if (directed) return step;
  Step both;
  both.reserve(2 * step.size());
  for (const Link& link : step) {
    both.push_back(link);
    if (link.from != link.to) both.push_back({link.to, link.from, link.multiplicity});
  }
  return both;
}

Step normalized(Step step, bool directed) {
  for (Link& link : step) {
    if (!directed && link.from > link.to) std::swap(link.from, link.to);
  }
  std::ranges::sort(step);
  Step joined;
  for (const Link& link : step) {
    if (!joined.empty() && joined.back().from == link.from && joined.back().to == link.to) {
      joined.back().multiplicity += link.multiplicity;
    } else {
      joined.push_back(link);
    }
  }
  return joined;
}

bool connected(const Step& step, int agents, bool directed) {
  const Step links = arcs(step, directed);
  return first_reaches_all(links, agents, true) && (!directed || first_reaches_all(links, agents, false));
}

Network renamed(const Network& network, const std::vector<int>& name) {
  Network result = network;
  for (int p = 0; p < network.size(); ++p) {
    result.labels[name[p]] = network.labels[p];
    for (std::size_t t = 0; t < network.later_inputs.size(); ++t) {
      result.later_inputs[t][name[p]] = network.later_inputs[t][p];
    }
  }
  for (Step& step : result.steps) {
    for (Link& link : step) link = {name[link.from], name[link.to], link.multiplicity};
  }
  return result;
}

}  // namespace histree
