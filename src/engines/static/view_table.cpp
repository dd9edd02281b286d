#include "engines/static/view_table.hpp"

#include <algorithm>
#include <numeric>

namespace histree::statics {

Inboxes::Inboxes(const Network& network, Awareness awareness)
    : labels_(network.labels), first_(network.size() + 1) {
  Traffic step = traffic(network.step(1), network.size(), network.directed, awareness);
  outdegree_ = std::move(step.outdegree);
  for (const Delivery& delivery : step.deliveries) ++first_[delivery.to];
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  deliveries_.resize(step.deliveries.size());
  for (const Delivery& delivery : step.deliveries) deliveries_[--first_[delivery.to]] = delivery;
}

int Inboxes::diameter() const {
  int greatest = 0;
  std::vector<int> distance(size());
  std::vector<int> queue(size());
  for (int p = 0; p < size(); ++p) {
    std::ranges::fill(distance, -1);
    distance[p] = 0;
    queue.assign(1, p);
    for (int i = 0; i < std::ssize(queue) && std::ssize(queue) < size(); ++i) {
      for (const Delivery& delivery : of(queue[i])) {
        if (distance[delivery.from] >= 0) continue;
        distance[delivery.from] = distance[queue[i]] + 1;
        queue.push_back(delivery.from);
      }
    }
    greatest = std::max(greatest, distance[queue.back()]);
  }
  return greatest;
}

void ViewTable::clear() {
  entries_.assign(1, {});
  numbers_.clear();
}

bool ViewTable::describe_child(const Inboxes& network, const Nodes& nodes, int p) {
  if (nodes[p] == foreign) return false;
  key_.clear();
  key_ << nodes[p];
  if (nodes[p] == root) {
    key_ << network.label(p);
    return true;
  }
  red_.clear();
  for (const Delivery& delivery : network.of(p)) {
    if (nodes[delivery.from] == foreign) return false;
    red_.push_back({nodes[delivery.from], delivery.multiplicity, delivery.tag});
  }
  gather(red_);
  key_ << network.outdegree(p);
  for (const RedEdge& edge : red_) key_ << edge.from << edge.multiplicity << edge.tag;
  return true;
}

void ViewTable::descend(const Inboxes& network, Nodes& nodes, std::optional<int> owner) {
  next_.assign(network.size(), foreign);
  for (int p = 0; p < network.size(); ++p) {
    if (!describe_child(network, nodes, p)) continue;
    if (!owner) {
      if (const auto found = numbers_.find(key_.bytes()); found != numbers_.end()) next_[p] = found->second;
      continue;
    }
    const auto [found, added] = numbers_.try_emplace(key_.bytes(), size());
    next_[p] = found->second;
    if (!added) continue;
    auto& children = entries_[nodes[p]].children;
    if (const auto free = std::ranges::find(children, foreign); free != children.end()) *free = next_[p];
    entries_.push_back({*owner});
  }
  nodes.swap(next_);
}

std::optional<int> ViewTable::owner_of_sibling(int node, int child) const {
  if (node == foreign) return {};
  for (const int other : entries_[node].children) {
    if (other != foreign && other != child) return entries_[other].owner;
  }
  return {};
}

}  // namespace histree::statics
