#include "verify/protocols/schedule.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "network/limits.hpp"
#include "protocols/views.hpp"
#include "verify/witness_json.hpp"

namespace histree::protocols {
namespace {

constexpr int most_forged_nodes = 10'000;
constexpr int most_register = 1'000'000;

void expect_keys(const Field& part, const std::vector<std::string>& keys) {
  for (const std::string& key : part.keys()) {
    if (std::ranges::count(keys, key) == 0)
      part.fail(fmt::format("'{:.40}' is none of {}", key, fmt::join(keys, ", ")));
  }
}

std::vector<Field> list_of(std::size_t count, const Field& part) {
  std::vector<Field> items = part.items();
  if (items.size() != count) part.fail(fmt::format("expected a list of {}", count));
  return items;
}

Node forged_node(const Field& part, int index) {
  expect_keys(part, {"leader", "input", "parent", "outdegree", "red"});
  Node node{.parent = root, .label = {.leader = part.flag("leader")}};
  if (const auto input = part.find("input")) node.label.input = input->integer(-limits::input, limits::input);
  if (const auto parent = part.find("parent")) node.parent = parent->small(0, index - 1);
  if (const auto sent = part.find("outdegree")) node.outdegree = sent->integer(0, limits::multiplicity);
  for (const Field& edge : part.items("red")) {
    const auto ends = list_of(2, edge);
    node.red.push_back({ends[0].small(0, index - 1), ends[1].integer(1, limits::multiplicity)});
  }
  return node;
}

std::optional<CorruptedState> forged_state(const Field& part) {
  if (part.json().is_null()) return {};
  expect_keys(part, {"view", "registers"});
  CorruptedState state;
  for (const Field& node : part.items("view")) {
    if (state.nodes.size() == most_forged_nodes)
      node.fail(fmt::format("past the limit of {} nodes", most_forged_nodes));
    state.nodes.push_back(forged_node(node, static_cast<int>(state.nodes.size())));
  }
  for (const Field& value : part.items("registers"))
    state.registers.push_back(value.small(-most_register, most_register));
  return state;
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

Field schedule_of(const Witness& witness, const std::vector<std::string>& keys) {
  Field schedule =
      Field::of("schedule", Json::parse(witness.schedule.empty() ? "{}" : witness.schedule, nullptr, false));
  expect_keys(schedule, keys);
  return schedule;
}

Script scheduled_script(const Network& network, const Field& schedule) {
  Script script{.labels = network.labels, .directed = network.directed};
  for (const Step& links : network.steps) script.moves.push_back({links});
  const int listed = static_cast<int>(script.moves.size());
  const auto agent = [&](const Field& part) { return part.small(0, network.size() - 1); };
  const auto move_at = [&](const Field& step) -> Move& { return script.moves[step.small(1, listed) - 1]; };
  if (const auto initial = schedule.find("initial")) {
    for (const Field& state : list_of(network.size(), *initial))
      script.initial.push_back(forged_state(state));
  }
  if (const auto starts = schedule.find("starts")) {
    for (const Field& place : list_of(network.size(), *starts))
      script.starts.push_back(place.small(0, std::numeric_limits<int>::max()));
  }
  if (const auto initiators = schedule.find("initiators")) {
    const std::vector<Field> by_step = list_of(listed, *initiators);
    for (int t = 0; t < listed; ++t) script.moves[t].initiator = agent(by_step[t]);
  }
  for (const Field& entry : schedule.items("inactive")) {
    const auto parts = list_of(2, entry);
    move_at(parts[0]).inactive.push_back(agent(parts[1]));
  }
  for (const Field& entry : schedule.items("delays")) {
    const auto parts = list_of(4, entry);
    move_at(parts[0]).delays.push_back({agent(parts[1]), agent(parts[2]), parts[3].small(1, limits::steps)});
  }
  if (const auto repeat = schedule.find("repeat")) script.repeat = repeat->small(1, std::max(listed, 1));
  return script;
}

Json schedule_json(const Script& script) {
  Json schedule = Json::object();
  if (std::ranges::any_of(script.initial,
                          [](const auto& corrupted_state) { return corrupted_state.has_value(); })) {
    for (const auto& corrupted_state : script.initial)
      schedule["initial"].push_back(corrupted_state ? corrupted_state_json(*corrupted_state) : Json());
  }
  if (std::ranges::count(script.starts, 0) < std::ssize(script.starts)) schedule["starts"] = script.starts;
  for (std::size_t t = 0; t < script.moves.size(); ++t) {
    if (const auto initiator = script.moves[t].initiator) schedule["initiators"].push_back(*initiator);
    for (const int agent : script.moves[t].inactive) schedule["inactive"].push_back({t + 1, agent});
    for (const Delay& delay : script.moves[t].delays)
      schedule["delays"].push_back({t + 1, delay.from, delay.to, delay.steps});
  }
  if (script.repeat > 1) schedule["repeat"] = script.repeat;
  return schedule;
}

}  // namespace

Script script_of(const Witness& witness) {
  return scheduled_script(witness.networks[0], schedule_of(witness, {"initial", "starts", "initiators",
                                                                     "inactive", "delays", "repeat"}));
}

Witness witness_of(Script script, const RunViolation& violation, const Model& model) {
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
  const Field schedule = schedule_of(witness, {"first", "second", "second_time"});
  std::array<PairedRun, 2> runs;
  for (int i = 0; i < 2; ++i) {
    const Field part = schedule.find(i == 0 ? "first" : "second").value_or(Field::of("", Json::object()));
    expect_keys(part, {"initial", "inactive", "repeat", "slow"});
    runs[i] = {.script = scheduled_script(witness.networks[i], part), .time = witness.time};
    const int last = witness.networks[i].size() - 1;
    for (const Field& entry : part.items("slow")) {
      const auto parts = list_of(3, entry);
      runs[i].slow.push_back(
          {parts[0].small(0, last), parts[1].small(0, last), parts[2].integer(1, limits::multiplicity)});
    }
  }
  if (const auto time = schedule.find("second_time")) runs[1].time = time->small(0, limits::steps);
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
