#include <fmt/format.h>

#include "render/scene.hpp"

namespace histree {
namespace {

std::string svg_point(Point point) { return fmt::format("{:.1f},{:.1f}", point.x, point.y); }

std::string svg_box(const Shape& shape) {
  return fmt::format(
      R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{:.1f}" fill="#{:06X}")",
      shape.centre.x - shape.width / 2, shape.centre.y - shape.height / 2, shape.width, shape.height,
      shape.corner(), shape.fill);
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
  const auto [name, colour, width] = style_of(pen);
  const std::string marker = fmt::format(
      R"(<marker id="arrow{}" markerUnits="userSpaceOnUse" markerWidth="8" markerHeight="6" refX="7" refY="3" )"
      R"(orient="auto"><path d="M0,0.3L8,3L0,5.7L1.5,3z" fill="#{:06X}"/></marker>)"
      "\n",
      number, colour);
  return fmt::format(
      "{}<g class=\"{}\" fill=\"none\" stroke=\"#{:06X}\" stroke-width=\"{}\" "
      "stroke-linecap=\"round\">\n{}</g>\n",
      paths.find("marker") == std::string::npos ? "" : marker, name, colour, width, paths);
}

std::string svg_writing(const Writing& writing) {
  const std::string subscript = fmt::format(R"(<tspan dy="3" font-size="{:.1f}">{}</tspan>)",
                                            0.75 * writing.size, markup_escaped(writing.subscript));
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
                  "font-family=\"Helvetica, Arial, sans-serif\">\n<title>{2}</title>\n"
                  "<rect width=\"{0}\" height=\"{1}\" fill=\"#FFFFFF\"/>\n",
                  page.x, page.y, markup_escaped(title));
  for (int pen = 0; pen <= static_cast<int>(Pen::link); ++pen)
    text += svg_curves(scene.curves, static_cast<Pen>(pen));
  for (const Shape& shape : scene.shapes) {
    text += fmt::format("{} stroke=\"#{:06X}\" stroke-width=\"{}\"/>\n", svg_box(shape), colours::ink,
                        shape.bold ? 3 : 1);
  }
  for (const Writing& writing : scene.writings) text += svg_writing(writing);
  return text + "</svg>\n";
}

}  // namespace histree
