#include <fmt/format.h>
#include <fmt/ranges.h>

#include <nlohmann/json.hpp>
#include <ostream>

#include "cli/common.hpp"
#include "history/minimum_base.hpp"
#include "history/unfolded_view.hpp"
#include "network/exchange.hpp"
#include "network/formats.hpp"
#include "render/text/table.hpp"
#include "support/error.hpp"
#include "support/files.hpp"

namespace histree {
namespace {

constexpr int deepest_structure = 1'000;
constexpr Count most_printed_walks = 100'000;
/// The depth times the agents and links, which bounds the size of a view and of a folded view.
constexpr Count most_printed_edges = 1'000'000;

/// A structure in both of its forms.
struct Printout {
  std::string text;
  Json json = Json::object();
};

std::string label_words(Label label) {
  return fmt::format("{}input {}", label.leader ? "leader, " : "", label.input);
}

std::string tail_words(int from, Count multiplicity) {
  return multiplicity == 1 ? std::to_string(from) : fmt::format("{} (x{})", from, multiplicity);
}

Printout base_printout(const Network& network) {
  const Base base = minimum_base(network);
  Network graph{.labels = base.labels, .steps = {{}}, .directed = true};
  std::vector<std::vector<std::string>> tails(base.size());
  for (const Delivery& arc : base.arcs.deliveries) {
    graph.steps[0].push_back({arc.from, arc.to, arc.multiplicity});
    tails[arc.to].push_back(tail_words(arc.from, arc.multiplicity));
  }
  std::vector<std::vector<int>> fibres(base.size());
  for (int p = 0; p < network.size(); ++p) fibres[base.fibre_of[p]].push_back(p);
  std::vector<std::vector<std::string>> rows = {{"node", "label", "arcs from", "fibre"}};
  for (int v = 0; v < base.size(); ++v) {
    rows.push_back({std::to_string(v), label_words(base.labels[v]),
                    fmt::format("{}", fmt::join(tails[v], ", ")),
                    fmt::format("{}", fmt::join(fibres[v], " "))});
  }
  return {fmt::format("The minimum base, whose fibres are the classes of level {}:\n{}", base.level,
                      aligned(rows)),
          {{"level", base.level}, {"fibres", fibres}, {"base", to_json(graph)}}};
}

/// The levels of a view, or the layers of a folded view, which have no black edges.
Printout levels_printout(const std::vector<Level>& levels, bool black_edges) {
  std::vector<std::vector<std::string>> rows = {{"level", "node", "label", "red edges from"}};
  if (black_edges) rows[0].emplace_back("parent");
  Json json = Json::array();
  for (const Level& level : levels) {
    Json nodes = Json::array();
    for (int v = 0; v < level.size(); ++v) {
      Json node = {
          {"leader", level.label(v).leader}, {"input", level.label(v).input}, {"red", Json::array()}};
      std::vector<std::string> tails;
      for (const RedEdge& edge : level.red(v)) {
        node["red"].push_back({edge.from, edge.multiplicity});
        tails.push_back(tail_words(edge.from, edge.multiplicity));
      }
      rows.push_back({std::to_string(json.size()), std::to_string(v), label_words(level.label(v)),
                      fmt::format("{}", fmt::join(tails, ", "))});
      if (black_edges && !json.empty()) node["parent"] = level.parent(v);
      if (black_edges) rows.back().push_back(json.empty() ? "root" : std::to_string(level.parent(v)));
      nodes.push_back(std::move(node));
    }
    json.push_back(std::move(nodes));
  }
  return {aligned(rows), {{"levels", std::move(json)}}};
}

/// The JSON is a flat list, because readers limit how deep a document may nest.
void print_walks(const Walk& walk, int length, const Json& parent, Printout& printout) {
  Json& nodes = printout.json["nodes"];
  const Json number = nodes.size();
  nodes.push_back({{"leader", walk.label.leader}, {"input", walk.label.input}, {"parent", parent}});
  printout.text += std::string(2 * length, ' ') + label_words(walk.label) + '\n';
  for (const Walk& child : walk.children) print_walks(child, length + 1, number, printout);
}

Printout agent_printout(const std::string& kind, const Network& network, int agent, int depth,
                        const std::string& file) {
  if (depth * (network.size() + std::ssize(network.step(1))) > most_printed_edges) {
    throw InputError(
        fmt::format("{}: the depth times the agents and links is past the limit of {}; lower --depth", file,
                    most_printed_edges));
  }
  if (kind == "view") return levels_printout(HistoryTree(network, depth).view(depth, agent).levels, true);
  const FoldedView folded = folded_view(network, agent, depth);
  if (kind == "folded-view") return levels_printout(folded.layers, false);
  if (count_walks(folded, most_printed_walks + 1) > most_printed_walks) {
    throw InputError(
        fmt::format("{}: at depth {} the tree has more than the limit of {} nodes; lower --depth, or use "
                    "--kind folded-view, which holds the same information",
                    file, depth, most_printed_walks));
  }
  Printout printout;
  print_walks(unravelled(folded).root, 0, nullptr, printout);
  return printout;
}

Network load_static_network(const std::string& file, const std::vector<int>& leaders,
                            const EdgeLayout& layout) {
  Network network = with_leaders(load_network(file, layout), leaders);
  const Model model = fitted({.disconnected = true, .is_static = true}, network);
  const auto change = model.varying_inputs ? "the inputs vary" : departure(network, model, 0);
  if (change)
    throw InputError(fmt::format("{}: these structures are for static networks: {}", file, *change));
  return network;
}

ExitCode print_structure(Call& call) {
  const std::vector<std::string> kinds = {"minimum-base", "yamashita-kameda-view", "folded-view", "view"};
  std::string kind = kinds[0];
  std::optional<int> whose, how_deep;
  std::vector<int> leaders;
  EdgeLayout layout;
  call.parse(Options{{"--kind", "KIND",
                      "minimum-base (the default), yamashita-kameda-view, folded-view or view", into(kind)},
                     {"--agent", "P", "whose view; by default 0", into(whose)},
                     {"--depth", "K", "where the view is truncated; by default 3", into(how_deep)},
                     leader_option(leaders)} +
             layout_options(layout));
  if (std::ranges::count(kinds, kind) == 0) {
    throw InputError(fmt::format("--kind is one of {}, not '{:.40}'{}", fmt::join(kinds, ", "), kind,
                                 suggestion(kind, kinds)));
  }
  if (call.operands.size() != 1) throw InputError("structure takes one FILE");
  const Network network = load_static_network(call.operands[0], leaders, layout);
  Json json = {{"format", "histree-structure"}, {"version", 1}, {"kind", kind}, {"agents", network.size()}};
  Printout printout;
  if (kind == "minimum-base") {
    if (whose || how_deep) {
      throw InputError("the minimum base has no --agent and no --depth; choose a view with --kind");
    }
    printout = base_printout(network);
  } else {
    const int agent = whose.value_or(0), depth = how_deep.value_or(3);
    require_range(agent, "--agent", 0, network.size() - 1);
    require_range(depth, "--depth", 0, deepest_structure);
    printout = agent_printout(kind, network, agent, depth, call.operands[0]);
    printout.text = fmt::format("{} of agent {} at depth {}:\n{}", kind, agent, depth, printout.text);
    json.update({{"agent", agent}, {"depth", depth}});
  }
  json.update(printout.json);
  output_stream() << (call.json ? pretty(json) : printout.text);
  return ExitCode::success;
}

const Register<Command> structure_command(
    {{.name = "structure",
      .summary = "Print the minimum base of a static network, or an agent's view in one of three forms",
      .operands = "FILE",
      .examples = {"histree structure graph.g6",
                   "histree structure graph.g6 --kind folded-view --agent 2 --depth 5"}},
     print_structure});

}  // namespace
}  // namespace histree
