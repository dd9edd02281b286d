#include "verify/schedule.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "network/limits.hpp"
#include "protocols/views.hpp"
#include "support/error.hpp"
#include "support/json.hpp"

namespace histree::protocols {
namespace {

constexpr int most_forged_nodes = 10'000;
constexpr int most_register = 1'000'000;

/// A part of a schedule. Lines are lost by now, so an error names the path to it.
class SchedulePart {
 public:
  SchedulePart(const Json& json, std::string path) : json_(json), path_(std::move(path)) {}

  bool is_null() const { return json_.is_null(); }
  void expect_keys(const std::vector<std::string>& keys) const {
    if (!json_.is_object()) fail("expected an object");
    for (const auto& item : json_.items()) {
      if (std::ranges::count(keys, item.key()) == 0)
        fail(fmt::format("'{:.40}' is none of {}", item.key(), fmt::join(keys, ", ")));
    }
  }
  /// Null if the key is missing.
  SchedulePart operator[](const std::string& key) const {
    static const Json missing;
    return {json_.contains(key) ? json_[key] : missing, path_ + "." + key};
  }
  /// Null counts as an empty list.
  std::vector<SchedulePart> items(std::optional<std::size_t> count = {}) const {
    if (!json_.is_array() && !is_null()) fail("expected a list");
    if (count && json_.size() != *count) fail(fmt::format("expected a list of {}", *count));
    std::vector<SchedulePart> parts;
    for (std::size_t i = 0; i < json_.size(); ++i)
      parts.emplace_back(json_[i], fmt::format("{}[{}]", path_, i));
    return parts;
  }
  template <class Number>
  Number number(Number least, Number most) const {
    if (!json_.is_number_integer() || json_.get<double>() < least || json_.get<double>() > most) {
      fail(fmt::format("expected a whole number from {} to {}", least, most));
    }
    return json_.get<Number>();
  }
  bool flag() const {
    if (!json_.is_boolean() && !is_null()) fail("expected true or false");
    return json_ == true;
  }
  [[noreturn]] void fail(const std::string& cause) const { throw InputError(path_ + ": " + cause); }

