// One step of one network. Agents stand in the same places at every step.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "render/figures/figure.hpp"

namespace histree {
namespace {

constexpr double agent_size = 17;

/// The direction in which the agent has most room.
Point outward_of(const std::vector<Shape>& agents, const std::vector<Bundle>& links, int p) {
  const auto room = [&](Point way) {
    const Point probe = agents[p].centre + way * 24;
    double least = 40;
    for (int q = 0; q < std::ssize(agents); ++q) {
      if (q != p) least = std::min(least, agents[q].distance(probe));
    }
    for (const Bundle& link : links) {
      if (link.from == link.to) continue;
      least = std::min(least, probe.distance(agents[link.from].centre, agents[link.to].centre));
    }
    return std::round(least);
  };
  return std::ranges::max(compass, {}, room);
}

Curve loop_at(const Shape& agent, Point out, double size) {
  const Point tip = agent.centre + out * size;
  const Point side = out.normal() * (size * 2 / 3);
  return {agent.centre, tip + side, tip - side, agent.centre};
}

/// With the least bow that takes it past every other agent, and then `apart` to its own side.
Curve chord(const std::vector<Shape>& agents, const Bundle& link, double apart) {
  const Point from = agents[link.from].centre;
  const Point to = agents[link.to].centre;
  const Point side = (to - from).normal();
  const Point inward = side * (std::pair{side.dot(from + to), link.from} > std::pair{0.0, link.to} ? -1 : 1);
  const auto bowed = [&](double bow, double aside) {
    return Curve::bowed(from, to, inward * bow + side * aside, Pen::link);
  };
  const auto blocked = [&](double bow) {
    return bowed(bow, apart).touches(agents, 4) || (apart > 0 && bowed(bow, -apart).touches(agents, 4));
  };
  for (int bow = 0; bow <= 60; bow = bow > 0 ? -bow : 3 - bow) {
    if (!blocked(bow)) return bowed(bow, apart);
  }
  return bowed(0, apart);
}

}  // namespace

Scene step_scene(const Figure& figure, int network, int t, const std::vector<Point>& positions,
                 double scale) {
  const Network& drawn = figure.networks[network];
  const int time = std::min(t, figure.steps);
  Scene scene;
  for (int p = 0; p < drawn.size(); ++p) {
    const bool inactive = figure.is_inactive(network, t, p);
    const Shape& agent = scene.shapes.emplace_back(
        Shape{.centre = positions[figure.place(network, p)] * scale,
              .width = agent_size,
              .height = agent_size,
              .square = drawn.label(p, time).leader,
              .fill = inactive ? colours::inactive : figure.fill(drawn.label(p, time)),
              .bold = !figure.agents.empty() && figure.agents[network] == p,
              .dashed = inactive,
              .name = fmt::format("{}{}_{}", "gh"[network], t, p)});
    scene.writings.push_back({.at = agent.centre, .text = std::to_string(p), .owner = agent.name});
  }

  const std::vector<Bundle> links = figure.links(network, t);
  const auto add = [&](const Bundle& link, Pen pen, bool arrow, double apart) {
    const Shape& tail = scene.shapes[link.from];
    Curve curve = link.from == link.to ? loop_at(tail, outward_of(scene.shapes, links, link.from), 32 + apart)
                                       : chord(scene.shapes, link, apart);
    curve.pen = pen;
    curve.arrow = arrow;
    scene.curves.push_back(curve.between(tail, scene.shapes[link.to]));
  };
  std::set<std::pair<int, int>> linked;
  for (const Bundle& link : links) linked.emplace(link.from, link.to);
  const std::vector<bool> differing = figure.differing_links(network, t);
  for (std::size_t i = 0; i < links.size(); ++i) {
    add(links[i], differing[i] ? Pen::differing_link : Pen::link, figure.has_arrows(network),
        linked.contains({links[i].to, links[i].from}) ? 6 : 0);
  }
  const std::vector<Bundle> delays = figure.delays(network, t);
  for (const Bundle& delay : delays) add(delay, Pen::delay, true, 14);

  for (std::size_t i = 0; i < links.size(); ++i)
    scene.label(scene.curves[i], {.text = links[i].label, .backed = true});
  for (std::size_t i = 0; i < delays.size(); ++i)
    scene.label(scene.curves[links.size() + i], {.text = delays[i].label, .colour = colours::blue});
  for (int p = 0; p < drawn.size(); ++p) {
    const Writing input{.text = figure.input_text(drawn.label(p, time)), .colour = colours::grey};
    if (input.text.empty() || figure.timeline || (t > 1 && drawn.label(p, t) == drawn.label(p, t - 1)))
      continue;
    scene.place_around(input, scene.shapes[p], outward_of(scene.shapes, links, p));
  }
  return scene;
}

}  // namespace histree
