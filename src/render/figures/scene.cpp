#include "render/figures/scene.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace histree {
namespace {

/// The curve's blossom: at(t) is (t, t, t), and the control points of any part are values of it.
Point blossom(const Curve& curve, double a, double b, double c) {
  const auto mix = [](Point p, Point q, double t) { return p + (q - p) * t; };
  const Point middle = mix(curve.leave, curve.arrive, a);
  return mix(mix(mix(curve.from, curve.leave, a), middle, b), mix(middle, mix(curve.arrive, curve.to, a), b),
             c);
}

/// No point of the curve is farther than this from the segment between its ends.
double swing(const Curve& curve) {
  return std::max(curve.leave.distance(curve.from, curve.to), curve.arrive.distance(curve.from, curve.to));
}

/// The parameter from `inside` toward the middle at which the curve leaves the shape.
double exit_from(const Curve& curve, const Shape& shape, double inside) {
  double outside = 0.5;
  for (int i = 0; i < 16; ++i) {
    const double t = (inside + outside) / 2;
    (shape.distance(curve.at(t)) < 0.5 ? inside : outside) = t;
  }
  return outside;
}

}  // namespace

PenStyle style_of(Pen pen) {
  return std::array<PenStyle, pen_count>{{{"view", colours::view, 30},
                                          {"view edge", colours::view, 7},
                                          {"guide", 0xDADCE0, 0.7},
                                          {"unseen red edge", 0xD97B7B, 0.8, 3, 2.4},
                                          {"red edge", colours::red, 1.1, 3, 2.4},
                                          {"black edge", colours::ink, 2},
                                          {"link", colours::ink, 1},
                                          {"differing link", colours::blue, 3.2},
                                          {"delay", colours::blue, 1.5, 0.3, 3},
                                          {"message", colours::blue, 0.9},
                                          {"loop back", colours::ink, 2.2}}}[static_cast<int>(pen)];
}

double Shape::distance(Point point) const {
  const double x = std::abs(point.x - centre.x) - width / 2 + radius();
  const double y = std::abs(point.y - centre.y) - height / 2 + radius();
  return (x > 0 && y > 0 ? Point{x, y}.length() : std::max(x, y)) - radius();
}

bool Shape::meets(const Shape& other) const {
  return 2 * std::abs(centre.x - other.centre.x) < width + other.width &&
         2 * std::abs(centre.y - other.centre.y) < height + other.height;
}

Curve Curve::bowed(Point start, Point end, Point bow, Pen with, bool pointed) {
  const Point third = (end - start) * (1.0 / 3);
  return {start, start + third + bow * (4.0 / 3), end - third + bow * (4.0 / 3), end, with, pointed};
}

Point Curve::at(double t) const { return blossom(*this, t, t, t); }

bool Curve::straight() const { return swing(*this) < 0.01; }

double Curve::distance(const Shape& shape) const {
  constexpr int pieces = 8;
  double least = std::numeric_limits<double>::max();
  Point start = from;
  for (int i = 1; i <= pieces; ++i) {
    const Point end = at(1.0 * i / pieces);
    least = std::min(least, shape.distance(shape.centre.nearest(start, end)));
    start = end;
  }
  return least;
}

bool Curve::touches(const std::vector<Shape>& shapes, double margin) const {
  const double reach = swing(*this) + margin;
  return std::ranges::any_of(shapes, [&](const Shape& shape) {
    if (shape.centre.distance(from, to) > reach + shape.width) return false;
    return shape.distance(from) >= 0 && shape.distance(to) >= 0 && distance(shape) < margin;
  });
}

Curve Curve::between(const Shape& tail, const Shape& head) const {
  const double a = exit_from(*this, tail, 0);
  const double b = exit_from(*this, head, 1);
  return {at(a), blossom(*this, a, a, b),       blossom(*this, a, b, b), at(b), pen,
          arrow, tail.name + " -> " + head.name};
}

Shape Writing::box() const {
  double letters = 0.55 * static_cast<double>(subscript.size());
  for (const unsigned char byte : text) {
    const bool narrow =
        std::string_view(" .,:;|'()fijlrt").find(static_cast<char>(byte)) != std::string::npos;
    letters += (byte & 0xC0) == 0x80                      ? 0
               : narrow                                   ? 0.38
               : byte == 'm' || byte == 'w' || byte > '~' ? 0.95
                                                          : 0.65;
  }
  const double width = letters * size * (bold ? 1.14 : 1) + 2;
  return {at + Point{left ? width / 2 : 0, 0}, width, size + 1, true};
}

void Scene::add(const Scene& part, Point offset) {
  for (Curve curve : part.curves) {
    for (Point* point : {&curve.from, &curve.leave, &curve.arrive, &curve.to}) *point = *point + offset;
    curves.push_back(curve);
  }
  for (const Shape& shape : part.shapes) shapes.emplace_back(shape).centre = shape.centre + offset;
  for (const Writing& writing : part.writings) writings.emplace_back(writing).at = writing.at + offset;
  for (const Point point : part.reserved) reserved.push_back(point + offset);
  crowded = crowded || part.crowded;
}

void Scene::append_below(const Scene& part, double gap) {
  add(part, bounds().corner(-1, 1) + Point{0, gap} - part.bounds().corner(-1, -1));
}

void Scene::append_right(const Scene& part, double gap, double align) {
  add(part, bounds().corner(1, align) + Point{gap, 0} - part.bounds().corner(-1, align));
}

Shape Scene::bounds() const {
  constexpr double far = std::numeric_limits<double>::infinity();
  Point low{far, far};
  Point high{-far, -far};
  const auto include = [&](const Shape& box) {
    low = {std::min(low.x, box.centre.x - box.width / 2), std::min(low.y, box.centre.y - box.height / 2)};
    high = {std::max(high.x, box.centre.x + box.width / 2), std::max(high.y, box.centre.y + box.height / 2)};
  };
  for (const Curve& curve : curves) {
    const double width = style_of(curve.pen).width;
    for (const double t : {0.0, 0.25, 0.5, 0.75, 1.0}) include({curve.at(t), width, width});
  }
  for (const Shape& shape : shapes) include(shape);
  for (const Point point : reserved) include({point});
  for (const Writing& writing : writings) include(writing.box());
  if (low.x == far) return {};
  return {(low + high) * 0.5, high.x - low.x, high.y - low.y};
}

Point Scene::finish() {
  const Shape box = bounds();
  const Point page{std::ceil(box.width) + 12, std::ceil(box.height) + 12};
  Scene moved;
  moved.add(*this, page * 0.5 - box.centre);
  *this = std::move(moved);
  std::ranges::stable_sort(curves, {}, &Curve::pen);
  return page;
}

}  // namespace histree
