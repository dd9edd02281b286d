// The page. Step t stands beside the red edges that it makes, between L_{t-1} and L_t.
#include <fmt/format.h>

#include <algorithm>

#include "render/figure.hpp"

namespace histree {
namespace {

/// The drawn steps of one network, all at one scale, and a box that holds any of them.
struct Panels {
  std::vector<Scene> steps;
  Shape box;
  std::string name;
};

Panels panels_of(const Figure& figure, int network, double scale) {
  const int listed = figure.listed_steps(network);
  const std::vector<int> ring = ring_order(figure.networks[network], listed);
  for (int t = 1; t <= listed; ++t) {
    const auto labelled = std::ranges::count_if(figure.links(network, t),
                                                [](const Bundle& link) { return !link.label.empty(); });
    if (labelled > 3) scale = std::max(scale, ring.size() < 8 ? 1.5 : 1.25);
  }
  Panels panels;
  Scene all{.crowded = true};
  for (int tries = 0; all.crowded && tries < 6; ++tries) {
    panels.steps.clear();
    all = {};
    for (int t = 1; t <= listed; ++t)
      all.add(panels.steps.emplace_back(step_scene(figure, network, t, ring, scale)), {});
    scale *= 1.3;
  }
  panels.box = all.bounds();
  panels.name = figure.name_of(network, fmt::format(", n = {}", ring.size()));
  return panels;
}

std::string step_name(const Figure& figure, int t, int listed) {
  if (t < listed || t >= figure.steps) return fmt::format("step {}", t);
  return fmt::format("steps {} to {}", t, figure.steps);
}

/// Puts a part below what the page has, at its left edge.
void append_below(Scene& page, const Scene& part, double gap) {
  const Shape used = page.bounds();
  const Shape box = part.bounds();
  page.add(part, used.centre + Point{box.width - used.width, used.height + box.height + 2 * gap} * 0.5 -
                     box.centre);
}

/// The steps in reading order, each network in rows of its own; static ones side by side.
Scene step_grid(const Figure& figure, const std::vector<Panels>& networks) {
  Scene grid;
  Point corner;
  for (const Panels& panels : networks) {
    const int listed = static_cast<int>(panels.steps.size());
    const Point cell{std::max(panels.box.width, 110.0) + 30, panels.box.height + 44};
    const int across = std::max(2, static_cast<int>(900 / cell.x));
    for (int i = 0; i < listed; ++i) {
      const int row = i / across;
      const Point top = corner + Point{(i % across + 0.5) * cell.x, row * cell.y};
      const std::string name =
          (panels.name.empty() ? "" : panels.name + ", ") + step_name(figure, i + 1, listed);
      grid.writings.push_back({top, name, colours::grey});
      grid.add(panels.steps[i], top + Point{0, 14 + panels.box.height / 2} - panels.box.centre);
    }
    const bool beside = networks.front().steps.size() == 1 && networks.back().steps.size() == 1;
    const int rows = (listed + across - 1) / across;
    corner = beside ? Point{corner.x + cell.x + 30, 0} : Point{0, corner.y + rows * cell.y};
  }
  return grid;
}

Scene steps_beside_tree(const Figure& figure, const std::vector<Panels>& networks) {
  std::vector<double> room(figure.steps + 1);
  for (const Panels& panels : networks) {
    for (std::size_t t = 1; t <= panels.steps.size(); ++t)
      room[t] = std::max(room[t], panels.box.height + 16);
  }
  auto [scene, level_y] = tree_scene(figure, room);
  const auto middle = [&, &y = level_y](int t) { return (y[t - 1] + y[t]) / 2; };
  double right = scene.bounds().centre.x - scene.bounds().width / 2;
  for (std::size_t i = networks.size(); i-- > 0;) {
    const Panels& panels = networks[i];
    const double width = std::max(panels.box.width, 80.0) + 22;
    const double x = right - width / 2;
    if (!panels.name.empty())
      scene.writings.push_back({.at = {x, level_y[0] - 14}, .text = panels.name, .size = 13, .bold = true});
    for (int t = 1; t <= figure.steps; ++t) {
      const int listed = static_cast<int>(panels.steps.size());
      if (t <= listed) {
        scene.add(panels.steps[t - 1], Point{x, middle(t)} - panels.box.centre);
      } else {
        scene.writings.push_back({{x, middle(t)}, fmt::format("as step {}", listed), colours::grey});
      }
    }
    right -= width;
  }
  for (int t = 1; t <= figure.steps; ++t) {
    scene.writings.push_back({.at = {right - 50, middle(t)},
                              .text = fmt::format("step {}", t),
                              .colour = t == figure.parting ? colours::ink : colours::grey,
                              .left = true,
                              .bold = t == figure.parting});
  }
  return scene;
}

std::string legend_of(const Figure& figure) {
  std::string text;
  if (figure.tree) {
    text += figure.is_pair() ? "Nodes show their anonymities in G|H, " : "Nodes show their anonymities, ";
    text += "and leaves list their agents. Thick edges are black edges, and thin arrows are red edges. ";
    if (figure.shows_outdegrees()) text += "A number on a black edge is an outdegree. ";
    if (figure.awareness == Awareness::early) text += "dK is the sender's outdegree K. ";
  }
  text += figure.awareness == Awareness::ports ? "pK is the sender's port K."
                                               : "Multiplicities above 1 are written.";
  if (figure.networks[0].leaders() > 0) text += " Squares are leaders.";
  if (!figure.input_text({}).empty()) text += " x is the input, written where it is new.";
  return text;
}

void append_paragraph(Scene& scene, const std::string& text, double width, Writing style) {
  for (const std::string& line :
       wrapped(printable(text), static_cast<std::size_t>(width / (0.53 * style.size)))) {
    style.text = line;
    style.at.y = scene.writings.empty() ? 0 : scene.writings.back().at.y + style.size + 6;
    scene.writings.push_back(style);
  }
}

}  // namespace

Scene figure_scene(const Figure& figure) {
  const int count = figure.shows_networks ? static_cast<int>(figure.networks.size()) : 0;
  const bool is_static = figure.listed_steps(0) == 1 && (!figure.is_pair() || figure.listed_steps(1) == 1);
  std::vector<Panels> networks;
  networks.reserve(count);
  for (int network = 0; network < count; ++network)
    networks.push_back(panels_of(figure, network, is_static ? 1.5 : 1));

  Scene body;
  if (figure.tree && count > 0 && !is_static) {
    body = steps_beside_tree(figure, networks);
  } else {
    body = step_grid(figure, networks);
    if (figure.tree) append_below(body, tree_scene(figure, std::vector<double>(figure.steps + 1)).scene, 20);
  }

  const double width = std::clamp(body.bounds().width, 380.0, 900.0);
  Scene page;
  append_paragraph(page, figure.title, width, {.size = 14, .left = true, .bold = true});
  for (const std::string& caption : figure.captions) append_paragraph(page, caption, width, {.left = true});
  append_below(page, body, 16);
  Scene legend;
  append_paragraph(legend, legend_of(figure), width, {.colour = colours::grey, .size = 10, .left = true});
  append_below(page, legend, 16);
  return page;
}

}  // namespace histree