 private:
  const Json& json_;
  std::string path_;
};

Node forged_node(const SchedulePart& part, int index) {
  part.expect_keys({"leader", "input", "parent", "outdegree", "red"});
  Node node{.parent = root, .label = {.leader = part["leader"].flag()}};
  if (!part["input"].is_null()) node.label.input = part["input"].number(-limits::input, limits::input);
  if (!part["parent"].is_null()) node.parent = part["parent"].number(0, index - 1);
  if (!part["outdegree"].is_null()) node.outdegree = part["outdegree"].number<Count>(0, limits::multiplicity);
  for (const SchedulePart& edge : part["red"].items()) {
    const auto ends = edge.items(2);
    node.red.push_back({ends[0].number(0, index - 1), ends[1].number<Count>(1, limits::multiplicity)});
  }
  return node;
}

std::optional<CorruptedState> forged_state(const SchedulePart& part) {
  if (part.is_null()) return {};
  part.expect_keys({"view", "registers"});
  CorruptedState corrupted_state;
  for (const SchedulePart& node : part["view"].items()) {
    if (corrupted_state.nodes.size() == most_forged_nodes)
      node.fail(fmt::format("past the limit of {} nodes", most_forged_nodes));
    corrupted_state.nodes.push_back(forged_node(node, static_cast<int>(corrupted_state.nodes.size())));
  }
  for (const SchedulePart& value : part["registers"].items())
    corrupted_state.registers.push_back(value.number(-most_register, most_register));
  return corrupted_state;
}

Json corrupted_state_json(const CorruptedState& corrupted_state) {
  Json view = Json::array();
  for (const Node& node : corrupted_state.nodes) {
    Json json = {{"leader", node.label.leader}, {"input", node.label.input}};
    if (node.parent != root) json["parent"] = node.parent;
    if (node.outdegree > 0) json["outdegree"] = node.outdegree;
    for (const RedEdge& edge : node.red) json["red"].push_back({edge.from, edge.multiplicity});
    view.push_back(std::move(json));
  }
  return {{"view", std::move(view)}, {"registers", corrupted_state.registers}};
}

Json parsed_schedule(const Witness& witness) {
  return witness.schedule.empty() ? Json::object() : Json::parse(witness.schedule, nullptr, false);
}

Script scheduled_script(const Network& network, const SchedulePart& schedule) {
  Script script{.labels = network.labels, .directed = network.directed};
  for (const Step& links : network.steps) script.moves.push_back({links});
  const int listed = static_cast<int>(script.moves.size());
  const auto agent = [&](const SchedulePart& part) { return part.number(0, network.size() - 1); };
  if (!schedule["initial"].is_null()) {
    for (const SchedulePart& state : schedule["initial"].items(network.size()))
      script.initial.push_back(forged_state(state));
  }
  for (const SchedulePart& entry : schedule["inactive"].items()) {
    const auto parts = entry.items(2);
    script.moves[parts[0].number(1, listed) - 1].inactive.push_back(agent(parts[1]));
  }
  for (const SchedulePart& entry : schedule["delays"].items()) {
    const auto parts = entry.items(4);
    script.moves[parts[0].number(1, listed) - 1].delays.push_back(
        {agent(parts[1]), agent(parts[2]), parts[3].number(1, limits::steps)});
  }
  if (!schedule["repeat"].is_null()) script.repeat = schedule["repeat"].number(1, std::max(listed, 1));
  return script;
}

Json schedule_json(const Script& script) {
  Json schedule = Json::object();
  if (std::ranges::any_of(script.initial,
                          [](const auto& corrupted_state) { return corrupted_state.has_value(); })) {
    for (const auto& corrupted_state : script.initial)
      schedule["initial"].push_back(corrupted_state ? corrupted_state_json(*corrupted_state) : Json());
  }
  for (std::size_t t = 0; t < script.moves.size(); ++t) {
    for (const int agent : script.moves[t].inactive) schedule["inactive"].push_back({t + 1, agent});
    for (const Delay& delay : script.moves[t].delays)
      schedule["delays"].push_back({t + 1, delay.from, delay.to, delay.steps});
  }
  if (script.repeat > 1) schedule["repeat"] = script.repeat;
  return schedule;
}

}  // namespace

Script script_of(const Witness& witness) {
  const Json json = parsed_schedule(witness);
  const SchedulePart schedule(json, "schedule");
  schedule.expect_keys({"initial", "inactive", "delays", "repeat"});
  return scheduled_script(witness.networks[0], schedule);
}

Witness witness_of(Script script, const Violation& violation, const Model& model) {
  if (violation.step < std::ssize(script.moves)) {
    script.moves.resize(violation.step);
    script.repeat = 1;
  }
  return {.model = model,
          .networks = {script.network(static_cast<int>(script.moves.size()))},
          .agents = {violation.agent},
          .time = violation.time,
          .failure = violation.failure,
          .schedule = schedule_json(script).dump()};
}

std::array<PairedRun, 2> paired_runs_of(const Witness& witness) {
  const Json json = parsed_schedule(witness);
  const SchedulePart schedule(json, "schedule");
  schedule.expect_keys({"first", "second", "second_time"});
  std::array<PairedRun, 2> runs;
  for (int i = 0; i < 2; ++i) {
    const SchedulePart part = schedule[i == 0 ? "first" : "second"];
    if (!part.is_null()) part.expect_keys({"initial", "inactive", "repeat", "slow"});
    runs[i] = {.script = scheduled_script(witness.networks[i], part), .time = witness.time};
    const int last = witness.networks[i].size() - 1;
    for (const SchedulePart& entry : part["slow"].items()) {
      const auto parts = entry.items(3);
      runs[i].slow.push_back({parts[0].number(0, last), parts[1].number(0, last),
                              parts[2].number<Count>(1, limits::multiplicity)});
    }
  }
  if (!schedule["second_time"].is_null()) runs[1].time = schedule["second_time"].number(0, limits::steps);
  return runs;
}

Witness witness_of(const std::array<PairedRun, 2>& runs, Failure failure) {
  Witness witness{.agents = {0, 0}, .time = runs[0].time, .failure = failure};
  Json schedule = Json::object();
  for (int i = 0; i < 2; ++i) {
    const Script& script = runs[i].script;
    witness.networks.push_back(script.network(static_cast<int>(script.moves.size())));
    Json part = schedule_json(script);
    for (const Link& slow : runs[i].slow) part["slow"].push_back({slow.from, slow.to, slow.multiplicity});
    if (!part.empty()) schedule[i == 0 ? "first" : "second"] = std::move(part);
  }
  if (runs[1].time != runs[0].time) schedule["second_time"] = runs[1].time;
  witness.schedule = schedule.dump();
  return witness;
}

}  // namespace histree::protocols
