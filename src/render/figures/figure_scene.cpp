// The page. Step t stands beside the red edges that it makes, between L_{t-1} and L_t.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "render/figures/figure.hpp"

namespace histree {
namespace {

/// The width of a page's text, 16 cm, less the margins.
constexpr double text_width = 590;

/// For each network the steps that are drawn, all at one scale, and a box that holds any of them.
struct Panels {
  std::vector<std::map<int, Scene>> steps;
  Shape box;

  bool is_static() const { return steps.front().size() == 1 && steps.back().size() == 1; }
};

Panels panels_of(const Figure& figure) {
  const std::vector<Point> positions = agent_positions(figure.overlay());
  double scale = figure.awareness == Awareness::ports ? 70 : figure.has_arrows(0) ? 54 : 42;
  if (figure.timeline || figure.new_steps(0).size() > 6) scale = std::round(0.8 * scale);
  Panels panels;
  Scene all{.crowded = true};
  for (int tries = 0; all.crowded && tries < 7; ++tries) {
    panels.steps.assign(figure.networks.size(), {});
    all = {};
    for (int network = 0; network < std::ssize(figure.networks); ++network) {
      for (const int t : figure.new_steps(network))
        all.add(panels.steps[network][t] = step_scene(figure, network, t, positions, scale), {});
    }
    scale = std::round(scale * 1.3);
  }
  panels.box = all.bounds();
  return panels;
}

Scene line_of(const std::string& text, Colour colour, bool bold = false) {
  return {.writings = {{.text = text, .colour = colour, .size = 11, .left = true, .bold = bold}}};
}

std::string network_name(const Figure& figure, int network) {
  return figure.name_of(network, fmt::format(", n = {}", figure.networks[network].size()));
}

/// The steps in reading order, each under its name. A static pair needs no names.
Scene step_grid(const Figure& figure, const Panels& panels, int network) {
  const std::map<int, Scene>& steps = panels.steps[network];
  const Point cell{std::max(panels.box.width, 70.0) + 20, panels.box.height + 34};
  const int across = std::max(2, static_cast<int>(text_width / cell.x));
  Scene grid;
  int i = 0;
  for (auto step = steps.begin(); step != steps.end(); ++step, ++i) {
    const int row = i / across;
    const Point top{i % across * cell.x, row * cell.y};
    const int last = std::next(step) == steps.end() ? figure.last_step(network) : std::next(step)->first - 1;
    grid.add(step->second, top + Point{0, 20} - panels.box.corner(0, -1));
    // All steps take the same room, whichever agents and loops they have.
    for (const double side : {-1, 1})
      grid.reserved.push_back(top + Point{0, 20} + panels.box.corner(side, side) - panels.box.corner(0, -1));
    if (figure.is_static() && figure.is_pair()) continue;
    grid.writings.push_back({top + Point{0, 9},
                             figure.is_static() ? "every step" : steps_name(step->first, last), colours::grey,
                             11});
    const Point half{cell.x / 2 - 3, 0};
    grid.curves.push_back(Curve::bowed(top - half, top + half, {}, Pen::guide));
  }
  return grid;
}

/// Each agent's corrupted view and registers.
Scene corrupted_states(const Figure& figure, int network) {
  constexpr std::size_t most_nodes = 100;
  const auto& initial = figure.runs[network].script.initial;
  Scene all;
  Scene row;
  for (int p = 0; p < std::ssize(initial); ++p) {
    if (!initial[p]) continue;
    const std::size_t size = initial[p]->nodes.size();
    Scene state = line_of(fmt::format("agent {} starts with", p), colours::grey);
    state.append_below(size == 0           ? line_of("no view", colours::ink)
                       : size > most_nodes ? line_of(fmt::format("a view of {} nodes", size), colours::ink)
                                           : tree_scene(corrupted_diagram(figure, network, p)).scene,
                       6);
    if (const auto& registers = initial[p]->registers; !registers.empty()) {
      const auto lines = wrapped(fmt::format("registers {}", fmt::join(registers, ", ")), 40);
      state.append_below(line_of(lines[0] + (lines.size() > 1 ? " …" : ""), colours::ink), 6);
    }
    if (row.bounds().width + 24 + state.bounds().width > text_width)
      all.append_below(std::exchange(row, {}), 14);
    row.append_right(state, 24);
  }
  all.append_below(row, 14);
  return all;
}

Scene network_scene(const Figure& figure, const Panels& panels, int network) {
  Scene scene;
  if (figure.is_pair()) scene = line_of(network_name(figure, network), colours::ink, true);
  if (!figure.runs.empty()) scene.append_below(corrupted_states(figure, network), 6);
  scene.append_below(step_grid(figure, panels, network), figure.runs.empty() ? 5 : 8);
  if (const std::string sequel = figure.sequel(network); !sequel.empty())
    scene.append_below(line_of(sequel, colours::grey), 8);
  return scene;
}

TreeScene tree_with_parting(const Figure& figure, const std::vector<double>& room = {}) {
  TreeScene drawn = tree_scene(tree_diagram(figure), room);
  if (figure.parting && *figure.parting <= figure.last_level()) {
    const Point at{drawn.scene.bounds().corner(1, 0).x + 4, drawn.level_y[*figure.parting]};
    drawn.scene.writings.push_back({.at = at, .text = "the views part", .left = true, .bold = true});
  }
  return drawn;
}

Scene steps_beside_tree(const Figure& figure, const Panels& panels) {
  std::vector<double> room(panels.steps[0].rbegin()->first + 1);
  for (const auto& step : panels.steps[0]) room[step.first] = panels.box.height + 16;
  TreeScene drawn = tree_with_parting(figure, room);
  Scene& scene = drawn.scene;
  const std::vector<double>& y = drawn.level_y;
  const int count = static_cast<int>(panels.steps.size());
  const double width = std::max(panels.box.width, 50.0) + 24;
  const double right = scene.bounds().corner(-1, 0).x;
  const double left = right - count * width - 44;
  for (int t = 0; t <= figure.last_level(); ++t) {
    scene.curves.push_back(Curve::bowed({left, y[t]}, {right - 4, y[t]}, {}, Pen::guide));
    if (t == 0) continue;
    scene.writings.push_back({.at = {left, (y[t - 1] + y[t]) / 2},
                              .text = steps_name(t, t),
                              .colour = t == figure.parting ? colours::ink : colours::grey,
                              .size = 11,
                              .left = true,
                              .bold = t == figure.parting});
  }
  for (int network = 0; network < count; ++network) {
    const double x = right - (count - network - 0.5) * width;
    if (figure.is_pair()) {
      scene.writings.push_back(
          {.at = {x, y[0] - 12}, .text = network_name(figure, network), .size = 11, .bold = true});
    }
    for (int t = 1; t <= figure.last_level(); ++t) {
      const Point middle{x, (y[t - 1] + y[t]) / 2};
      const auto& [first, step] = *std::prev(panels.steps[network].upper_bound(t));
      if (first == t) {
        scene.add(step, middle - panels.box.centre);
      } else {
        scene.writings.push_back({middle, "as " + steps_name(first, first), colours::grey, 11});
      }
    }
  }
  return scene;
}

Scene paragraph(const std::string& text, double width, Writing style) {
  Scene scene;
  style.left = true;
  for (const std::string& line :
       wrapped(printable(text), static_cast<std::size_t>(width / (0.55 * style.size)))) {
    style.text = line;
    style.at.y += style.size + 3;
    scene.writings.push_back(style);
  }
  return scene;
}

}  // namespace

Scene figure_scene(const Figure& figure) {
  const auto legend = [&](double width) {
    return paragraph(figure.legend, width, {.colour = colours::grey});
  };
  Scene body;
  bool has_legend = false;
  if (!figure.shows_networks) {
    body = tree_with_parting(figure).scene;
  } else if (const Panels panels = panels_of(figure); figure.timeline) {
    body = corrupted_states(figure, 0);
    body.append_below(trace_scene(figure, panels.steps[0], panels.box), 10);
  } else if (figure.tree && !panels.is_static()) {
    body = steps_beside_tree(figure, panels);
    if (const std::string sequel = figure.sequel(0); !sequel.empty())
      body.append_below(line_of(sequel, colours::grey), 8);
  } else {
    const Scene tree = figure.tree ? tree_with_parting(figure).scene : Scene{};
    body = network_scene(figure, panels, 0);
    const Shape box = body.bounds();
    const bool tree_beside = figure.tree && box.width + 20 + tree.bounds().width <= text_width;
    // One below the other, matched agents share a column. That is worth the height only if they are flat.
    const bool side_by_side =
        !tree_beside && panels.is_static() && 2 * box.width < text_width && box.height > 90;
    if (figure.is_pair() && side_by_side) body.append_right(network_scene(figure, panels, 1), 30);
    if (figure.is_pair() && !side_by_side) body.append_below(network_scene(figure, panels, 1), 18);
    has_legend =
        tree_beside && body.bounds().height + legend(box.width).bounds().height < tree.bounds().height;
    if (has_legend) body.append_below(legend(box.width), 10);
    tree_beside ? body.append_right(tree, 20, 0) : body.append_below(tree, 16);
  }

  const double width = std::clamp(body.bounds().width, 380.0, 900.0);
  Scene page = paragraph(figure.title, width, {.size = 13, .bold = true});
  page.append_below(paragraph(figure.caption, width, {}), 2);
  page.append_below(body, 8);
  if (!has_legend) page.append_below(legend(width), 12);
  return page;
}

}  // namespace histree
