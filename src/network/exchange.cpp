#include "network/exchange.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <map>
#include <set>

#include "network/simulator.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// The simulator has one number for an agent's input and its being a leader.
void relabel_for_simulator(std::vector<Network>& networks, std::vector<std::string>& losses) {
  std::set<Input> of_leaders;
  std::map<Input, Input> of_others;
  for (const Network& network : networks) {
    for (const Label& label : network.labels) {
      if (label.leader) {
        of_leaders.insert(label.input);
      } else {
        of_others[label.input] = label.input;
      }
    }
  }
  if (of_leaders.size() > 1) {
    losses.emplace_back(
        "the leaders' inputs are left out, so the history tree differs: all leaders get input 0");
  } else if (!of_leaders.empty() && !of_leaders.contains(0)) {
    losses.push_back(
        fmt::format("a leader's input {} is written as 0, which marks a leader", *of_leaders.begin()));
  }
  if (!of_others.empty() &&
      (of_others.begin()->first < 1 || of_others.rbegin()->first > std::numeric_limits<int>::max())) {
    std::vector<std::string> changes;
    Input rank = 0;
    for (auto& [input, written] : of_others) {
      written = ++rank;
      if (rank <= 5) changes.push_back(rank == 5 ? "…" : fmt::format("{} as {}", input, written));
    }
    losses.push_back(fmt::format("input 0 marks a leader, so other agents' inputs are numbered from 1: {}",
                                 fmt::join(changes, ", ")));
  }
  for (Network& network : networks) {
    for (Label& label : network.labels) label.input = label.leader ? 0 : of_others[label.input];
  }
}

void check_codable(const Step& step, int t, FileFormat code) {
  Count links = 0;
  for (const auto& [from, to, multiplicity] : normalized(step, code == FileFormat::digraph6)) {
    links += multiplicity;
    if (code == FileFormat::graph6 && (from == to || multiplicity > 1)) {
      throw InputError(fmt::format("graph6 cannot hold the {} [{}, {}] of step {}; sparse6 (.s6) can",
                                   from == to ? "loop" : "parallel links", from, to, t));
    }
    if (code == FileFormat::digraph6 && multiplicity > 1) {
      throw InputError(fmt::format(
          "digraph6 cannot hold the parallel links [{}, {}] of step {}; .json and .txt can", from, to, t));
    }
  }
  if (links > most_coded_links) {
    throw InputError(
        fmt::format("step {} has {} links, past the limit of {} in one line", t, links, most_coded_links));
  }
}

void export_graphs(const Network& given, FileFormat code, Exported& file) {
  const bool directed = code == FileFormat::digraph6;
  const auto network = directed ? given : as_undirected(given);
  if (!network) throw InputError("graph6 and sparse6 cannot hold one-way links; digraph6 (.d6) can");
  if (given.directed != directed) {
    file.losses.push_back(
        fmt::format("the network becomes {}directed, with the same messages", directed ? "" : "un"));
  }
  if (std::ranges::any_of(given.labels, [](const Label& label) { return label.input != 0; })) {
    file.losses.emplace_back("the inputs are left out");
  }
  std::vector<int> leaders;
  for (int p = 0; p < given.size(); ++p) {
    if (given.labels[p].leader) leaders.push_back(p);
  }
  if (!leaders.empty()) {
    file.losses.push_back(
        fmt::format("the leaders are left out; name them with --leader {}", fmt::join(leaders, ",")));
  }
  for (int t = 1; t <= std::max<int>(1, network->steps.size()); ++t) {
    const Step step = directed ? arcs(network->step(t), network->directed) : network->step(t);
    check_codable(step, t, code);
    file.content += graph_line(step, network->size(), code) + '\n';
    if (file.content.size() > largest_text) {
      throw InputError(fmt::format("the file would be larger than the limit of {} MiB", largest_text >> 20));
    }
  }
}

bool is_static(const Network& network) {
  return std::ranges::all_of(network.steps, [&](const Step& step) { return step == network.steps[0]; });
}

}  // namespace

Exported export_networks(std::vector<Network> networks, int steps, FileFormat format) {
  Exported file;
  if (std::ranges::any_of(networks, [](const Network& network) { return !network.later_inputs.empty(); })) {
    file.losses.emplace_back("the inputs after time 0 are left out");
  }
  if (format == FileFormat::simulator) {
    relabel_for_simulator(networks, file.losses);
    for (const Network& network : networks) steps = std::max<int>(steps, network.steps.size());
    if (networks[0].directed &&
        std::ranges::all_of(networks, [](const Network& n) { return as_undirected(n).has_value(); })) {
      file.losses.emplace_back("no link is one-way, so the file reads as an undirected network");
    }
    if (networks.size() > 1) {
      file.losses.push_back(fmt::format("the networks stand side by side as one, the second from agent {} on",
                                        networks[0].size()));
    }
    if (const std::vector<int> number = simulator_numbers(networks); !std::ranges::is_sorted(number)) {
      file.losses.push_back(
          fmt::format("the simulator needs the leaders first, so the agents become, in order: {}",
                      fmt::join(number, " ")));
    }
    file.content = simulator_text(networks, steps);
    return file;
  }
  if (networks.size() > 1) {
    if (!std::ranges::all_of(networks, is_static)) {
      throw InputError(
          "a line holds one step, so a file holds one dynamic network; choose it with --network 1 or 2");
    }
    for (Network& network : networks) network.steps.resize(1);
    file.losses.emplace_back("each of the static networks is one line");
  }
  for (const Network& network : networks) export_graphs(network, format, file);
  return file;
}

Network with_leaders(Network network, const std::vector<int>& leaders) {
  if (leaders.empty()) return network;
  for (Label& label : network.labels) label.leader = false;
  for (const int leader : leaders) {
    require_range(leader, "--leader", 0, network.size() - 1);
    network.labels[leader].leader = true;
  }
  return network;
}

}  // namespace histree
