#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "network/formats.hpp"
#include "network/limits.hpp"
#include "support/arguments.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"

namespace histree {
namespace {

/// Further fields are free, but not one that looks like an absent one of `known`, whose default would apply.
void refuse_misspelt(const Field& field, std::vector<std::string> known) {
  const std::vector<std::string> all = known;
  std::vector<std::string> further;
  for (const std::string& key : field.keys()) {
    const std::string name = lower_case(trimmed(key));
    if (std::ranges::count(all, name) == 0) {
      further.push_back(key);
    } else if (std::erase(known, name) == 0) {
      field.fail(fmt::format("the field \"{}\" is given twice", name));
    }
  }
  for (const std::string& key : further) {
    const std::string near = suggestion(key, known);
    if (near.empty() || key.size() < 4) continue;
    field.find(key).value_or(field).fail("unknown field" + near +
                                         " (To keep a field of your own, give both.)");
  }
}

Link link_from_json(const Field& field, int agents) {
  const std::vector<Field> parts = field.items();
  if (parts.size() < 2 || parts.size() > 3) field.fail("a link is [u, v] or [u, v, multiplicity]");
  return {parts[0].small(0, agents - 1), parts[1].small(0, agents - 1),
          parts.size() == 3 ? parts[2].integer(1, limits::multiplicity) : 1};
}

Step step_from_json(const Field& field, const Network& network) {
  Step step;
  for (const Field& link : field.items()) step.push_back(link_from_json(link, network.size()));
  for (const auto& [from, to, multiplicity] : normalized(step, network.directed)) {
    if (multiplicity <= limits::multiplicity) continue;
    field.fail(fmt::format("the links [{}, {}] add up past the limit of {} on a multiplicity", from, to,
                           limits::multiplicity));
  }
  return step;
}

std::vector<Input> inputs_from_json(const Field& field, int agents) {
  std::vector<Input> inputs;
  for (const Field& item : field.items()) inputs.push_back(item.integer(-limits::input, limits::input));
  if (std::ssize(inputs) != agents) field.fail(fmt::format("{} inputs for {} agents", inputs.size(), agents));
  return inputs;
}

std::vector<Field> rows_by_step(const Field& field) {
  std::vector<Field> rows = field.items();
  if (rows.size() > limits::steps) field.fail(fmt::format("more than the limit of {} steps", limits::steps));
  return rows;
}

}  // namespace

Network network_from_json(const Field& field) {
  field.expect_format("histree-network", 2);
  refuse_misspelt(field, {"agents", "leaders", "inputs", "later_inputs", "directed", "steps"});
  const int agents = field["agents"].small(1, limits::agents);
  Network network{.labels = std::vector<Label>(agents), .directed = field.flag("directed")};
  for (const Field& item : field.items("leaders")) {
    if (std::exchange(network.labels[item.integer(0, agents - 1)].leader, true)) item.fail("listed twice");
  }
  if (const auto given = field.find("inputs")) {
    const std::vector<Input> inputs = inputs_from_json(*given, agents);
    for (int p = 0; p < agents; ++p) network.labels[p].input = inputs[p];
  }
  if (const auto later = field.find("later_inputs")) {
    for (const Field& row : rows_by_step(*later))
      network.later_inputs.push_back(inputs_from_json(row, agents));
  }
  for (const Field& step : rows_by_step(field["steps"]))
    network.steps.push_back(step_from_json(step, network));
  // In version 1 this name was free for a field of the user's own.
  const auto version = field.find("version");
  if (const auto repeat = field.find("repeat"); repeat && (!version || version->small(1, 2) == 2))
    network.repeat = repeat->small(1, std::max<int>(1, network.steps.size()));
  return network;
}

Json to_json(const Network& network) {
  Json leaders = Json::array();
  Json inputs = Json::array();
  for (int p = 0; p < network.size(); ++p) {
    if (network.labels[p].leader) leaders.push_back(p);
    inputs.push_back(network.labels[p].input);
  }
  Json steps = Json::array();
  for (const Step& step : network.steps) {
    steps.push_back(Json::array());
    for (const auto& [from, to, multiplicity] : step) {
      steps.back().push_back(multiplicity == 1 ? Json{from, to} : Json{from, to, multiplicity});
    }
  }
  Json json = {{"format", "histree-network"},
               {"version", network.repeat > 1 ? 2 : 1},
               {"agents", network.size()},
               {"leaders", leaders},
               {"inputs", inputs},
               {"directed", network.directed},
               {"steps", steps}};
  if (network.repeat > 1) json["repeat"] = network.repeat;
  if (!network.later_inputs.empty()) json["later_inputs"] = network.later_inputs;
  return json;
}

Model model_from_json(const Field& field, Model defaults) {
  refuse_misspelt(
      field, {"graphs",     "directed",     "awareness",  "leaders",   "inputs",          "varying_inputs",
              "tau",        "disconnected", "static",     "diameter",  "rivals",          "observer",
              "parameters", "shape",        "interval",   "adversary", "distinct_inputs", "inactive",
              "delay",      "delayed",      "memoryless", "fair"});
  const auto word = [&](const char* key, auto& target, auto parse) {
    const auto found = field.find(key);
    if (!found) return;
    const std::string text = lower_case(trimmed(found->text()));
    try {
      target = parse(text);
    } catch (const InputError& error) {
      found->fail(error.what());
    }
  };
  const auto flag = [&](const char* key, bool& target) {
    if (const auto found = field.find(key)) target = found->boolean();
  };
  const auto number = [&](const char* key, auto& target, int least) {
    if (const auto found = field.find(key)) target = found->small(least, limits::steps);
  };
  word("graphs", defaults.graphs, Graphs::parse);
  flag("directed", defaults.directed);
  word("awareness", defaults.awareness, parse_awareness);
  number("leaders", defaults.leaders, 0);
  number("inputs", defaults.inputs, 1);
  flag("varying_inputs", defaults.varying_inputs);
  number("tau", defaults.tau, 1);
  flag("disconnected", defaults.disconnected);
  flag("static", defaults.is_static);
  number("diameter", defaults.diameter, 1);
  number("rivals", defaults.rivals, 0);
  word("observer", defaults.observer, parse_observer);
  // These are written only where they are set, so no default may stand in for them.
  defaults.shape = field.text("shape");
  defaults.interval = 1;
  number("interval", defaults.interval, 1);
  defaults.adversary = field.text("adversary");
  defaults.distinct_inputs = field.flag("distinct_inputs");
  if (defaults.distinct_inputs && !field.find("inputs")) defaults.inputs = 1;
  defaults.inactive = field.flag("inactive");
  defaults.delay = defaults.delayed = 0;
  number("delay", defaults.delay, 0);
  number("delayed", defaults.delayed, 0);
  defaults.memoryless = field.flag("memoryless");
  defaults.fair = field.flag("fair");
  if (const auto parameters = field.find("parameters")) {
    for (const std::string& name : parameters->keys()) {
      defaults.parameters[name] = (*parameters)[name].small(0, limits::steps);
    }
  }
  return defaults;
}

Json to_json(const Model& model) {
  Json json = {{"graphs", model.graphs.name()},
               {"directed", model.directed},
               {"awareness", name_of(model.awareness)},
               {"leaders", model.leaders},
               {"inputs", model.inputs},
               {"varying_inputs", model.varying_inputs},
               {"tau", model.tau},
               {"disconnected", model.disconnected},
               {"static", model.is_static},
               {"rivals", model.rivals},
               {"observer", name_of(model.observer)}};
  if (model.diameter) json["diameter"] = *model.diameter;
  if (!model.parameters.empty()) json["parameters"] = model.parameters;
  if (!model.shape.empty()) json["shape"] = model.shape;
  if (model.interval > 1) json["interval"] = model.interval;
  if (!model.adversary.empty()) json["adversary"] = model.adversary;
  if (model.distinct_inputs) json["distinct_inputs"] = true;
  if (model.inactive) json["inactive"] = true;
  if (model.delay > 0) json["delay"] = model.delay;
  if (model.delayed > 0) json["delayed"] = model.delayed;
  if (model.memoryless) json["memoryless"] = true;
  if (model.fair) json["fair"] = true;
  return json;
}

}  // namespace histree
