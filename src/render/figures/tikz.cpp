#include <fmt/format.h>

#include <algorithm>

#include "render/figures/scene.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// Past these, TeX runs out of dimensions or of memory.
constexpr double longest_tex_side = 16'000;
constexpr std::size_t most_tex_items = 9'000;

std::string tex_point(Point point) {
  return fmt::format("({:.1f},{:.1f})", point.x * points_per_pixel, point.y * points_per_pixel);
}

std::string tex_colour(Colour colour) { return fmt::format("c{:06X}", colour); }

std::string tex_dashes(double dash, double gap) {
  return fmt::format(", dash pattern=on {:.1f}pt off {:.1f}pt", dash * points_per_pixel,
                     gap * points_per_pixel);
}

std::string tex_body(const Scene& scene) {
  std::string text;
  for (const Curve& curve : scene.curves) {
    text += fmt::format("\\draw[{}{}] {} {} {};\n", style_of(curve.pen).name, curve.arrow ? ", -stealth" : "",
                        tex_point(curve.from),
                        curve.straight() ? "--"
                                         : ".. controls " + tex_point(curve.leave) + " and " +
                                               tex_point(curve.arrive) + " ..",
                        tex_point(curve.to));
  }
  for (const Shape& shape : scene.shapes) {
    const Point half{shape.width / 2, shape.height / 2};
    text += fmt::format("\\draw[{}{}, fill={}, rounded corners={:.1f}pt] {} rectangle {};\n",
                        shape.bold ? "marked" : "outline", shape.dashed ? ", inactive" : "",
                        tex_colour(shape.fill), shape.radius() * points_per_pixel - 0.1,
                        tex_point(shape.centre - half), tex_point(shape.centre + half));
  }
  for (const Writing& writing : scene.writings) {
    text += fmt::format(
        "\\node[text={}, font=\\sffamily\\fontsize{{{:.0f}}}{{0}}\\selectfont{}{}{}] at {} {{{}{}}};\n",
        tex_colour(writing.colour), writing.size * points_per_pixel, writing.bold ? "\\bfseries" : "",
        writing.left ? ", anchor=mid west" : "", writing.backed ? ", fill=white" : "", tex_point(writing.at),
        tex_escaped(writing.text),
        writing.subscript.empty()
            ? ""
            : R"(\raisebox{-2pt}{\fontsize{7}{0}\selectfont )" + writing.subscript + "}");
  }
  return text;
}

}  // namespace

std::string tikz_text(Scene scene) {
  const Point size = scene.finish();
  const Point page = size * points_per_pixel;
  if (std::max(page.x, page.y) > longest_tex_side ||
      scene.curves.size() + scene.shapes.size() + scene.writings.size() > most_tex_items) {
    throw InputError("the picture is too large for TeX; lower --steps, or write SVG");
  }
  std::vector<Colour> used = {colours::ink};
  std::string styles;
  for (int pen = 0; pen < pen_count; ++pen) {
    const auto [name, colour, width, dash, gap] = style_of(static_cast<Pen>(pen));
    styles += fmt::format(",\n  {}/.style={{{}, line width={:.2f}pt{}}}", name, tex_colour(colour),
                          width * points_per_pixel, dash > 0 ? tex_dashes(dash, gap) : "");
    used.push_back(colour);
  }
  for (const Shape& shape : scene.shapes) used.push_back(shape.fill);
  for (const Writing& writing : scene.writings) used.push_back(writing.colour);
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  std::string definitions;
  for (const Colour colour : used)
    definitions += fmt::format("\\definecolor{{{}}}{{HTML}}{{{:06X}}}\n", tex_colour(colour), colour);
  return fmt::format(R"(\documentclass{{article}}
\usepackage[paperwidth={0:.0f}pt, paperheight={1:.0f}pt, margin=0pt]{{geometry}}
\usepackage{{tikz}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
\begin{{tikzpicture}}[x=1pt, y=-1pt, line cap=round, inner sep=0.7pt,
  outline/.style={{draw={2}, line width=0.7pt}},
  marked/.style={{draw={2}, line width=1.7pt}},
  inactive/.style={{line cap=butt, dash pattern=on 2.1pt off 1.4pt}}{3}]
{4}\useasboundingbox (0,0) rectangle {5};
{6}\end{{tikzpicture}}
\end{{document}}
)",
                     page.x + 2, page.y + 2, tex_colour(colours::ink), styles, definitions, tex_point(size),
                     tex_body(scene));
}

}  // namespace histree
