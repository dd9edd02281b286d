// Agents and nodes are named nodes and their edges are edges, so that graph tools can read the picture.
#include <fmt/format.h>

#include <map>

#include "render/figures/scene.hpp"
#include "support/decoder.hpp"

namespace histree {
namespace {

/// In a label, a backslash starts an escape and an ampersand an entity.
std::string dot_escaped(const std::string& text) {
  return replaced(printable(text), {{"\\", "\\\\"}, {"\"", "\\\""}, {"&", "&amp;"}});
}

/// Graphviz measures positions in points, with y pointing up, and sizes in inches.
std::string dot_point(Point point) {
  return fmt::format("{:.1f},{:.1f}", point.x * points_per_pixel, -point.y * points_per_pixel);
}

std::string dot_box(const Shape& box) {
  return fmt::format(R"(pos="{}", width={:.3f}, height={:.3f})", dot_point(box.centre),
                     box.width * points_per_pixel / 72, box.height * points_per_pixel / 72);
}

std::string dot_label(const Writing& writing) {
  return fmt::format(R"(label="{}{}{}", fontsize={:.1f}, fontcolor="#{:06X}"{})", dot_escaped(writing.text),
                     writing.subscript, writing.left ? "\\l" : "", writing.size * points_per_pixel,
                     writing.colour, writing.bold ? R"(, fontname="Helvetica-Bold")" : "");
}

std::string dot_curve(Curve curve) {
  const PenStyle style = style_of(curve.pen);
  const char* dashes = style.dash > 1 ? ", style=dashed" : style.dash > 0 ? ", style=dotted" : "";
  const std::string tip = curve.arrow ? "e," + dot_point(curve.to) + " " : "";
  // Graphviz adds the arrowhead to the end of the spline.
  if (const Point last = curve.to - curve.at(0.9); curve.arrow)
    curve.to = curve.to - last * (6 / last.length());
  return fmt::format(R"(class="{}", color="#{:06X}", penwidth={:.2f}{}{}, pos="{}{} {} {} {}")", style.name,
                     style.colour, style.width * points_per_pixel, dashes, curve.arrow ? "" : ", dir=none",
                     tip, dot_point(curve.from), dot_point(curve.leave), dot_point(curve.arrive),
                     dot_point(curve.to));
}

}  // namespace

std::string dot_text(Scene scene) {
  scene.finish();
  std::string text =
      "digraph histree {\n"
      "  graph [layout=nop2, outputorder=edgesfirst];\n"
      "  node [label=\"\", fixedsize=shape, margin=0, fontname=Helvetica];\n"
      "  edge [arrowsize=0.4, fontname=Helvetica];\n";
  std::map<std::string, const Writing*> owned;
  std::string free_texts;
  for (std::size_t i = 0; i < scene.writings.size(); ++i) {
    const Writing& writing = scene.writings[i];
    if (writing.owner.empty()) {
      free_texts +=
          fmt::format("  text{} [shape=none, {}, {}];\n", i, dot_box(writing.box()), dot_label(writing));
    } else {
      owned[writing.owner] = &writing;
    }
  }
  for (const Shape& shape : scene.shapes) {
    text +=
        fmt::format("  {} [shape={}, style=\"filled{}\", fillcolor=\"#{:06X}\", penwidth={:.2f}, {}{}];\n",
                    shape.name, shape.square ? "box" : "ellipse", shape.dashed ? ",dashed" : "",
                    shape.shaded ? colours::view : shape.fill, shape.outline() * points_per_pixel,
                    dot_box(shape), owned.contains(shape.name) ? ", " + dot_label(*owned[shape.name]) : "");
  }
  // Later nodes are painted over earlier ones.
  text += free_texts;
  for (const Curve& curve : scene.curves) {
    if (curve.ends.empty()) continue;
    const Writing* label = owned[curve.name()];
    text +=
        fmt::format("  {} [{}{}];\n", curve.ends, dot_curve(curve),
                    label ? fmt::format(R"(, {}, lp="{}")", dot_label(*label), dot_point(label->at)) : "");
  }
  return text + "}\n";
}

}  // namespace histree
