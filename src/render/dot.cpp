// A figure as a graph without positions, for Graphviz to lay out.
#include <fmt/format.h>

#include "render/figure.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

/// In a label, a backslash starts an escape and an ampersand an entity.
std::string dot_escaped(const std::string& text) {
  return replaced(printable(text), {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
}

std::string dot_node(const std::string& name, const std::string& text, const std::string& input, Label label,
                     Colour fill, bool marked) {
  return fmt::format("    {} [label=\"{}{}{}\", fillcolor=\"#{:06X}\"{}{}];\n", name, text,
                     input.empty() ? "" : "\\n", input, fill, label.leader ? ", shape=box" : "",
                     marked ? ", penwidth=3" : "");
}

std::string dot_step(const Figure& figure, int network, int t) {
  const std::string prefix = fmt::format("{}{}_", network == 0 ? 'g' : 'h', t);
  const bool repeats = t == figure.listed_steps(network) && t < figure.steps;
  std::string text = fmt::format("  subgraph cluster_{} {{\n    label=\"{}step {}{}\";\n", prefix,
                                 figure.name_of(network, ", "), t, repeats ? " and later" : "");
  for (int p = 0; p < figure.networks[network].size(); ++p) {
    const Label label = figure.networks[network].label(p, t);
    text += dot_node(prefix + std::to_string(p), std::to_string(p), figure.input_text(label), label,
                     figure.fill(label), !figure.agents.empty() && figure.agents[network] == p);
  }
  for (const Bundle& link : figure.links(network, t)) {
    text += fmt::format("    {0}{1} -> {0}{2} [label=\"{3}\"{4}];\n", prefix, link.from, link.to, link.label,
                        figure.has_arrows(network) ? "" : ", dir=none");
  }
  return text + "  }\n";
}

std::string dot_level(const Figure& figure, int t) {
  const Level& level = figure.tree->level(t);
  const auto name = [](int time, int node) { return time < 0 ? "root" : fmt::format("L{}_{}", time, node); };
  std::string text = fmt::format("    L{0} [shape=plain, style=\"\", label=\"L{0}{1}\"];\n", t,
                                 t == figure.parting ? "\\nthe views part" : "");
  if (t > 0) text += fmt::format("    L{} -> L{} [style=invis];\n", t - 1, t);
  std::string rank = fmt::format("    {{ rank=same; L{};", t);
  for (int v = 0; v < level.size(); ++v) {
    text += dot_node(name(t, v), figure.anonymity(t, v), figure.new_input(t, v), level.label(v),
                     figure.in_view(t, v) ? colours::view : colours::white, figure.is_marked(t, v));
    const std::string outdegree =
        fmt::format(R"(, label=" {}", fontcolor="#{:06X}")", level.outdegree(v), colours::blue);
    text += fmt::format("    {} -> {} [dir=none, penwidth=2.4, weight=20{}];\n", name(t - 1, level.parent(v)),
                        name(t, v), t > 0 && figure.shows_outdegrees() ? outdegree : "");
    rank += " " + name(t, v) + ";";
  }
  for (const Bundle& edge : figure.red_edges(t)) {
    text += fmt::format("    {0} -> {1} [label=\"{2}\", color=\"#{3:06X}\", fontcolor=\"#{3:06X}\"];\n",
                        name(t - 1, edge.from), name(t, edge.to), edge.label, colours::red);
  }
  return text + rank + " }\n";
}

}  // namespace

std::string dot_text(const Figure& figure) {
  std::string heading = dot_escaped(figure.title) + "\\l";
  for (const std::string& caption : figure.captions) {
    for (const std::string& line : wrapped(caption, 100)) heading += dot_escaped(line) + "\\l";
  }
  std::string text = fmt::format(
      "digraph histree {{\n  graph [label=\"{}\", labelloc=t, labeljust=l, fontname=Helvetica, color=gray, "
      "ranksep=0.4];\n"
      "  node [shape=ellipse, style=filled, width=0.35, height=0.35, margin=0.02, fontname=Helvetica, "
      "fontsize=11];\n"
      "  edge [arrowsize=0.6, fontname=Helvetica, fontsize=10];\n",
      heading);
  for (int network = 0; figure.shows_networks && network < std::ssize(figure.networks); ++network) {
    for (int t = 1; t <= figure.listed_steps(network); ++t) text += dot_step(figure, network, t);
  }
  if (figure.tree) {
    text += "  subgraph cluster_tree {\n    label=\"history tree\";\n";
    text += dot_node("root", figure.anonymity(-1, 0), "", {},
                     figure.agents.empty() ? colours::white : colours::view, false);
    for (int t = 0; t <= figure.steps; ++t) text += dot_level(figure, t);
    text += "  }\n";
  }
  return text + "}\n";
}

}  // namespace histree
