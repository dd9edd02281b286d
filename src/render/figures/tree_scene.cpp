// Levels are rows. They start close together, and move apart until the labels have room.
#include <algorithm>
#include <limits>

#include "render/figures/tree_diagram.hpp"

namespace histree {
namespace {

constexpr double node_height = 16;

class TreeRows {
 public:
  TreeRows(const TreeDiagram& diagram, const std::vector<double>& room)
      : diagram_(diagram), columns_(tree_columns(diagram)) {
    rows_.resize(std::ranges::max(diagram.nodes, {}, &DiagramNode::level).level + 1);
    for (int v = 0; v < std::ssize(diagram.nodes); ++v) {
      const DiagramNode& node = diagram.nodes[v];
      width_ = std::max(width_, std::ceil(Writing{.text = node.anonymity}.box().width) + 5);
      if (v == 0) continue;
      Row& row = rows_[node.level];
      row.nodes.push_back(v);
      // A black edge is straight, and must pass over the siblings.
      row.height = std::max(row.height, 14 * std::abs(columns_[v] - columns_[node.parent]));
    }
    spacing_ = std::max(52.0, width_ + 22);
    const double least_height = rows_.size() > 6 ? 31 : 42;
    for (const Bundle& edge : diagram.red) {
      Row& row = rows_[diagram.nodes[edge.to].level];
      row.red.push_back(edge);
      // Flat edges are hard to follow.
      row.height =
          std::max({row.height, least_height, 14 + 10 * std::abs(columns_[edge.from] - columns_[edge.to])});
    }
    // Among several labels, it takes room to see whose each is.
    for (Row& row : rows_) {
      if (std::ranges::count(row.red, "", &Bundle::label) + 3 <= std::ssize(row.red)) row.height += 10;
    }
    for (std::size_t t = 0; t < std::min(room.size(), rows_.size()); ++t)
      rows_[t].height = std::max(rows_[t].height, room[t]);
  }

  /// Draws all rows, and heightens the crowded ones for the next try.
  TreeScene draw() {
    TreeScene drawn;
    for (const Row& row : rows_)
      drawn.level_y.push_back((drawn.level_y.empty() ? 0 : drawn.level_y.back()) + std::ceil(row.height));
    level_y_ = drawn.level_y;
    add_node(drawn.scene, 0);
    for (int t = 0; t < std::ssize(rows_); ++t) {
      const Scene row = row_scene(t);
      if (row.crowded) rows_[t].height *= 1.3;
      drawn.scene.add(row, {});
    }
    list_agents(drawn.scene);
    name_levels(drawn.scene);
    return drawn;
  }

  void widen() { spacing_ = std::ceil(spacing_ * 1.4); }

 private:
  /// A level, with the edges that enter it.
  struct Row {
    std::vector<int> nodes;
    std::vector<Bundle> red;
    double height = 25;
  };

  Shape shape(int v) const {
    const DiagramNode& node = diagram_.nodes[v];
    return {.centre = {columns_[v] * spacing_, v == 0 ? 0 : level_y_[node.level]},
            .width = width_,
            .height = node_height,
            .square = node.leader,
            .fill = node.fill,
            .bold = node.marked,
            .shaded = node.shaded,
            .name = node.name};
  }

  void add_node(Scene& scene, int v) const {
    const Shape& node = scene.shapes.emplace_back(shape(v));
    const std::string& text = diagram_.nodes[v].anonymity;
    if (!text.empty()) scene.writings.push_back({.at = node.centre, .text = text, .owner = node.name});
  }

  /// 1 if the node's siblings leave more room on its right, and otherwise −1.
  int roomier_side(int v) const {
    const DiagramNode& node = diagram_.nodes[v];
    double left = std::numeric_limits<double>::max();
    double right = left;
    for (const int w : rows_[node.level].nodes) {
      if (w == v || diagram_.nodes[w].parent != node.parent) continue;
      double& room = columns_[w] < columns_[v] ? left : right;
      room = std::min(room, std::abs(columns_[w] - columns_[v]));
    }
    return right >= left ? 1 : -1;
  }

