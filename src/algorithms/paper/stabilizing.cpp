#include "algorithms/paper/stabilizing.hpp"

#include <fmt/format.h>

#include "algorithms/declared.hpp"
#include "algorithms/ratios.hpp"

namespace histree {
namespace {

std::string equations_text(const Level& level, const std::vector<Integer>& a) {
  std::string text;
  for (int u = 0; u < level.size(); ++u) {
    for (int v = u + 1; v < level.size(); ++v) {
      if (level.multiplicity(v, u) == 0 || level.multiplicity(u, v) == 0) continue;
      text +=
          fmt::format("{} a(#{}) = {} a(#{}); ", level.multiplicity(v, u), u, level.multiplicity(u, v), v);
    }
  }
  text = (text.empty() ? "" : "the equations are " + text) + "the anonymities are in the ratio ";
  for (int v = 0; v < level.size(); ++v) text += (v == 0 ? "" : " : ") + a[v].str();
  return text;
}

}  // namespace

void FirstLevel::take(const Level& level) {
  answer_ = solve(level);
  if (answer_) halt();
  at_root_ = false;
  if (!explaining()) return;
  if (answer_) {
    explain("the level above is non-branching, and this is the first that gives an answer: " + answer_->text);
  } else if (!level.non_branching()) {
    explain("skipped: a node above has no child or several");
  } else {
    explain("skipped: no node above branches, but the equations do not determine the answer");
  }
}

Output StabilizingCounting::solve(const Level& level) const {
  // Several leaders may be all the agents, so for them the root counts as a level. A unique one is not alone.
  if (at_root() && leaders_ == 1) return {};
  const auto a = ratios(level);
  if (!a) return {};
  if (explaining()) explain(equations_text(level, *a));
  const auto n = size_from(level, *a, leaders_);
  return n ? Output(*n) : std::nullopt;
}

Output AverageConsensus::solve(const Level& level) const {
  const auto a = ratios(level);
  if (!a) return {};
  if (explaining()) explain(equations_text(level, *a));
  return Value(mean_from(level, *a));
}

Algorithm stabilizing_counting() {
  return {.problem = counting(),
          .assumes = {.leaders = Leaders::known},
          .start = declared("stabilizing Counting", fold_of<StabilizingCounting>())};
}

Algorithm average_consensus() {
  return {.problem = average(), .start = declared("Average Consensus", fold_of<AverageConsensus>())};
}

}  // namespace histree
