#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "render/page/assets.hpp"
#include "render/page/page.hpp"
#include "render/strings.hpp"
#include "render/text/summary.hpp"
#include "render/text/table.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// The plot's frame, in pixels.
constexpr double plot_left = 44;
constexpr double plot_right = 288;
constexpr double plot_top = 16;
constexpr double plot_bottom = 150;

/// 1, 2 or 5 times a power of ten, so that at most `ticks` strides cover the span.
double stride_for(double span, int ticks) {
  for (double power = 1;; power *= 10) {
    for (const int digit : {1, 2, 5}) {
      if (digit * power * ticks >= span) return digit * power;
    }
  }
}

/// Linear, unless a bound would flatten the times below it.
class TimeAxis {
 public:
  explicit TimeAxis(const Series& series) {
    double worst = 1;
    double most = 1;
    for (const Result& result : series.results) {
      worst = std::max<double>(worst, result.worst.value_or(0));
      most = std::max({most, worst, static_cast<double>(result.bound.value_or(0))});
    }
    logarithmic_ = most > 100 && most > 20 * worst;
    stride_ = stride_for(scaled(most), 5);
    top_ = std::ceil(scaled(most) / stride_) * stride_;
  }

  double y(double time) const { return at(scaled(time)); }

  std::string ticks() const {
    std::string html;
    for (int i = 0; i * stride_ <= top_; ++i) {
      const double value = logarithmic_ ? std::pow(10, i * stride_) : i * stride_;
      html += fmt::format(
          R"(<path class="grid" d="M{},{:.0f}H{}"/><text x="{}" y="{:.0f}" class="end">{:.5g}</text>)",
          plot_left - 8, y(value), plot_right + 8, plot_left - 12, y(value) + 3, value);
    }
    return html;
  }

 private:
  double scaled(double time) const {
    return logarithmic_ ? std::log10(std::max(1.0, time)) : std::max(0.0, time);
  }
  double at(double value) const { return plot_bottom - (plot_bottom - plot_top) * value / top_; }

  bool logarithmic_;
  double stride_;
  double top_;
};

/// The axes, the bound and the marks, within 310 pixels to the right and from −14 to 172 downward.
std::string plot_content(const Series& series) {
  const int first = series.results.front().n;
  const int last = series.results.back().n;
  const auto x = [&](int n) {
    return std::lerp(plot_left, plot_right, first == last ? 0.5 : 1.0 * (n - first) / (last - first));
  };
  const TimeAxis axis(series);
  std::string html = axis.ticks();
  for (int n = first; n <= last; n += static_cast<int>(stride_for(last - first, 10))) {
    html += fmt::format(R"(<text x="{:.0f}" y="167">{}</text>)", x(n), n);
  }
  std::string line;
  std::string marks;
  for (const Result& result : series.results) {
    if (result.bound) {
      const double y = axis.y(static_cast<double>(*result.bound));
      line += first == last ? fmt::format("M{},{:.1f}H{}", plot_left, y, plot_right)
                            : fmt::format("{}{:.1f},{:.1f}", line.empty() ? 'M' : 'L', x(result.n), y);
    }
    if (worst_cell(result) == "-") continue;
    const bool refuted = result.verdict == Verdict::refuted;
    const char* shape = !result.worst ? "m0,-5l5,9h-10z"
                        : refuted     ? "m0,-5l5,5l-5,5l-5,-5z"
                                      : "m-4,0a4,4 0 0 0 8,0a4,4 0 0 0 -8,0";
    marks += fmt::format(R"(<path class="{}{}" d="M{:.1f},{:.1f}{}"/>)", name_of(result.verdict),
                         result.exact() ? "" : " seen", x(result.n),
                         result.worst ? axis.y(*result.worst) : plot_top - 9, shape);
  }
  const std::string bound = line.empty() ? "" : "line: " + abridged(bound_text(series.results[0]), 30) + "; ";
  html += fmt::format(R"(<text x="{}" y="-4" class="start">{}marks: worst times</text>)", plot_left - 8,
                      markup_escaped(bound));
  return html + R"(<text x="20" y="167">n</text><path class="bound" d=")" + line + "\"/>" + marks;
}

/// Lines of text from `y` downward, which moves past them.
std::string plot_caption(const std::string& text, std::size_t width, const char* style, int& y) {
  std::string svg;
  for (const std::string& line : wrapped(abridged(printable(text), 400), width))
    svg += fmt::format(R"(<text x="12" y="{}" class="start {}">{}</text>)", y += 13, style,
                       markup_escaped(line));
  return svg;
}

/// The plot with all that is needed to cite it. `y` starts at its top, and ends at its bottom.
std::string captioned_plot(const Series& series, int& y) {
  const Result& first = series.results[0];
  std::string svg = plot_caption(first.claim, 42, "title", y);
  svg += fmt::format(R"*(<g transform="translate(0,{})">{}</g>)*", y + 22, plot_content(series));
  y += 194;
  svg += plot_caption("Model: " + model_text(first) + ".", 58, "", y);
  svg += plot_caption("Result: " + outcome_text(series) + ".", 58, "", y);
  for (const std::string worst : {"unbounded", "never"}) {
    const std::string sizes =
        sizes_where(series, [&](const Result& result) { return worst_cell(result) == worst; });
    if (!sizes.empty()) svg += plot_caption(fmt::format("Triangle: {} at n = {}.", worst, sizes), 58, "", y);
  }
  return svg;
}

}  // namespace

std::string plot_html(const Series& series) {
  if (std::ranges::none_of(series.results, [](const Result& result) { return result.bound.has_value(); }))
    return "";
  return R"(<svg class="plot" viewBox="0 -14 310 186" role="img" aria-label="Worst time against bound">)" +
         plot_content(series) + "</svg>";
}

std::string plots_svg(const std::vector<Result>& results) {
  constexpr int most_across = 3;
  constexpr int pitch = 320;
  std::vector<Series> all = all_series(results);
  std::erase_if(all, [](const Series& series) {
    return std::ranges::all_of(
        series.results, [](const Result& result) { return !result.bound && worst_cell(result) == "-"; });
  });
  if (all.empty()) throw InputError("there is nothing to plot, as no result has a worst time or a bound");
  std::string plots;
  int top = 0;
  int bottom = 0;
  for (int i = 0; i < std::ssize(all); ++i) {
    if (i % most_across == 0) top = bottom + 6;
    int y = top;
    plots += fmt::format("<g transform=\"translate({},0)\">{}</g>\n", i % most_across * pitch,
                         captioned_plot(all[i], y));
    bottom = std::max(bottom, y + 8);
  }
  const int across = std::min<int>(most_across, all.size());
  plots += plot_caption("A filled mark is exact, a hollow one is only the worst seen, and a diamond refutes.",
                        58 * across, "", bottom);
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      "font-family=\"Helvetica, Arial, sans-serif\">\n<title>Worst time and bound against n</title>\n"
      "<style>{2}</style>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#FFFFFF\"/>\n<g "
      "class=\"plot\">\n{3}</g>\n</svg>\n",
      across * pitch, bottom + 10, assets::plot_style, plots);
}

}  // namespace histree
