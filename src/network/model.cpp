#include "network/model.hpp"

#include <fmt/format.h>

#include <array>

#include "network/limits.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"

namespace histree {

Graphs Graphs::parse(const std::string& text) {
  if (text == "simple") return simple();
  if (text == "multi") return multi();
  if (!text.starts_with("multi:")) {
    throw InputError(fmt::format("graphs are simple, multi:K or multi, not '{:.40}'", text));
  }
  return multi(parse_integer(text.substr(6), "the K of multi:K", 1, limits::multiplicity));
}

std::string Graphs::name() const {
  if (!loops) return "simple";
  return multiplicity ? fmt::format("multi:{}", *multiplicity) : "multi";
}

std::string name_of(Awareness awareness) {
  return std::array{"none", "late", "early", "ports"}[static_cast<int>(awareness)];
}

Awareness parse_awareness(const std::string& text) {
  using enum Awareness;
  for (const Awareness awareness : {none, late, early, ports}) {
    if (name_of(awareness) == text) return awareness;
  }
  throw InputError(fmt::format("awareness is none, late, early or ports, not '{:.40}'", text));
}

std::string name_of(Observer observer) { return observer == Observer::any ? "any" : "leader"; }

Observer parse_observer(const std::string& text) {
  if (text == "any") return Observer::any;
  if (text == "leader") return Observer::leader;
  throw InputError(fmt::format("the observer is any or leader, not '{:.40}'", text));
}

std::string describe(const Model& model) {
  std::string text = (model.is_static ? "static, " : "") + model.graphs.name();
  if (!model.directed) {
    text += ", undirected";
  } else if (model.awareness == Awareness::ports) {
    text += ", directed with output ports";
  } else {
    text += fmt::format(", directed with {} outdegree awareness",
                        model.awareness == Awareness::none ? "no" : name_of(model.awareness));
  }
  const char* strongly = model.directed ? "strongly " : "";
  if (!model.adversary.empty()) {
    text += ", adversary " + model.adversary;
  } else if (model.disconnected) {
    text += ", not necessarily connected";
    if (model.tau > 1) text += fmt::format(", tau {}", model.tau);
  } else {
    text += model.tau == 1 ? fmt::format(", {}connected", strongly)
                           : fmt::format(", {}{}-union-connected", strongly, model.tau);
  }
  if (model.interval > 1) text += fmt::format(", {}{}-interval-connected", strongly, model.interval);
  if (!model.shape.empty()) text += ", shape " + model.shape;
  text += model.leaders == 0 ? ", no leader"
                             : fmt::format(", {} leader{}", model.leaders, model.leaders > 1 ? "s" : "");
  if (model.inputs > 1)
    text += fmt::format(", {} {}input values", model.inputs, model.varying_inputs ? "varying " : "");
  if (model.distinct_inputs) text += ", distinct inputs";
  if (model.inactive) text += ", agents may be inactive";
  if (model.delayed > 0) {
    text += fmt::format(", {} message{} delayed up to {} step{}", model.delayed, model.delayed > 1 ? "s" : "",
                        model.delay, model.delay > 1 ? "s" : "");
  }
  if (model.memoryless) text += ", memoryless";
  if (model.fair) text += ", globally fair";
  if (model.diameter) text += fmt::format(", dynamic diameter at most {}", *model.diameter);
  if (model.rivals > 0) text += fmt::format(", rivals up to n+{}", model.rivals);
  if (model.observer == Observer::leader) text += ", leader as observer";
  for (const auto& [name, value] : model.parameters) text += fmt::format(", {} {}", name, value);
  return text;
}

}  // namespace histree
