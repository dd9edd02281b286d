#include <fmt/format.h>

#include <map>

#include "protocols/views.hpp"
#include "render/figures/figure.hpp"

namespace histree {
namespace {

/// Those of any other node are then the ones below it.
std::vector<std::string> agent_lines(const Figure& figure, int t, int node) {
  std::vector<std::string> lines;
  if (figure.cut_to_view || t < figure.steps) return lines;
  for (int network = 0; network < std::ssize(figure.networks); ++network) {
    const std::string members = figure.members(t, node, network);
    if (members.empty()) continue;
    for (const std::string& line : wrapped(figure.name_of(network, ": ") + members, 8)) lines.push_back(line);
  }
  return lines;
}

}  // namespace

TreeDiagram tree_diagram(const Figure& figure) {
  TreeDiagram diagram;
  if (figure.shows_anonymities()) diagram.nodes[0].anonymity = figure.anonymity(-1, 0);
  std::vector<int> above = {0};
  for (int t = 0; t <= figure.last_level(); ++t) {
    const Level& level = figure.tree->level(t);
    std::vector<int> drawn(level.size());
    for (int v = 0; v < level.size(); ++v) {
      const bool seen = figure.in_view(t, v);
      if (figure.cut_to_view && !seen) continue;
      drawn[v] = static_cast<int>(diagram.nodes.size());
      diagram.nodes.push_back(
          {.parent = above[level.parent(v)],
           .level = t,
           .name = fmt::format("L{}_{}", t, v),
           .leader = level.label(v).leader,
           .fill = figure.fill(level.label(v)),
           .marked = figure.is_marked(t, v),
           .shaded = seen && !figure.cut_to_view,
           .faint = !seen && !figure.agents.empty(),
           .anonymity = figure.shows_anonymities() ? figure.anonymity(t, v) : "",
           .input = figure.new_input(t, v),
           .outdegree = t > 0 && figure.shows_outdegrees() ? std::to_string(level.outdegree(v)) : "",
           .agents = agent_lines(figure, t, v)});
    }
    for (const Bundle& edge : figure.red_edges(t)) {
      if (drawn[edge.to] > 0) diagram.red.push_back({above[edge.from], drawn[edge.to], edge.label});
    }
    above = drawn;
  }
  const auto agree = [](const DiagramNode& node) {
    const std::string first = node.anonymity.substr(0, node.anonymity.find('|'));
    return node.anonymity == first + "|" + first;
  };
  if (figure.cut_to_view && std::ranges::all_of(diagram.nodes, agree)) {
    for (DiagramNode& node : diagram.nodes) node.anonymity.erase(node.anonymity.find('|'));
  }
  return diagram;
}

TreeDiagram corrupted_diagram(const Figure& figure, int network, int agent) {
  const std::vector<Node>& nodes = figure.runs[network].script.initial[agent]->nodes;
  TreeDiagram diagram;
  diagram.nodes[0].name = fmt::format("{}0_{}", "gh"[network], agent);
  for (int v = 0; v < std::ssize(nodes); ++v) {
    const Node& node = nodes[v];
    const bool top = node.parent == protocols::root;
    const int parent = top ? 0 : node.parent + 1;
    diagram.nodes.push_back(
        {.parent = parent,
         .level = diagram.nodes[parent].level + 1,
         .name = fmt::format("{}_{}", diagram.nodes[0].name, v),
         .leader = node.label.leader,
         .fill = figure.fill(node.label),
         .marked = v + 1 == std::ssize(nodes),
         .input = top || nodes[node.parent].label != node.label ? figure.input_text(node.label) : "",
         .outdegree = node.outdegree > 0 ? std::to_string(node.outdegree) : ""});
    std::map<int, Count> heard;
    for (const RedEdge& edge : node.red) heard[edge.from] += edge.multiplicity;
    for (const auto& [from, count] : heard)
      diagram.red.push_back({from + 1, v + 1, count == 1 ? "" : std::to_string(count)});
  }
  return diagram;
}

}  // namespace histree
