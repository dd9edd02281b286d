#include "verify/coverage.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <tuple>

namespace histree {
namespace {

using Networks = Coverage::Networks;

std::string graphs_given(std::uint64_t count) {
  return fmt::format("the {} graph{} given", count, count == 1 ? "" : "s");
}

/// As in "sizes 1 to 7 except 4".
std::string sizes_text(const std::vector<int>& sizes) {
  if (sizes.size() == 1) return fmt::format("size {}", sizes[0]);
  std::string text = fmt::format("sizes {} to {}", sizes.front(), sizes.back());
  for (std::size_t i = 1; i < sizes.size(); ++i) {
    for (int m = sizes[i - 1] + 1; m < sizes[i]; ++m) text += fmt::format(" except {}", m);
  }
  return text;
}

std::string networks_text(const Coverage& coverage, const Model& model, std::optional<std::uint64_t> seed) {
  if (coverage.networks == Networks::sample)
    return fmt::format("{} random cases{}", coverage.count, seed ? fmt::format(" from seed {}", *seed) : "");
  if (coverage.networks == Networks::given)
    return (coverage.cut_short ? "only part of " : "only ") + graphs_given(coverage.count);
  return fmt::format("{} {}{}networks", coverage.cut_short ? "only part of the" : "all",
                     model.is_static && coverage.rivals ? "pairs of " : "", model.is_static ? "static " : "");
}

}  // namespace

void Coverage::join(const Coverage& other) {
  if (other.networks == Networks::none) return;
  if (networks == Networks::none) {
    *this = other;
    return;
  }
  if (other.up_to_time) up_to_time = std::min(up_to_time.value_or(*other.up_to_time), *other.up_to_time);
  if (other.compared) compared = compared.value_or(0) + *other.compared;
  skipped += other.skipped;
  cut_short = cut_short || other.cut_short;
  rules_only = rules_only || other.rules_only;
}

std::string name_of(Networks networks) {
  return std::array{"none", "all", "given", "sample"}[static_cast<int>(networks)];
}

std::string scope_text(const Coverage& coverage, const Model& model, int n,
                       std::optional<std::uint64_t> seed) {
  if (coverage.networks == Networks::none || (coverage.rivals && coverage.rivals->empty())) return "nothing";
  const bool all = coverage.networks == Networks::all && !coverage.cut_short;
  std::string text = networks_text(coverage, model, seed);
  if (coverage.up_to_time) {
    text += fmt::format(", up to time {}", *coverage.up_to_time);
  } else if (!coverage.cut_short) {
    text += all ? " and all times" : ", at all times";
  }
  if (coverage.rivals && *coverage.rivals != std::vector{n})
    text += fmt::format(", against {}rivals of {}", all ? "all " : "", sizes_text(*coverage.rivals));
  if (coverage.compared) {
    text += fmt::format("; {} cases compared", *coverage.compared);
    if (coverage.skipped > 0) text += fmt::format(" and {} skipped", coverage.skipped);
  } else if (coverage.skipped > 0) {
    text += "; some cases skipped";
  }
  if (coverage.rules_only) text += "; of the algorithm's rules, not its code";
  for (const std::string& term : coverage.terms) text += "; " + term;
  return text;
}

std::string qualifier_text(std::span<const Coverage> coverages, const std::string& sizes) {
  const Coverage& first = coverages.front();
  std::uint64_t given = 0;
  std::vector<int> times;
  for (const Coverage& coverage : coverages) {
    given += coverage.count;
    if (coverage.up_to_time) times.push_back(*coverage.up_to_time);
  }
  if (std::ranges::count(times, first.up_to_time) == std::ssize(times)) times.resize(times.empty() ? 0 : 1);

  const bool only_given = first.networks == Networks::given;
  std::string text = only_given ? " for " + graphs_given(given) : "";
  if (!sizes.empty()) text += (only_given ? " at " : " for ") + sizes;
  if (!times.empty()) text += fmt::format(" up to time {}", fmt::join(times, ", "));
  if (first.larger_rivals == 0) {
    text += " against smaller rivals only";
  } else if (first.larger_rivals) {
    text += fmt::format(" against rivals up to n+{}", *first.larger_rivals);
  }
  if (first.skipped > 0) text += " with cases skipped";
  return first.rules_only ? text + " (rules, not code)" : text;
}

bool alike(const Coverage& a, const Coverage& b) {
  const auto kinds = [](const Coverage& coverage) {
    return std::tuple(coverage.networks, coverage.up_to_time.has_value(), coverage.larger_rivals,
                      coverage.skipped > 0, coverage.rules_only);
  };
  return kinds(a) == kinds(b);
}

}  // namespace histree
