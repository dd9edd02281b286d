#include "engines/minimize.hpp"

#define BLISS_USE_GMP
#if __has_include(<bliss/digraph.hh>)
#include <bliss/digraph.hh>
#else
#include <bliss/graph.hh>
#endif
#undef BLISS_USE_GMP

#include <algorithm>
#include <map>
#include <numeric>

namespace histree {
namespace {

/// bliss 0.73 leaks its tables for component recursion if refinement alone tells all vertices apart.
struct BlissGraph : bliss::Digraph {
  ~BlissGraph() override { p.cr_free(); }
};

/// The numbers that describe an agent, or the links from one agent to another over time. Vertices with equal
/// signatures get the same colour.
using Signature = std::vector<std::int64_t>;

/// The agents in bliss's canonical order. Its graph has a vertex for each agent and one on the way between
/// any two that are ever linked, coloured by their signatures.
std::vector<int> canonical_order(const Network& network, Awareness awareness,
                                 const std::vector<int>& marked) {
  const int n = network.size();
  std::vector<Signature> signatures(n);
  for (int p = 0; p < n; ++p) {
    signatures[p] = {0, network.labels[p].leader ? 0 : 1, network.labels[p].input};
    for (const auto& row : network.later_inputs) signatures[p].push_back(row[p]);
    for (const int agent : marked) signatures[p].push_back(agent == p ? 0 : 1);
  }
  std::map<std::pair<int, int>, Signature> between;
  for (int t = 1; t <= std::ssize(network.steps); ++t) {
    std::vector<Count> ports_used(n);
    for (const auto& [from, to, multiplicity] : arcs(network.step(t), network.directed)) {
      Signature& signature = between[{from, to}];
      signature.insert(signature.end(), {t, ports_used[from], multiplicity});
      if (awareness == Awareness::ports) ports_used[from] += multiplicity;
    }
  }
  for (const auto& [ends, signature] : between) signatures.push_back(signature);
  std::vector<Signature> colours = signatures;
  std::ranges::sort(colours);

  BlissGraph graph;
  for (const Signature& signature : signatures)
    graph.add_vertex(std::ranges::lower_bound(colours, signature) - colours.begin());
  int middle = n;
  for (const auto& [ends, signature] : between) {
    graph.add_edge(ends.first, middle);
    graph.add_edge(middle++, ends.second);
  }
  bliss::Stats unused;
  const unsigned* place = graph.canonical_form(unused, nullptr, nullptr);
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int p) { return std::pair(!network.labels[p].leader, place[p]); });
  return order;
}

/// Names that are easy to read: the leaders, and then breadth first along step 1. `order` breaks all ties.
std::vector<int> readable_names(const Network& network, const std::vector<int>& order) {
  const int n = network.size();
  std::vector<int> rank(n);
  for (int i = 0; i < n; ++i) rank[order[i]] = i;
  std::vector<std::vector<int>> next(n);
  for (const Link& arc : arcs(network.step(1), network.directed)) next[arc.from].push_back(rank[arc.to]);
  std::vector<int> name(n, -1);
  std::vector<int> named;
  const auto give_name = [&](int p) {
    if (name[p] >= 0) return;
    name[p] = static_cast<int>(named.size());
    named.push_back(p);
  };
  for (int i = 0; i < network.leaders(); ++i) give_name(order[i]);
  for (int done = 0, i = 0; done < n; ++done) {
    while (done == std::ssize(named)) give_name(order[i++]);
    std::vector<int>& ranks = next[named[done]];
    std::ranges::sort(ranks);
    for (const int neighbour : ranks) give_name(order[neighbour]);
  }
  return name;
}

}  // namespace

Network with_sorted_links(Network network, Awareness awareness) {
  for (Step& step : network.steps) {
    if (awareness != Awareness::ports) {
      step = normalized(std::move(step), network.directed);
      continue;
    }
    Step links = arcs(step, network.directed);
    std::ranges::stable_sort(links, {}, &Link::from);
    step.clear();
    for (const Link& link : links) {
      if (!step.empty() && step.back().from == link.from && step.back().to == link.to) {
        step.back().multiplicity += link.multiplicity;
      } else {
        step.push_back(link);
      }
    }
  }
  network.directed = network.directed || awareness == Awareness::ports;
  return network;
}

Network canonical(const Network& network, Awareness awareness, std::vector<int>& marked) {
  const Network sorted = with_sorted_links(network, awareness);
  const std::vector<int> name = readable_names(sorted, canonical_order(sorted, awareness, marked));
  for (int& agent : marked) agent = name[agent];
  return with_sorted_links(renamed(sorted, name), awareness);
}

}  // namespace histree
