#include "properties/faults/staged_epoch.hpp"

#include <algorithm>
#include <numeric>

#include "protocols/answers/congested_audited.hpp"

namespace histree::protocols::probing {
namespace {

void add_path(Step& links, const std::vector<int>& agents) {
  for (std::size_t i = 1; i < agents.size(); ++i) links.push_back({agents[i - 1], agents[i]});
}

}  // namespace

std::vector<int> agents_from(int first, int last) {
  std::vector<int> agents(last - first + 1);
  std::iota(agents.begin(), agents.end(), first);
  return agents;
}

StagedEpoch::StagedEpoch(int n, int guess) : guess_(guess), network_{.labels = std::vector<Label>(n)} {
  network_.labels[0].leader = true;
  for (int p = 0; p < n; ++p) {
    class_of_.push_back(first_class(p == 0));
    loyal_.insert(p);
  }
  for (int earlier = 2; earlier < guess; earlier *= 2) {
    for (Count t = 0; t < audited::epoch_steps(earlier); ++t) star();
  }
}

void StagedEpoch::split_off(const ClassSet& from, const std::vector<int>& agents) {
  Step across;
  for (const int p : agents) across.push_back({0, p});
  first_step(from, across);
  queries(5);
  for (const int p : agents) class_of_[p] = classes_;
  ++classes_;
}

void StagedEpoch::weigh(const ClassSet& from, const EvenProbe& probe) {
  const auto [u, v, a, c, hub_count] = probe;
  const std::vector<int> of_u = members(u);
  const std::vector<int> of_v = members(v);
  const std::vector<int> hubs(of_u.end() - hub_count, of_u.end());
  const int staying = std::min<int>(of_u.size() - hub_count, of_v.size() * c / a);
  const int served = hubs.empty() ? staying * a / c : static_cast<int>(of_v.size());
  // Each agent of v that is served has c links. The agents of u that stay take a each, and the hubs the rest.
  Step across;
  for (int i = 0; i < served * c; ++i)
    across.push_back({i < staying * a ? of_u[i % staying] : hubs[i % hub_count], of_v[i / c]});
  if (!hubs.empty() && dropped_.empty()) {
    // There is no alarm yet to silence the hubs, so they hide during the query for the greatest count.
    first_step(from, across);
    queries(2);
    query_apart(of_u[0], hubs, guess_);
    drop(hubs);
    queries(2);
    return;
  }
  std::vector<int> victims(of_u.begin() + staying, of_u.end());
  victims.insert(victims.end(), of_v.begin() + served, of_v.end());
  first_step(from, across, victims);
  queries(5);
}

void StagedEpoch::hide_zeros(const ClassSet& from, int agent, int steps) {
  std::vector<int> others = members(class_of_[agent]);
  std::erase(others, agent);
  first_step(from, {{0, agent}});
  queries(3);
  query_apart(agent, others, steps);
  queries(1);
}

void StagedEpoch::star(int centre) {
  Step links;
  for (const int p : loyal_) {
    if (p != centre) links.push_back({centre, p});
  }
  add_step(std::move(links));
}

void StagedEpoch::queries(int count) {
  for (int t = 0; t < count * 2 * guess_; ++t) star();
}

std::vector<int> StagedEpoch::query_apart(int near, const std::vector<int>& hidden, int steps) {
  std::vector<int> path = {near};
  for (auto p = loyal_.rbegin(); std::ssize(path) < steps; ++p) {
    if (*p != near && std::ranges::count(hidden, *p) == 0) path.push_back(*p);
  }
  Step links = {{0, near}, {path.back(), hidden[0]}};
  add_path(links, path);
  for (const int p : loyal_) {
    if (p != 0 && p != hidden[0] && std::ranges::count(path, p) == 0) links.push_back({hidden[0], p});
  }
  for (int t = 0; t < steps; ++t) add_step(links);
  for (int t = steps; t < 2 * guess_; ++t) star();
  return path;
}

void StagedEpoch::drop(const std::vector<int>& agents) {
  for (const int p : agents) {
    loyal_.erase(p);
    dropped_.push_back(p);
  }
}

std::vector<int> StagedEpoch::members(int x) const {
  std::vector<int> agents;
  std::ranges::copy_if(loyal_, std::back_inserter(agents), [&](int p) { return class_of_[p] == x; });
  return agents;
}

void StagedEpoch::first_step(const ClassSet& from, Step across, const std::vector<int>& victims) {
  std::vector<int> inside;
  std::vector<int> outside;
  for (const int p : loyal_) (contains(from, class_of_[p]) ? inside : outside).push_back(p);
  add_path(across, inside);
  add_path(across, outside);
  add_step(std::move(across), victims);
}

void StagedEpoch::add_step(Step links, std::vector<int> victims) {
  if (!dropped_.empty()) {
    if (victims.empty()) victims = {*loyal_.rbegin()};
    add_path(links, dropped_);
    for (const int p : victims) links.push_back({dropped_.back(), p});
    drop(victims);
  }
  network_.steps.push_back(normalized(std::move(links), false));
}

}  // namespace histree::protocols::probing
