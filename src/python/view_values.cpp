// Views as values. _views.py checks the arguments, and gives these operations the form that users see.
#include "python/view_values.hpp"

#include "protocols/bits.hpp"
#include "protocols/view_value.hpp"

namespace histree::python {
namespace {

using protocols::ViewValue;
/// A node's parent, whether it is a leader's, its input, its outdegree and its red edges.
using ListedNode = std::tuple<int, bool, Input, Count, std::vector<std::pair<int, Count>>>;

/// The levels of a view, which it lends for as long as it lives.
struct SpelledView {
  std::shared_ptr<const View> view;
};

ViewValue view_from_list(const std::vector<ListedNode>& listed) {
  std::vector<Node> nodes;
  for (const auto& [parent, leader, input, outdegree, red] : listed) {
    Node& node = nodes.emplace_back(Node{parent, {leader, input}, outdegree});
    for (const auto& [from, multiplicity] : red) node.red.push_back({from, multiplicity});
  }
  return ViewValue::from_list(nodes);
}

std::vector<ListedNode> listed_view(const ViewValue& view) {
  std::vector<ListedNode> listed;
  for (const Node& node : view.listed()) {
    std::vector<std::pair<int, Count>> red;
    red.reserve(node.red.size());
    for (const RedEdge& edge : node.red) red.emplace_back(edge.from, edge.multiplicity);
    listed.emplace_back(node.parent, node.label.leader, node.label.input, node.outdegree, std::move(red));
  }
  return listed;
}

ViewValue extended_view(const ViewValue& view, const std::vector<std::pair<ViewValue, Count>>& heard,
                        bool leader, Input input, bool directed, std::optional<Count> outdegree) {
  return view.extended({heard.begin(), heard.end()}, {leader, input, {.directed = directed}, outdegree});
}

/// The index, the nodes and the ratios. Python reads hexadecimal numbers of any length.
std::optional<std::tuple<int, std::vector<ViewValue>, std::vector<std::string>>> suitable_level_of(
    const ViewValue& view, bool stretched) {
  auto level = view.suitable_level(stretched ? protocols::Strands::stretched : protocols::Strands::even);
  if (!level) return {};
  std::vector<std::string> ratios;
  ratios.reserve(level->ratios.size());
  for (const Integer& ratio : level->ratios) ratios.push_back(ratio.str(0, std::ios::hex));
  return std::tuple(level->index, std::move(level->nodes), std::move(ratios));
}

}  // namespace

void bind_view_values(nb::module_& module) {
  nb::class_<SpelledView>(module, "SpelledView")
      .def("size", [](const SpelledView& spelled) { return spelled.view->levels.size(); })
      .def(
          "level",
          [](const SpelledView& spelled, std::size_t t) -> std::optional<Lent<Level>> {
            if (t >= spelled.view->levels.size()) return {};
            return Lent<Level>{&spelled.view->levels[t], spelled.view};
          },
          nb::keep_alive<0, 1>());

  nb::class_<ViewValue>(module, "ViewValue")
      .def_static("initial",
                  [](bool leader, Input input) {
                    return ViewValue::initial({leader, input});
                  })
      .def_static(
          "all",
          [](bool leader, Input input, bool directed, int height, int degree,
             const std::vector<Input>& inputs, bool leaders) {
            return ViewValue::all({leader, input, {.directed = directed}}, height, {degree, inputs, leaders});
          })
      .def_static("from_list", view_from_list)
      .def("extended", extended_view, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
      .def("last", &ViewValue::last)
      .def("suitable_level", suitable_level_of)
      .def("height", &ViewValue::height)
      .def("nodes", &ViewValue::nodes)
      .def("label", [](const ViewValue& view) { return std::pair(view.label().leader, view.label().input); })
      .def("outdegree", &ViewValue::outdegree)
      .def("parent", &ViewValue::parent)
      .def("heard",
           [](const ViewValue& view) {
             const auto heard = view.heard();
             return std::vector<std::pair<ViewValue, Count>>(heard.begin(), heard.end());
           })
      .def("spelled_out",
           [](const ViewValue& view) { return SpelledView{std::make_shared<View>(view.spelled_out())}; })
      .def("listed", listed_view)
      .def("bits", protocols::bits<ViewValue>)
      .def("__repr__", &ViewValue::text)
      .def("__hash__", &ViewValue::hash)
      .def(
          "__eq__", [](const ViewValue& view, const ViewValue& other) { return view == other; },
          nb::is_operator())
      .def(
          "__lt__", [](const ViewValue& view, const ViewValue& other) { return view < other; },
          nb::is_operator());
}

}  // namespace histree::python
