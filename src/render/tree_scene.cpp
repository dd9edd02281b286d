// Levels are rows, and each node stands over the middle of its children, so black edges never cross.
#include <algorithm>
#include <functional>

#include "render/figure.hpp"

namespace histree {
namespace {

constexpr double node_size = 22;

/// The rows of a tree at one spacing. Row 0 is the root, and row t + 1 is L_t.
class TreeRows {
 public:
  TreeRows(const Figure& figure, double spacing)
      : figure_(figure), columns_(tree_columns(*figure.tree)), spacing_(spacing) {}

  /// The nodes of L_t at height 0, and the edges from the level that lies `height` above.
  Scene row(int t, double height) const {
    Scene scene;
    const Level& level = figure_.tree->level(t);
    for (int v = 0; v < level.size(); ++v) scene.shapes.push_back(node(t, v, 0));
    for (int u = 0; u < level.above(); ++u) scene.shapes.push_back(node(t - 1, u, -height));
    const auto above = [&](int u) { return scene.shapes[level.size() + u]; };

    const std::vector<Bundle> red = figure_.red_edges(t);
    for (const Bundle& edge : red) {
      const Shape tail = above(edge.from);
      const Shape& head = scene.shapes[edge.to];
      // Beside the black edge, on its outer side.
      const Point along = head.centre - tail.centre;
      const double bow = edge.from != level.parent(edge.to) ? 0 : along.x < 0 ? -12 : 12;
      const bool seen = figure_.agents.empty() || figure_.in_view(t, edge.to);
      scene.curves.push_back(Curve::bowed(tail.centre, head.centre, along.normal() * bow,
                                          seen ? Pen::red_edge : Pen::unseen_red_edge, true)
                                 .between(tail, head));
    }
    for (int v = 0; v < level.size(); ++v) {
      const Shape tail = above(level.parent(v));
      const Shape& head = scene.shapes[v];
      scene.curves.push_back(Curve::bowed(tail.centre, head.centre, {}, Pen::black_edge));
      if (figure_.in_view(t, v))
        scene.curves.push_back(Curve::bowed(tail.centre, head.centre, {}, Pen::view));
    }
    for (int v = 0; v < level.size(); ++v) annotate(scene, t, v, above(level.parent(v)).centre);
    for (std::size_t i = 0; i < red.size(); ++i) {
      const Curve curve = scene.curves[i];
      if (figure_.in_view(t, red[i].to))
        scene.curves.push_back({curve.from, curve.leave, curve.arrive, curve.to, Pen::view_edge});
      if (red[i].label.empty()) continue;
      std::vector<Point> places;
      places.reserve(15);
      for (int k = 0; k < 15; ++k) places.push_back(curve.at(0.5 + (k % 2 == 0 ? -k : k + 1) * 0.026));
      scene.place({.text = red[i].label, .colour = colours::red, .size = 10, .backed = true}, places);
    }
    scene.shapes.resize(level.size());
    return scene;
  }

  /// A row this high keeps every straight edge clear of the nodes beside its ends.
  double least_height(int t) const {
    const Level& level = figure_.tree->level(t);
    double reach = 0;
    for (int v = 0; v < level.size(); ++v) {
      reach = std::max(reach, std::abs(column(t, v) - column(t - 1, level.parent(v))));
      for (const RedEdge& edge : level.red(v))
        reach = std::max(reach, std::abs(column(t, v) - column(t - 1, edge.from)));
    }
    return std::max(t == 0 ? 52.0 : 68.0, reach * (node_size / 2 + 3) * spacing_ / (spacing_ - width() / 2));
  }

  Shape node(int t, int v, double y) const {
    const Point centre{column(t, v) * spacing_, y};
    if (t < 0) return {centre, width(), node_size};
    const Label label = figure_.tree->level(t).label(v);
    return {centre, width(), node_size, label.leader, figure_.fill(label), figure_.is_marked(t, v)};
  }

 private:
  double width() const {
    return !figure_.is_pair() ? node_size : figure_.anonymity(-1, 0).size() > 3 ? 38 : 30;
  }

  double column(int t, int v) const {
    if (t >= 0) return columns_[t][v];
    return (std::ranges::min(columns_[0]) + std::ranges::max(columns_[0])) / 2;
  }

  /// The anonymity inside the node, a new input beside it, and the outdegree on its black edge.
  void annotate(Scene& scene, int t, int v, Point parent) const {
    const Point centre = scene.shapes[v].centre;
    scene.writings.push_back({centre, figure_.anonymity(t, v)});
    if (const Writing input{.text = figure_.new_input(t, v), .colour = colours::grey, .size = 10};
        !input.text.empty()) {
      const double beside = (width() + input.box().width) / 2 + 3;
      scene.place(input, {centre + Point{beside, 0}, centre - Point{beside, 0}});
    }
    if (t == 0 || !figure_.shows_outdegrees()) return;
    std::vector<Point> places;
    for (const double part : {0.3, 0.36, 0.42, 0.5, 0.6}) places.push_back(centre + (parent - centre) * part);
    scene.place({.text = std::to_string(figure_.tree->level(t).outdegree(v)),
                 .colour = colours::blue,
                 .size = 10,
                 .bold = true,
                 .backed = true},
                places);
  }

