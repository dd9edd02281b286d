// Where labels go: on nothing else, and on few curves.
#include "render/figures/scene.hpp"

namespace histree {
namespace {

/// How much a curve spoils a label: most if it crosses, less if it comes near.
int nuisance(const Curve& curve, const Shape& box) {
  const double nearest = curve.distance(box);
  return nearest < 1 ? 8 : nearest < 4 ? 2 : nearest < 8 ? 1 : 0;
}

/// How far the box reaches from its centre in the direction of a unit vector.
double half_extent(const Shape& box, Point way) {
  return (std::abs(way.x) * box.width + std::abs(way.y) * box.height) / 2;
}

}  // namespace

void Scene::place(Writing label, const std::vector<Point>& places) {
  constexpr std::size_t too_many_to_dodge = 150;
  constexpr int taken = 1'000'000;
  std::vector<Shape> boxes = shapes;
  for (const Writing& writing : writings) boxes.push_back(writing.box());
  Shape box = label.box();
  box.width += 2;
  box.height += 1;
  const auto cost = [&](Point point) -> int {
    box.centre = point;
    if (std::ranges::any_of(boxes, [&](const Shape& other) { return box.meets(other); })) return taken;
    if (curves.size() > too_many_to_dodge) return 0;
    int total = 0;
    for (const Curve& curve : curves) total += curve.pen > Pen::guide ? nuisance(curve, box) : 0;
    return total;
  };
  int least = taken + 1;
  for (const Point point : places) {
    if (const int here = cost(point); here < least) {
      least = here;
      label.at = point;
    }
  }
  crowded = crowded || least == taken;
  writings.push_back(std::move(label));
}

void Scene::place_around(const Writing& label, const Shape& shape, Point way) {
  auto ways = compass;
  std::ranges::stable_sort(ways, {}, [&](Point other) { return -other.dot(way); });
  const Shape reach{shape.centre, shape.width + label.box().width + 5, shape.height + label.box().height + 4};
  std::vector<Point> places;
  places.reserve(ways.size());
  for (const Point other : ways) places.push_back(reach.corner(std::round(other.x), std::round(other.y)));
  place(label, places);
}

void Scene::label(const Curve& curve, Writing text) {
  if (text.text.empty()) return;
  text.owner = curve.name();
  const Shape box = text.box();
  const Point along = curve.to - curve.from;
  std::vector<Point> places;
  text.backed = text.backed && along.length() > 2 * half_extent(box, along * (1 / along.length())) + 18;
  if (text.backed) {
    for (const double t : {0.5, 0.45, 0.55, 0.4, 0.6, 0.35, 0.65, 0.3, 0.7, 0.25, 0.75, 0.2, 0.15})
      places.push_back(curve.at(t));
  } else {
    // A bowed curve has a neighbour on its inner side.
    const Point side = along.normal();
    const double bow = side.dot(curve.at(0.5) - curve.from);
    for (const double t : {0.5, 0.35, 0.65}) {
      for (const double sign : {1, -1}) {
        if (sign * bow > -1) places.push_back(curve.at(t) + side * (sign * (half_extent(box, side) + 1.5)));
      }
    }
  }
  place(std::move(text), places);
}

}  // namespace histree
