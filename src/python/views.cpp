// Levels and views. Reading a link makes a search branch, so nothing is read until Python asks.
#include <algorithm>

#include "python/binding.hpp"

namespace histree::python {
namespace {

using LentLevel = Lent<Level>;
using LentView = Lent<OpenView>;

int among(int nodes, int v, const char* level) {
  if (v >= 0 && v < nodes) return v;
  throw std::out_of_range(std::string(level) + " has " + std::to_string(nodes) + " node(s), and no node " +
                          std::to_string(v));
}

int node_of(const LentLevel& level, int v) { return among(level->size(), v, "this level"); }

template <class Describe>
nb::tuple red_edges(const LentLevel& level, int v, Describe describe) {
  // A level orders the edges from one node by their tags, but red() shows none and must be sorted without
  // them.
  const auto red = level->red(node_of(level, v));
  std::vector<RedEdge> sorted(red.begin(), red.end());
  std::ranges::sort(sorted);
  nb::list edges;
  for (const RedEdge& edge : sorted) edges.append(describe(edge));
  return nb::tuple(edges);
}

/// Nothing if the reader meets the end of levels that are only the upper part of a view.
template <class Read>
auto unless_going_on(Read read) -> decltype(read()) try {
  return read();
} catch (const OpenView::GoesOn&) {
  return {};
}

}  // namespace

void bind_views(nb::module_& module) {
  const nb::arg node("v");
  nb::class_<LentLevel>(module, "Level", "One level of a view, with the edges that enter it from above.")
      .def("__len__", [](const LentLevel& level) { return level->size(); })
      .def(
          "__eq__", [](const LentLevel& level, const LentLevel& other) { return *level == *other; },
          nb::is_operator())
      .def(
          "above", [](const LentLevel& level) { return level->above(); },
          "The number of nodes in the level above.")
      .def(
          "non_branching", [](const LentLevel& level) { return level->non_branching(); },
          "Whether every node above has exactly one child. Node v is then the child of node v.")
      .def(
          "parent", [](const LentLevel& level, int v) { return level->parent(node_of(level, v)); }, node,
          "The node above that v hangs from.")
      .def(
          "leader", [](const LentLevel& level, int v) { return level->label(node_of(level, v)).leader; },
          node, "Whether the agents of v are leaders.")
      .def(
          "input", [](const LentLevel& level, int v) { return level->label(node_of(level, v)).input; }, node,
          "The input of the agents of v.")
      .def(
          "outdegree", [](const LentLevel& level, int v) { return level->outdegree(node_of(level, v)); },
          node, "How many messages each agent of v sent in this step, if it knows.")
      .def(
          "multiplicity",
          [](const LentLevel& level, int u, int v) {
            return level->multiplicity(among(level->above(), u, "the level above"), node_of(level, v));
          },
          nb::arg("u"), node, "How many messages each agent of v heard from the node u above.")
      .def(
          "red",
          [](const LentLevel& level, int v) {
            return red_edges(level, v,
                             [](const RedEdge& edge) { return std::pair(edge.from, edge.multiplicity); });
          },
          node, "The red edges into v, as sorted pairs of a node above and a multiplicity.")
      .def(
          "tags",
          [](const LentLevel& level, int v) {
            return red_edges(level, v, [](const RedEdge& edge) { return edge.tag; });
          },
          node, "For each of red(v): its port, or the sender's outdegree under early awareness, or 0.")
      .attr("__hash__") = nb::none();

  nb::class_<LentView>(module, "OpenView")
      .def("level",
           [](const LentView& view, std::size_t t) {
             return unless_going_on([&]() -> std::optional<LentLevel> {
               if (!view->levels.has(t)) return {};
               return LentLevel{&view->levels[t], view.loan};
             });
           })
      .def("size", [](const LentView& view) {
        return unless_going_on([&] { return std::optional(view->levels.size()); });
      });
}

}  // namespace histree::python
