#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "render/figures/scene.hpp"
#include "render/page/page.hpp"
#include "render/text/table.hpp"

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

}  // namespace

std::string plot_html(const Series& series) {
  if (std::ranges::none_of(series.results, [](const Result& result) { return result.bound.has_value(); }))
    return "";
  const int first = series.results.front().n;
  const int last = series.results.back().n;
  const auto x = [&](int n) {
    return std::lerp(plot_left, plot_right, first == last ? 0.5 : 1.0 * (n - first) / (last - first));
  };
  const TimeAxis axis(series);
  std::string html =
      R"(<svg class="plot" viewBox="0 -14 310 186" role="img" aria-label="Worst time against bound">)" +
      axis.ticks();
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
  html += fmt::format(R"(<text x="{}" y="-4" class="start">line: {}; marks: worst times</text>)",
                      plot_left - 8, markup_escaped(bound_text(series.results[0])));
  return html + R"(<text x="20" y="167">n</text><path class="bound" d=")" + line + "\"/>" + marks + "</svg>";
}

}  // namespace histree
