// Which method takes a question.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engines/engine.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"

namespace histree {

const std::vector<std::string>& method_order() {
  static const std::vector<std::string> order = {
      // The search engine, for algorithms on views.
      "lazy",
      "views",
      "lazy batches",
      "networks",
      // For lemmas without a monitor.
      "whole trees",
      "enumeration",
      // For pairs of networks.
      "static-graphs",
      "static-list",
      "diluted pair game",
      "pair game",
      "pairs of networks",
      // For protocols.
      "configurations",
      "constructed pair",
      "synchronous pairs",
      "audit game",
      // The smt engine.
      "one-step queries",
      "rules at rest",
      "unrolled refinement",
      "unrolled views",
      "token step",
      // The random engine.
      "scripts",
      "climb",
  };
  return order;
}

namespace {

const std::vector<std::string> engine_names = {"search", "smt", "random"};

struct Choice {
  const Method* method = nullptr;
  std::string objection = "it has no method for this claim";
};

std::optional<std::string> unhonoured(const Method& method, const Model& model) {
  if (!model.adversary.empty() && !method.honours.adversary) return "it does not honour --adversary";
  if (model.distinct_inputs && !method.honours.distinct_inputs) return "it does not honour --inputs distinct";
  if (!model.shape.empty() && !method.honours.shape) return "it does not honour --shape";
  if (model.interval > 1 && !method.honours.interval) return "it does not honour --interval";
  if (model.is_static && !method.honours.is_static) return "it does not honour --static";
  return {};
}

/// A method that the table leaves out, such as a test's, goes first.
std::ptrdiff_t place_of(const Method& method) {
  const auto place = std::ranges::find(method_order(), method.name);
  return place == method_order().end() ? -1 : place - method_order().begin();
}

Choice choose_within(const Question& question, const std::string& engine) {
  std::vector<const Method*> methods;
  for (const Method& method : registry<Method>()) {
    if (method.engine == engine && method.serves(*question.claim)) methods.push_back(&method);
  }
  // If all methods object, the user sees the first objection. So methods that do not honour the model come
  // last.
  std::ranges::sort(methods, {}, [&](const Method* method) {
    return std::tuple(unhonoured(*method, question.model).has_value(), place_of(*method), method->name);
  });
  Choice choice;
  for (const Method* method : methods) {
    const auto objection = objection_of(*method, question);
    if (!objection) return {method};
    if (method == methods.front()) choice.objection = *objection;
  }
  return choice;
}

}  // namespace

std::optional<std::string> objection_of(const Method& method, const Question& question) {
  const auto reason = unhonoured(method, question.model);
  return reason ? reason : method.objection(question);
}

std::vector<std::string> engines_for(const Claim& claim) {
  std::vector<std::string> engines = engine_names;
  std::erase_if(engines, [&](const std::string& engine) {
    return std::ranges::none_of(registry<Method>(), [&](const Method& method) {
      return method.engine == engine && method.serves(claim);
    });
  });
  return engines;
}

const Method& choose_method(const Question& question, const std::string& engine) {
  if (!engine.empty() && std::ranges::count(engine_names, engine) == 0) {
    throw InputError(fmt::format("the engines are search, smt and random, not '{}'{}", engine,
                                 suggestion(engine, engine_names)));
  }
  std::string message =
      fmt::format("{} cannot check {} at n = {} ({})", engine.empty() ? "the complete engines" : engine,
                  question.claim->name, question.n, describe(question.model));
  std::vector<std::string> able;
  const Method* slow = nullptr;
  for (const std::string& name : engine_names) {
    const Choice choice = choose_within(question, name);
    const bool wanted = engine.empty() ? name != "random" : name == engine;
    if (choice.method != nullptr && wanted) {
      if (!choice.method->slow || !choice.method->slow(question)) return *choice.method;
      slow = choice.method;
    }
    if (choice.method != nullptr) able.push_back("--engine " + name);
    if (wanted) message += fmt::format("\n  {}: {}", name, choice.objection);
  }
  if (slow != nullptr) return *slow;
  if (able.empty()) {
    able = engines_for(*question.claim);
    throw InputError(fmt::format("{}\nNo engine can. In its own model ({}) the claim is served by: {}.",
                                 message, describe(question.claim->model), fmt::join(able, ", ")));
  }
  throw InputError(fmt::format("{}\nWhat can: {}.", message, fmt::join(able, ", ")));
}

}  // namespace histree
