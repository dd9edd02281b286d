#include "verify/subjects/token_step.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace histree {
namespace {

using TokenRules = protocols::tokens::Rules;

std::vector<Count> tokens_after_step(const TokenRules& rules, const Network& network, Count m) {
  std::vector<protocols::tokens::Heard> heard(network.size());
  for (const Link& arc : arcs(network.step(1), network.directed))
    heard[arc.to][network.labels[arc.from].input] += arc.multiplicity;
  std::vector<Count> after(network.size());
  for (int p = 0; p < network.size(); ++p) after[p] = rules.exchange(network.labels[p].input, heard[p], m);
  return after;
}

/// What the step from x to y breaks of the lemma, if anything.
std::optional<std::string> broken_by_step(std::vector<Count> x, std::vector<Count> y, Count m) {
  std::ranges::sort(x, std::greater());
  std::ranges::sort(y, std::greater());
  if (y.back() < 0) return "a number is negative";
  const Count n = std::ssize(x);
  const Count r = std::min(n, m);
  Count fall = 0;
  for (Count j = 1; j <= r; ++j) {
    fall += x[j - 1] - y[j - 1];
    const Count least = j < r ? (x[j - 1] - x[j]) / m : 0;
    if (fall < least) return fmt::format("S({}) falls by {}, and not by at least {}", j, fall, least);
  }
  if (n < m && fall > 0) return "tokens are lost";
  return {};
}

Examination examine_token_step(const TokenRules& rules, const Network& network, int horizon) {
  std::vector<Count> before(network.size());
  std::ranges::transform(network.labels, before.begin(), &Label::input);
  if (horizon < 1 || std::ranges::min(before) < 0) return {};
  for (const Count m : TokenStep::phases(network.size())) {
    const std::vector<Count> after = tokens_after_step(rules, network, m);
    if (const auto broken = broken_by_step(before, after, m)) {
      const std::string sentence = fmt::format("With m = {}, step 1 turns the tokens {} into {}, so {}.", m,
                                               fmt::join(before, ", "), fmt::join(after, ", "), *broken);
      return {.violations = {{.time = 1, .sentence = sentence}}, .compared = 1};
    }
  }
  return {.compared = 1};
}

}  // namespace

TokenStep::TokenStep(std::shared_ptr<const TokenRules> rules)
    : Lemma(Examine([rules](const Network& network, const Model&, int horizon) {
        return examine_token_step(*rules, network, horizon);
      })),
      rules_(std::move(rules)) {}

std::vector<Count> TokenStep::phases(int n) {
  std::vector<Count> values = {2};
  while (values.back() <= n) values.push_back(2 * values.back());
  return values;
}

std::optional<std::string> TokenStep::objection(const Model& model) const {
  if (model.graphs != Graphs::simple()) return "the step lemma is about simple graphs";
  return Lemma::objection(model);
}

}  // namespace histree
