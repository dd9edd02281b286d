#include "algorithms/paper/input_counts.hpp"

#include <map>

namespace histree {
namespace {

Value counts_value(const std::map<Input, Rational>& counts) {
  std::string text;
  for (const auto& [input, count] : counts) {
    text += (text.empty() ? "" : ",") + std::to_string(input) + ":" + count.str();
  }
  return Value(text);
}

}  // namespace

Output conclude_counts(const Level& level, const Ratios& a, const Knowledge& knowledge) {
  const auto n = knowledge.n > 0 ? Rational(knowledge.n) : size_from(level, a, knowledge.leaders);
  if (!n) return {};
  Integer all = 0;
  for (const Integer& part : a) all += part;
  std::map<Input, Rational> counts;
  for (int v = 0; v < level.size(); ++v) counts[level.label(v).input] += *n * Rational(a[v], all);
  return counts_value(counts);
}

Problem input_counts() {
  return {"Counting each input", [](const std::vector<Label>& labels) {
            std::map<Input, Rational> counts;
            for (const Label& label : labels) counts[label.input] += 1;
            return counts_value(counts);
          }};
}

Algorithm input_counts_from_leaders() {
  return {.problem = input_counts(),
          .assumes = {.leaders = Leaders::known},
          .start = first_solvable_level(ratios, conclude_counts)};
}

Algorithm input_counts_from_size() {
  return {.problem = input_counts(),
          .assumes = {.knows_n = true},
          .start = first_solvable_level(ratios, conclude_counts)};
}

}  // namespace histree
