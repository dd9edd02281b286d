#include <nlohmann/json.hpp>

#include "network/limits.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

using protocols::Trace;

Json place_json(int place) { return place == Trace::none ? Json() : Json(place); }

int place_in(const std::vector<std::string>& texts, const Field& field) {
  return field.json().is_null() ? Trace::none : field.small(0, static_cast<int>(texts.size()) - 1);
}

Json row_json(const Trace::Row& row) {
  Json json = {{"time", row.time}};
  for (const Trace::Cell& cell : row.agents) {
    json["states"].push_back(cell.state);
    json["messages"].push_back(place_json(cell.message));
    json["outputs"].push_back(place_json(cell.output));
  }
  for (std::size_t p = 0; p < row.agents.size(); ++p) {
    if (row.agents[p].inactive) json["inactive"].push_back(p);
    if (row.agents[p].fails) json["failing"].push_back(p);
  }
  if (!row.failure.empty()) json["failure"] = row.failure;
  return json;
}

Trace::Row row_from_json(const Field& field, const Trace& trace, int agents) {
  const int earliest = trace.rows.empty() ? 0 : trace.rows.back().time + 1;
  Trace::Row row{.time = field["time"].small(earliest, limits::steps), .failure = field.text("failure")};
  const auto by_agent = [&](const char* name) {
    std::vector<Field> items = field[name].items();
    if (std::ssize(items) != agents) field[name].fail("expected one entry for each agent");
    return items;
  };
  const auto states = by_agent("states"), messages = by_agent("messages"), outputs = by_agent("outputs");
  for (int p = 0; p < agents; ++p) {
    row.agents.push_back({states[p].small(0, static_cast<int>(trace.states.size()) - 1),
                          place_in(trace.messages, messages[p]), place_in(trace.outputs, outputs[p])});
  }
  for (const Field& agent : field.items("inactive")) row.agents[agent.small(0, agents - 1)].inactive = true;
  for (const Field& agent : field.items("failing")) row.agents[agent.small(0, agents - 1)].fails = true;
  return row;
}

}  // namespace

Trace trace_from_json(const Field& field, int agents) {
  Trace trace{field.texts("states"), field.texts("messages"), field.texts("outputs")};
  for (const Field& row : field["rows"].items()) trace.rows.push_back(row_from_json(row, trace, agents));
  if (trace.rows.empty()) field["rows"].fail("a trace has at least one row");
  const int last = trace.rows.back().time;
  if (const auto time = field.find("failure_time")) trace.failure_time = time->small(0, last);
  if (const auto cycle = field.find("cycle")) {
    const int first = (*cycle)["first"].small(0, last - 1);
    trace.cycle = {first, (*cycle)["last"].small(first + 1, last)};
  }
  return trace;
}

Json to_json(const Trace& trace) {
  Json json = {{"states", trace.states}, {"messages", trace.messages}, {"outputs", trace.outputs}};
  if (trace.failure_time) json["failure_time"] = *trace.failure_time;
  if (trace.cycle) json["cycle"] = {{"first", trace.cycle->first}, {"last", trace.cycle->last}};
  for (const Trace::Row& row : trace.rows) json["rows"].push_back(row_json(row));
  if (trace.state_numbers.empty()) return json;
  json["state_numbers"] = trace.state_numbers;
  json["message_numbers"] = trace.message_numbers;
  return json;
}

}  // namespace histree
