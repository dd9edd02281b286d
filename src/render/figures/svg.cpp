#include <fmt/format.h>

#include "render/figures/scene.hpp"

namespace histree {
namespace {

std::string svg_point(Point point) { return fmt::format("{:.1f},{:.1f}", point.x, point.y); }

std::string svg_box(const Shape& shape) {
  return fmt::format(
      R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" fill="#{:06X}")",
      shape.centre.x - shape.width / 2, shape.centre.y - shape.height / 2, shape.width, shape.height,
      shape.radius(), shape.fill);
}

/// One group for each pen, so that an editor can restyle all red edges at once.
std::string svg_curves(const std::vector<Curve>& curves, Pen pen) {
  std::string paths;
  const int number = static_cast<int>(pen);
  for (const Curve& curve : curves) {
    if (curve.pen != pen) continue;
    const std::string way =
        curve.straight() ? "L" : "C" + svg_point(curve.leave) + " " + svg_point(curve.arrive) + " ";
    paths += fmt::format("<path d=\"M{}{}{}\"{}/>\n", svg_point(curve.from), way, svg_point(curve.to),
                         curve.arrow ? fmt::format(R"*( marker-end="url(#arrow{})")*", number) : "");
  }
  if (paths.empty()) return "";
  const auto [name, colour, width, dash, gap] = style_of(pen);
  const std::string marker = fmt::format(
      R"(<marker id="arrow{0}" markerUnits="userSpaceOnUse" markerWidth="{2}" markerHeight="{2}" )"
      R"(viewBox="0 0 8 8" refX="{3}" refY="4" orient="auto"><path d="M0,1L8,4L0,7L1.5,4z" fill="#{1:06X}"/></marker>)"
      "\n",
      number, colour, width > 2 ? 12 : 6.5, width > 2 ? 5.5 : 7);
  return fmt::format(
      "{}<g class=\"{}\" fill=\"none\" stroke=\"#{:06X}\" stroke-width=\"{}\" "
      "stroke-linecap=\"round\"{}>\n{}</g>\n",
      paths.find("marker") == std::string::npos ? "" : marker, name, colour, width,
      dash > 0 ? fmt::format(R"( stroke-dasharray="{} {}")", dash, gap) : "", paths);
}

std::string svg_writing(const Writing& writing) {
  const std::string subscript =
      fmt::format(R"(<tspan dy="3" font-size="10">{}</tspan>)", markup_escaped(writing.subscript));
  return fmt::format("{}<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{}\" fill=\"#{:06X}\"{}{}>{}{}</text>\n",
                     writing.backed ? svg_box(writing.box()) + "/>" : "", writing.at.x,
                     writing.at.y + 0.36 * writing.size, writing.size, writing.colour,
                     writing.left ? "" : R"( text-anchor="middle")",
                     writing.bold ? R"( font-weight="bold")" : "", markup_escaped(writing.text),
                     writing.subscript.empty() ? "" : subscript);
}

}  // namespace

std::string svg_text(Scene scene, const std::string& title) {
  const Point page = scene.finish();
  std::string text =
      fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                  "font-family=\"Helvetica, Arial, sans-serif\">\n{2}"
                  "<rect width=\"{0}\" height=\"{1}\" fill=\"#FFFFFF\"/>\n",
                  page.x, page.y, title.empty() ? "" : "<title>" + markup_escaped(title) + "</title>\n");
  for (int pen = 0; pen < pen_count; ++pen) text += svg_curves(scene.curves, static_cast<Pen>(pen));
  for (const Shape& shape : scene.shapes) {
    text += fmt::format("{} stroke=\"#{:06X}\" stroke-width=\"{}\"{}/>\n", svg_box(shape), colours::ink,
                        shape.outline(), shape.dashed ? R"( stroke-dasharray="3 2")" : "");
  }
  for (const Writing& writing : scene.writings) text += svg_writing(writing);
  return text + "</svg>\n";
}

}  // namespace histree
