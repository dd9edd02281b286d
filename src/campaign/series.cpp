#include "campaign/series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <tuple>

namespace histree {
namespace {

auto weight_of(const Result& result) {
  return std::tuple(result.verdict == Verdict::refuted, result.exact(), result.verdict == Verdict::holds,
                    result.coverage.networks == Coverage::Networks::all,
                    result.worst.value_or(std::numeric_limits<int>::max()), result.stopped.empty(),
                    -engine_order(result.engine));
}

void add_to_series(Series& series, const Result& result) {
  if (std::ranges::count(series.engines, result.engine) == 0) series.engines.push_back(result.engine);
  std::ranges::sort(series.engines, {}, engine_order);
  const auto place = std::ranges::lower_bound(series.results, result.n, {}, &Result::n);
  if (place == series.results.end() || place->n != result.n) {
    series.results.insert(place, result);
  } else if (weight_of(result) > weight_of(*place)) {
    *place = result;
  }
}

}  // namespace

const Result* Series::counterexample() const {
  const auto first = std::ranges::find(results, Verdict::refuted, &Result::verdict);
  return first == results.end() ? nullptr : &*first;
}

bool same_series(const Result& a, const Result& b) {
  return a.claim == b.claim && a.model == b.model && a.formula == b.formula;
}

std::vector<Series> all_series(const std::vector<Result>& results) {
  std::vector<Series> all;
  for (const Result& result : results) {
    const auto found = std::ranges::find_if(
        all, [&](const Series& series) { return same_series(series.results[0], result); });
    add_to_series(found == all.end() ? all.emplace_back() : *found, result);
  }
  return all;
}

int engine_order(const std::string& engine) { return engine == "search" ? 0 : engine == "smt" ? 1 : 2; }

std::vector<std::string> differences(const std::string& claim, const Model& model) {
  const Model base = known_claim(claim) != nullptr ? known_claim(claim)->model : Model{};
  std::vector<std::string> words;
  const auto flag = [&](bool Model::*field, const char* yes, const char* no) {
    if (model.*field != base.*field) words.emplace_back(model.*field ? yes : no);
  };
  const auto number = [&](const std::string& name, std::optional<int> value, std::optional<int> usual) {
    if (value != usual) words.push_back(fmt::format("{}={}", name, value ? std::to_string(*value) : "any"));
  };
  flag(&Model::is_static, "static", "dynamic");
  if (model.graphs != base.graphs) words.push_back(model.graphs.name());
  if (model.directed != base.directed || model.awareness != base.awareness) {
    words.push_back(model.directed ? "directed:" + name_of(model.awareness) : "undirected");
  }
  flag(&Model::disconnected, "disconnected", "connected");
  if (model.adversary != base.adversary)
    words.push_back(model.adversary.empty() ? "connected" : "adversary=" + model.adversary);
  if (model.shape != base.shape) words.push_back("shape=" + (model.shape.empty() ? "any" : model.shape));
  number("interval", model.interval, base.interval);
  number("leaders", model.leaders, base.leaders);
  if (!model.distinct_inputs) {
    number("inputs", model.inputs, base.distinct_inputs ? std::nullopt : std::optional(base.inputs));
  } else if (!base.distinct_inputs) {
    words.emplace_back("inputs=distinct");
  }
  flag(&Model::inactive, "inactive", "active");
  number("delay", model.delay, base.delay);
  number("delayed", model.delayed, base.delayed);
  flag(&Model::memoryless, "memoryless", "with-memory");
  flag(&Model::fair, "fair", "unfair");
  flag(&Model::varying_inputs, "varying", "constant");
  number("tau", model.tau, base.tau);
  number("diameter", model.diameter, base.diameter);
  number("rivals", model.rivals, base.rivals);
  if (model.observer != base.observer) words.push_back("observer=" + name_of(model.observer));
  for (const auto& [name, value] : model.parameters) {
    number(name, value,
           base.parameters.contains(name) ? std::optional(base.parameters.at(name)) : std::nullopt);
  }
  return words;
}

const Claim* known_claim(const std::string& name) {
  const auto found = std::ranges::find(registry<Claim>(), name, &Claim::name);
  return found == registry<Claim>().end() ? nullptr : &*found;
}

std::string finding_of(const Result& result) {
  const Claim* claim = known_claim(result.claim);
  if (result.verdict != Verdict::refuted || claim == nullptr || !is_built_in(*claim)) return "";
  // Under another bound or model it is the user's statement that fails, and not the paper's.
  const bool as_stated = result.formula == claim->bound && result.model == claim->model;
  switch (claim->source) {
    case Source::paper:
      return as_stated ? "an error of the paper" : "";
    case Source::clarification:
      return as_stated ? "a clarification of the paper, not an error" : "";
    case Source::reconstruction:
      return "a failure of our reconstruction, not of the paper";
    case Source::probe:
      return "a probe of an open problem";
    case Source::planted_fault:
      return "a planted fault";
    default:
      return "";
  }
}

bool is_planted_fault(const std::string& claim) {
  const Claim* known = known_claim(claim);
  return known != nullptr && known->source == Source::planted_fault;
}

}  // namespace histree