  const Figure& figure_;
  std::vector<std::vector<double>> columns_;
  double spacing_;
};

/// Lists each leaf's agents below it. Those of any node are then the ones below it.
void name_leaves(const Figure& figure, const TreeRows& rows, double y, Scene& scene) {
  const int t = figure.steps;
  for (int v = 0; v < figure.tree->level(t).size(); ++v) {
    Point at = rows.node(t, v, y + 27).centre;
    for (int network = 0; network < std::ssize(figure.networks); ++network) {
      const std::string members = figure.members(t, v, network);
      if (members.empty()) continue;
      for (const std::string& line : wrapped(figure.name_of(network, ": ") + members, 8)) {
        scene.writings.push_back({at, line, colours::grey, 10});
        at.y += 12;
      }
    }
  }
}

TreeScene spaced_tree(const Figure& figure, const std::vector<double>& room, double spacing) {
  const TreeRows rows(figure, spacing);
  TreeScene drawn;
  Scene& scene = drawn.scene;
  scene.writings.push_back({scene.shapes.emplace_back(rows.node(-1, 0, 0)).centre, figure.anonymity(-1, 0)});
  const double right = (figure.tree->level(figure.steps).size() - 1) * spacing + 26;
  double y = 0;
  for (int t = 0; t <= figure.steps; ++t) {
    double height = std::max(room[t], rows.least_height(t));
    Scene row = rows.row(t, height);
    for (int tries = 0; row.crowded && tries < 3; ++tries) row = rows.row(t, height *= 1.4);
    drawn.level_y.push_back(y += height);
    scene.add(row, {0, y});
    scene.curves.push_back(Curve::bowed({-26, y}, {right, y}, {}, Pen::guide));
  }
  const double left = std::min(-26.0, scene.bounds().centre.x - scene.bounds().width / 2) - 16;
  for (int t = 0; t <= figure.steps; ++t) {
    scene.writings.push_back(
        {.at = {left, drawn.level_y[t]}, .text = "L", .size = 13, .subscript = std::to_string(t)});
  }
  if (figure.parting && *figure.parting <= figure.steps) {
    scene.writings.push_back({.at = {right + 6, drawn.level_y[*figure.parting]},
                              .text = "the views part",
                              .left = true,
                              .bold = true});
  }
  name_leaves(figure, rows, y, scene);
  return drawn;
}

}  // namespace

std::vector<std::vector<double>> tree_columns(const HistoryTree& tree) {
  const int last = tree.time();
  // children[t][u] lists the nodes of L_t below node u of the level above.
  std::vector<std::vector<std::vector<int>>> children(last + 1);
  std::vector<std::vector<double>> columns(last + 1);
  for (int t = 0; t <= last; ++t) {
    children[t].resize(tree.level(t).above());
    columns[t].resize(tree.level(t).size());
    for (int v = 0; v < tree.level(t).size(); ++v) children[t][tree.level(t).parent(v)].push_back(v);
  }
  int leaves = 0;
  const std::function<double(int, int)> lay = [&](int t, int u) -> double {
    if (t > last) return leaves++;
    for (const int v : children[t][u]) columns[t][v] = lay(t + 1, v);
    return (columns[t][children[t][u].front()] + columns[t][children[t][u].back()]) / 2;
  };
  const auto spread = [&] {
    leaves = 0;
    lay(0, 0);
    double total = 0;
    for (int t = 1; t <= last; ++t) {
      for (int v = 0; v < tree.level(t).size(); ++v) {
        for (const RedEdge& edge : tree.level(t).red(v))
          total += std::pow(columns[t][v] - columns[t - 1][edge.from], 2);
      }
    }
    return total;
  };
  double best = spread();
  for (int pass = 0; pass < 4; ++pass) {
    for (auto& level : children) {
      for (std::vector<int>& siblings : level) {
        for (std::size_t i = 1; i < siblings.size(); ++i) {
          std::swap(siblings[i - 1], siblings[i]);
          const double tried = spread();
          if (tried >= best) std::swap(siblings[i - 1], siblings[i]);
          best = std::min(best, tried);
        }
      }
    }
  }
  spread();
  return columns;
}

TreeScene tree_scene(const Figure& figure, const std::vector<double>& room) {
  double spacing = figure.is_pair() ? 60 : 56;
  TreeScene drawn = spaced_tree(figure, room, spacing);
  for (int tries = 0; drawn.scene.crowded && tries < 3; ++tries)
    drawn = spaced_tree(figure, room, spacing *= 1.5);
  return drawn;
}

}  // namespace histree
