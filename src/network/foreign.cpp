#include "network/foreign.hpp"

#include <fmt/format.h>

#include "support/decoder.hpp"

namespace histree {

void refuse_foreign(const Text& text) {
  const std::string content = '\n' + lower_case(trimmed(text.content));
  const auto has = [&](const char* part) { return content.find(part) != std::string::npos; };
  const auto refuse_if = [&](bool seen, const char* format, const char* reader) {
    if (!seen) return;
    throw InputError(fmt::format(
        "{}: this looks like {}, which histree does not read. In Python, load it with {} and give the graphs "
        "to histree.Network.from_networkx; or save it as an edge list with the header source,target,time",
        text.name, format, reader));
  };
  refuse_if(has("<graphml"), "GraphML", "networkx.read_graphml");
  refuse_if(has("<gexf"), "GEXF", "networkx.read_gexf");
  if (has("\"agents\"") || has("\"results\"")) return;
  refuse_if(has("\"nodes\"") && has("\"adjacency\""), "adjacency JSON", "networkx.adjacency_graph");
  refuse_if(has("\"nodes\"") && (has("\"links\"") || has("\"edges\"")), "node-link JSON",
            "networkx.node_link_graph");
  refuse_if((has("\ngraph") || has("\ndigraph") || has("\nstrict ")) && has("{") && (has("--") || has("->")),
            "Graphviz DOT", "networkx.nx_pydot.read_dot");
  refuse_if((has("\ngraph [") || has("\ngraph\n[")) && has("node"), "GML", "networkx.read_gml");
  refuse_if(has("\n*vertices"), "Pajek", "networkx.read_pajek");
  refuse_if(has("\n%%matrixmarket"), "Matrix Market", "scipy.io.mmread");
}

}  // namespace histree
