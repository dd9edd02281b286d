// Registers claims and shapes whose rules are Python objects, which _rules.py makes and keeps alive.
// States and messages cross over as numbers, and outputs as their spellings.
#include "algorithms/value_fold.hpp"
#include "campaign/options.hpp"
#include "campaign/series.hpp"
#include "network/shape.hpp"
#include "python/binding.hpp"
#include "verify/limit.hpp"
#include "verify/message_passing.hpp"
#include "verify/settling.hpp"

namespace histree::python {
namespace {

template <class Type>
Type field(nb::handle rules, const char* name) {
  return nb::cast<Type>(rules.attr(name));
}

template <class... Arguments>
Output output_of(nb::handle rules, const char* method, Arguments... arguments) {
  const auto spelling = call<std::optional<std::string>>(rules, method, arguments...);
  return spelling ? Output(*spelling) : Output();
}

Problem problem_of(nb::handle rules) {
  const auto name = field<std::string>(rules, "problem");
  if (name == "counting") return counting();
  if (name == "average") return average();
  return {name, [rules](const std::vector<Label>& labels) {
            std::vector<Input> inputs(labels.size());
            std::ranges::transform(labels, inputs.begin(), &Label::input);
            return Value(call<std::string>(rules, "answer", inputs));
          }};
}

/// Any model may be tried. An algorithm that it does not suit is refuted.
Assumptions assumptions_of(nb::handle rules) {
  const auto knows = [granted = field<std::vector<std::string>>(rules, "knows")](const char* name) {
    return std::ranges::count(granted, name) > 0;
  };
  return {.leaders = knows("leaders") ? Leaders::known : Leaders::any,
          .directed = Awareness::none,
          .union_connected = true,
          .knows_n = knows("n"),
          .knows_tau = knows("tau"),
          .knows_diameter = knows("diameter"),
          .any_adversary = true};
}

FoldFactory view_function(nb::handle rules) {
  return fold_of_view([rules](const OpenView& view, const Knowledge& knows) {
    const auto loan = std::make_shared<char>();
    return output_of(rules, "output_on", Lent<OpenView>{&view, loan}, told(knows));
  });
}

FoldFactory value_fold(nb::handle rules) {
  return fold_of_values<int>(
      {.start = [rules](const Knowledge& knows) { return call<int>(rules, "start_fold", told(knows)); },
       .read =
           [rules](int state, const Level& level) {
             const auto loan = std::make_shared<char>();
             return call<int>(rules, "read", state, Lent<Level>{&level, loan});
           },
       .output = [rules](int state) { return output_of(rules, "output", state); }});
}

std::shared_ptr<const Subject> subject_from(nb::handle rules, const std::string& kind, bool terminating) {
  const Problem problem = problem_of(rules);
  if (kind == "Limit") return limit_of(problem, terminating);
  if (kind != "Protocol") {
    return std::make_shared<Settling>(Algorithm{problem, terminating, assumptions_of(rules),
                                                kind == "Fold" ? value_fold(rules) : view_function(rules)});
  }
  const protocols::Specification specification{
      .outputs = field<bool>(rules, "has_problem"),
      .goal = field<bool>(rules, "has_goal"),
      .invariant = field<bool>(rules, "has_invariant"),
      .starts = field<bool>(rules, "has_starts"),
      .measures = field<std::vector<std::string>>(rules, "measures")};
  return detail::settling_of(script_protocol(rules), specification, problem, terminating,
                             assumptions_of(rules));
}

void add_claim(nb::handle rules, const std::string& fingerprint) {
  const auto name = field<std::string>(rules, "name");
  // A result under a built-in name would pass for that claim's.
  if (known_claim(name) != nullptr)
    throw InputError("another claim is called '" + name + "' already; give yours another name=");
  const auto kind = field<std::string>(rules, "kind");
  const bool terminating = field<bool>(rules, "terminating");
  ModelChanges changes;
  parse_options({.name = kind}, model_options(changes), field<std::vector<std::string>>(rules, "model"));
  registry<Claim>().push_back({.name = name,
                               .statement = "A " + kind + " in Python.",
                               .subject = subject_from(rules, kind, terminating),
                               .model = changed({.rivals = kind == "Limit" && terminating ? 1 : 0}, changes),
                               .bound = field<std::string>(rules, "bound"),
                               .fingerprint = fingerprint});
}

void add_shape(nb::handle rules) {
  const auto accepts = [rules](const Step& step, int agents, bool directed) {
    std::vector<std::tuple<int, int, Count>> links;
    for (const Link& link : step) links.emplace_back(link.from, link.to, link.multiplicity);
    return call<bool>(rules, "accepts", links, agents, directed);
  };
  registry<StepShape>().push_back({field<std::string>(rules, "name"), accepts});
}

}  // namespace

void bind_claims(nb::module_& module) {
  module.def("add_claim", add_claim)
      .def("add_shape", add_shape)
      .def("drop_claim", [] { registry<Claim>().pop_back(); })
      .def("drop_shape", [] { registry<StepShape>().pop_back(); });
}

}  // namespace histree::python
