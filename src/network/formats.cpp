#include "network/formats.hpp"

#include <fmt/format.h>

#include "network/exchange.hpp"
#include "network/family.hpp"
#include "network/foreign.hpp"
#include "network/graph6.hpp"
#include "network/simulator.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// Each line is one step.
Network parse_graphs(const Text& text) {
  GraphReader reader(text);
  Network network;
  if (!reader.next(network))
    throw InputError(text.name + ": no network in JSON, the simulator's format, graph6 or an edge list");
  std::size_t links = network.steps[0].size();
  for (Network graph; reader.next(graph);) {
    const Lines& lines = reader.lines();
    if (graph.size() != network.size()) {
      lines.fail(fmt::format("{} vertices after {}, but the lines are the steps of one network", graph.size(),
                             network.size()));
    }
    if (graph.directed != network.directed) lines.fail("directed and undirected steps in one network");
    if (network.steps.size() == limits::steps)
      lines.fail(fmt::format("more than the limit of {} steps", limits::steps));
    if ((links += graph.steps[0].size()) > most_coded_links) {
      lines.fail(fmt::format("more than the limit of {} links in one network", most_coded_links));
    }
    network.steps.push_back(graph.steps[0]);
  }
  return network;
}

/// A network, or the first network of a witness.
Network parse_json_network(const Text& text) {
  const Field document = Field::parse(text);
  const auto networks = document.find("steps") ? std::nullopt : document.find("networks");
  if (!networks) return network_from_json(document);
  document.expect_format("histree-witness", 3);
  if (const auto schedule = document.find("schedule")) {
    schedule->fail(
        "the network alone is not this run; replay it with 'histree verify', or take the network "
        "out with 'histree convert --network 1'");
  }
  if (networks->items().empty()) networks->fail("no network");
  return network_from_json(networks->items()[0]);
}

}  // namespace

FileFormat format_of(const Text& text) {
  Lines lines(text);
  // The first line may be a title, and the next may be mistyped.
  for (int i = 0; i < 3; ++i) {
    const auto line = lines.next();
    if (!line) break;
    // In graph6, { and [ stand for 60 and 28 vertices, and a long line without spaces or quotes follows.
    const bool bracket = line->starts_with('{') || line->starts_with('[');
    const bool coded = line->size() > 60 && line->find_first_of("\",: ") == line->npos;
    if ((bracket && !coded) || line->starts_with("/*") || line->starts_with("//") ||
        line->find("\":") != line->npos) {
      return FileFormat::json;
    }
    if ((line->find('(') != line->npos || line->starts_with("entity ")) && resembles_simulator_line(*line))
      return FileFormat::simulator;
  }
  return resembles_edge_list(text) ? FileFormat::edge_list : FileFormat::graph6;
}

Network parse_network(const Text& text, const EdgeLayout& layout) {
  // Its entries would pass for an edge list, and its isolated agents would be lost.
  if (text.content.starts_with("%%MatrixMarket")) refuse_foreign(text);
  return unless_foreign(text, [&] {
    const FileFormat format = layout.columns ? FileFormat::edge_list : format_of(text);
    if (format == FileFormat::edge_list) return parse_edge_list(text, layout);
    if (layout.bin) throw InputError(text.name + ": --bin is for edge lists, and this is none");
    if (format == FileFormat::json) return parse_json_network(text);
    return format == FileFormat::simulator ? parse_simulator(text) : parse_graphs(text);
  });
}

Network load_network(const std::string& operand, const EdgeLayout& layout) {
  if (const auto member = family_member<Family>(operand)) return member->first->network(member->second);
  return parse_network(read_text(operand), layout);
}

}  // namespace histree
