// A picture as curves, shapes and texts, which all formats write alike. The unit is a pixel; y points down.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "render/strings.hpp"

namespace histree {

/// In TikZ and DOT. The least text, of 10 pixels, has 7 pt.
constexpr double points_per_pixel = 0.7;

struct Point {
  double x = 0;
  double y = 0;

  Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  Point operator*(double factor) const { return {x * factor, y * factor}; }
  double dot(Point other) const { return x * other.x + y * other.y; }
  /// Unlike hypot, sqrt rounds alike in every library.
  double length() const { return std::sqrt(dot(*this)); }
  /// To the segment between two points.
  double distance(Point from, Point to) const { return (*this - nearest(from, to)).length(); }
  Point nearest(Point from, Point to) const {
    const Point along = to - from;
    return from + along * std::clamp((*this - from).dot(along) / (along.dot(along) + 1e-9), 0.0, 1.0);
  }
  /// The unit vector at a right angle.
  Point normal() const { return Point{y, -x} * (1 / length()); }
};

constexpr std::array<Point, 8> compass = {
    {{0, -1}, {1, 0}, {-1, 0}, {0, 1}, {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}}};

/// A colour as 0xRRGGBB. Whatever colours tell apart also differs in weight, shape or text.
using Colour = unsigned;
namespace colours {
constexpr Colour ink = 0x1A1A1A;
constexpr Colour grey = 0x5F6368;
constexpr Colour red = 0xC62828;
constexpr Colour blue = 0x1546A0;
constexpr Colour view = 0xCBE8C4;
constexpr Colour inactive = 0xD5D7DA;
constexpr Colour failure = 0xFDE0DD;
constexpr Colour white = 0xFFFFFF;
}  // namespace colours

/// In the order of painting.
enum class Pen {
  view,
  view_edge,
  guide,
  unseen_red_edge,
  red_edge,
  black_edge,
  link,
  differing_link,
  delay,
  message,
  loop_back
};
constexpr int pen_count = static_cast<int>(Pen::loop_back) + 1;

struct PenStyle {
  const char* name;
  Colour colour;
  double width;
  double dash = 0;  ///< the length of each dash, or 0 for a solid line
  double gap = 0;
};
PenStyle style_of(Pen pen);

/// A rectangle, with round ends unless it is `square`.
struct Shape {
  Point centre;
  double width = 0;
  double height = 0;
  bool square = false;
  Colour fill = colours::white;
  bool bold = false;
  bool shaded = false;  ///< it lies on the shading of a view
  bool dashed = false;
  std::string name;  ///< unique in a picture

  double radius() const { return square ? 2 : height / 2; }
  double outline() const { return bold ? 2.4 : 1; }
  /// A point of the bounding box: (−1, −1) is its upper left corner.
  Point corner(double x, double y) const { return centre + Point{x * width, y * height} * 0.5; }
  /// How far outside the point is; negative inside.
  double distance(Point point) const;
  /// Whether the two bounding boxes meet.
  bool meets(const Shape& other) const;
};

/// A cubic Bézier curve.
struct Curve {
  Point from;
  Point leave;
  Point arrive;
  Point to;
  Pen pen = Pen::link;
  bool arrow = false;
  std::string ends;  ///< "tail -> head", if it joins two shapes

  /// From `start` to `end`, with its middle moved by `bow`.
  static Curve bowed(Point start, Point end, Point bow, Pen with, bool pointed = false);
  Point at(double t) const;
  bool straight() const;
  std::string name() const { return ends + " " + style_of(pen).name; }
  /// Roughly, how near it comes to the shape; negative if it enters it.
  double distance(const Shape& shape) const;
  /// Whether it comes within `margin` of a shape other than those at its ends.
  bool touches(const std::vector<Shape>& shapes, double margin) const;
  /// The part that lies between the outlines of the shapes at its ends.
  Curve between(const Shape& tail, const Shape& head) const;
};

struct Writing {
  Point at;  ///< its middle, or the middle of its left side if it is `left`
  std::string text;
  Colour colour = colours::ink;
  double size = 10;
  bool left = false;
  bool bold = false;
  bool backed = false;  ///< on white, to stand out from the curves below
  std::string subscript;
  std::string owner;  ///< the name of the shape or curve whose label it is

  /// An estimate that is wide enough for common fonts.
  Shape box() const;
};

struct Scene {
  std::vector<Curve> curves;
  std::vector<Shape> shapes;
  std::vector<Writing> writings;
  /// Empty places that count as part of the picture.
  std::vector<Point> reserved;
  /// Whether some label found no free place.
  bool crowded = false;

  void add(const Scene& part, Point offset);
  /// Puts a part below all that the scene has, at its left edge.
  void append_below(const Scene& part, double gap);
  /// Puts a part to the right of all that the scene has. `align` is −1 for the top, and 0 for the middle.
  void append_right(const Scene& part, double gap, double align = -1);
  /// Writes `label` at the free place that curves spoil least, preferring earlier places.
  void place(Writing label, const std::vector<Point>& places);
  /// Near the shape, by preference in the direction `way`.
  void place_around(const Writing& label, const Shape& shape, Point way);
  /// On the curve if the text is `backed` and the curve shows on both sides of it, or else beside it.
  void label(const Curve& curve, Writing text);
  /// The least box around everything.
  Shape bounds() const;
  /// With the curves in the order of painting, and a margin at the origin. Gives the size of the page.
  Point finish();
};

std::string svg_text(Scene scene, const std::string& title);
/// A LaTeX document of one page, whose tikzpicture needs nothing else but the tikz package.
std::string tikz_text(Scene scene);
/// With positions, which Graphviz keeps. Guides are left out, and shading becomes a fill.
std::string dot_text(Scene scene);

}  // namespace histree
