
#include <charconv>

#include "campaign/result_json.hpp"
#include "campaign/series.hpp"

namespace histree {
namespace {

/// The number that follows the words, if they occur.
template <class Number = int>
std::optional<Number> number_after(const std::string& words, const std::string& text) {
  const std::size_t at = text.find(words);
  Number number = 0;
  if (at == std::string::npos ||
      std::from_chars(text.data() + at + words.size(), text.data() + text.size(), number).ec != std::errc()) {
    return {};
  }
  return number;
}

Coverage former_coverage(const std::string& scope, const Result& result) {
  using enum Coverage::Networks;
  if (scope == "nothing") return {};
  Coverage coverage = Coverage::all();
  if (result.sampled()) {
    coverage = {.networks = sample, .count = number_after<std::uint64_t>("", scope).value_or(0)};
  } else if (scope.starts_with("only the graphs given")) {
    coverage = {.networks = given,
                .count = result.explored.contains("graphs") ? result.explored.at("graphs") : 0};
  }
  for (const char* words : {"up to time ", "up to step ", "up to the horizon of time "}) {
    if (const auto time = number_after(words, scope)) coverage.up_to_time = time;
  }
  coverage.cut_short =
      !result.sampled() && !result.complete &&
      (!coverage.up_to_time || !result.stopped.empty() || result.note.starts_with("stopped: the limit"));
  // The search over views went breadth first, and noted how far it had come.
  if (const auto depth = number_after("stopped at depth ", result.note); depth > 0)
    coverage = Coverage::all(depth);
  if (const auto step = number_after("static from step ", scope))
    coverage.terms.push_back("static from step " + std::to_string(*step) + " on");
  if (const std::size_t end = scope.find("; "); end != std::string::npos)
    coverage.terms.push_back(scope.substr(end + 2));
  return coverage;
}

}  // namespace

void read_former_scope(const std::string& scope, Result& result) {
  result.coverage = former_coverage(scope, result);
  if (const Claim* claim = known_claim(result.claim)) name_rivals(*claim, result);
  // This lemma left out the trees of more than `walks` nodes, and did not count them.
  if (result.claim == "yamashita-kameda-views" && result.model.parameters.contains("walks")) {
    result.coverage.skipped = 1;
    if (result.model.parameters.at("walks") == 0) result.coverage.compared = 0;
  }
  // This statement was narrowed to networks that are connected at every step.
  if (result.claim == "asynchronous-quiet-rounds" && result.model.tau > 1 && result.verdict == Verdict::holds)
    withhold(result, "the claim is no longer made for this model");
  withhold_if_vacuous(result);
  if (result.verdict != Verdict::holds) return;
  // It may have relied on each of these.
  if (result.method == "views") result.trusted = {"write", "committed", "symmetric"};
  if (result.method == "networks") result.trusted = {"write", "committed"};
  if (result.method == "configurations") result.trusted = {"committed"};
}

}  // namespace histree
