#pragma once

#include <set>
#include <string>
#include <vector>

#include "campaign/series.hpp"

namespace histree {

/// What the report page shows.
struct PageContent {
  std::vector<Result> results;
  /// Shown with their claims, unless a result has the same witness.
  std::vector<Witness> counterexamples;
  /// Where the results come from, in words.
  std::string origin;
  /// Whether claims without a result are listed too.
  bool all_claims = false;
  /// The claims that the reader asked about. They come before the findings, as do a user's own.
  std::set<std::string> asked;
};

/// One HTML file that loads nothing else.
std::string page_html(PageContent content);

/// An inline SVG of worst time against bound, or nothing if there is nothing to compare.
std::string plot_html(const Series& series);

/// An SVG file with such a plot for each series, under its model and its outcome. Throws InputError if no
/// result has a time.
std::string plots_svg(const std::vector<Result>& results);

/// What the viewer's script needs to show a witness, as JSON that is safe inside a script element.
std::string viewer_json(const Witness& stored);

}  // namespace histree