  /// Straight, or as an S where that would touch a node of the row.
  Curve red_curve(const Bundle& edge, const std::vector<Shape>& nodes) const {
    const Shape tail = shape(edge.from);
    const Shape head = shape(edge.to);
    const DiagramNode& node = diagram_.nodes[edge.to];
    const Point along = head.centre - tail.centre;
    // Beside a black edge, on its roomier side. Only a corrupted view has edges that join other levels.
    const bool irregular = diagram_.nodes[edge.from].level != node.level - 1;
    const double bow = (irregular ? 16 : edge.from == node.parent ? 8 : 0) * roomier_side(edge.to);
    Curve curve = Curve::bowed(tail.centre, head.centre, along.normal() * bow,
                               node.faint ? Pen::unseen_red_edge : Pen::red_edge, true);
    for (int pull = 0; pull < 8 && !irregular && curve.touches(nodes, 2.5); ++pull) {
      const Point toward_middle{-along.x / 32, along.y / 16};
      curve.leave = curve.leave + toward_middle;
      curve.arrive = curve.arrive - toward_middle;
    }
    return curve.between(tail, head);
  }

  Scene row_scene(int t) const {
    Scene scene;
    const Row& row = rows_[t];
    const std::vector<int> above = t == 0 ? std::vector{0} : rows_[t - 1].nodes;
    for (const int v : row.nodes) add_node(scene, v);
    for (const int u : above) scene.shapes.push_back(shape(u));

    for (const Bundle& edge : row.red) scene.curves.push_back(red_curve(edge, scene.shapes));
    for (const int v : row.nodes) {
      const Shape tail = shape(diagram_.nodes[v].parent);
      const Shape head = shape(v);
      scene.curves.push_back(Curve::bowed(tail.centre, head.centre, {}, Pen::black_edge).between(tail, head));
      if (diagram_.nodes[v].shaded)
        scene.curves.push_back(Curve::bowed(tail.centre, head.centre, {}, Pen::view));
    }
    for (const int v : row.nodes) annotate(scene, v);
    for (std::size_t i = 0; i < row.red.size(); ++i) {
      const Curve curve = scene.curves[i];
      if (diagram_.nodes[row.red[i].to].shaded)
        scene.curves.push_back({curve.from, curve.leave, curve.arrive, curve.to, Pen::view_edge});
      scene.label(curve, {.text = row.red[i].label, .colour = colours::red, .backed = true});
    }
    scene.shapes.resize(row.nodes.size());
    return scene;
  }

  /// A new input beside the node, and the outdegree on its black edge.
  void annotate(Scene& scene, int v) const {
    const DiagramNode& node = diagram_.nodes[v];
    const Point centre = shape(v).centre;
    if (const Writing input{.text = node.input, .colour = colours::grey}; !input.text.empty()) {
      const Point beside{(width_ + input.box().width) / 2 + 3, -3};
      scene.place(input, {centre + beside, centre + Point{-beside.x, beside.y}});
    }
    const Shape parent = shape(node.parent);
    scene.label(Curve::bowed(parent.centre, centre, {}, Pen::black_edge).between(parent, shape(v)),
                {.text = node.outdegree, .colour = colours::blue, .bold = true, .backed = true});
  }

  void list_agents(Scene& scene) const {
    if (rows_.empty()) return;
    for (const int v : rows_.back().nodes) {
      Point at = shape(v).centre + Point{0, diagram_.nodes[v].shaded ? 10.0 : 5.0};
      for (const std::string& line : diagram_.nodes[v].agents) {
        at.y += 12;
        scene.writings.push_back({at, line, colours::grey});
      }
    }
  }

  void name_levels(Scene& scene) const {
    const Shape box = scene.bounds();
    const double left = box.corner(-1, 0).x - 4;
    for (std::size_t t = 0; t < rows_.size(); ++t) {
      const double y = level_y_[t];
      scene.curves.push_back(Curve::bowed({left, y}, {box.corner(1, 0).x, y}, {}, Pen::guide));
      scene.writings.push_back(
          {.at = {left - 14, y}, .text = "L", .size = 13, .subscript = std::to_string(t)});
    }
  }

  const TreeDiagram& diagram_;
  std::vector<double> columns_;
  std::vector<Row> rows_;
  std::vector<double> level_y_;
  double width_ = node_height;
  double spacing_ = 0;
};

}  // namespace

TreeScene tree_scene(const TreeDiagram& diagram, const std::vector<double>& room) {
  TreeRows rows(diagram, room);
  TreeScene drawn = rows.draw();
  for (int tries = 1; drawn.scene.crowded && tries <= 9; ++tries) {
    if (tries % 2 == 0) rows.widen();
    drawn = rows.draw();
  }
  return drawn;
}

}  // namespace histree
