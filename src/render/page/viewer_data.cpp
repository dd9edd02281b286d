// Classes and outputs are worked out here, by the code that checks claims. The script only draws them.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "render/figures/figure.hpp"
#include "render/page/page.hpp"
#include "render/text/trace_table.hpp"
#include "support/decoder.hpp"
#include "support/error.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/verify.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// By time and agent, the column of the agent's node in hundredths. In a level, the column names the node.
Json columns_json(const HistoryTree& tree, int agents) {
  const auto columns = tree_columns(tree);
  Json rows;
  for (int t = 0; t <= tree.time(); ++t) {
    for (int p = 0; p < agents; ++p) rows[t][p] = std::lround(100 * columns[t][tree.node_of(t, p)]);
  }
  return rows;
}

Json moment_json(const Timeline& timeline, const Timeline::Moment& moment) {
  Json json = {{"time", moment.time},
               {"gap", moment.gap},
               {"step", moment.time > 0 ? timeline.step_text(moment) : ""},
               {"links", Json::array()},
               {"failure", moment.failure},
               {"is_the_failure", moment.is_the_failure},
               {"cycle", moment.cycle}};
  for (const Link& link : moment.step.links) json["links"].push_back({link.from, link.to, link.multiplicity});
  for (const Timeline::Cell& cell : moment.agents) {
    Json agent = {{"state", cell.state}};
    if (timeline.shows_messages) agent["message"] = cell.message;
    if (timeline.shows_outputs) agent["output"] = cell.output;
    for (const auto& [name, flag] : {std::pair("fails", cell.fails),
                                     {"blamed", cell.blamed},
                                     {"inactive", cell.inactive},
                                     {"changed", cell.changed}}) {
      if (flag) agent[name] = true;
    }
    json["agents"].push_back(std::move(agent));
  }
  return json;
}

void add_states(const Witness& witness, const Claim* replayed, Json& json) {
  // A ledger has hundreds of runs of the built-in protocols, so each gets less room.
  const int cells = replayed != nullptr && is_built_in(*replayed) ? 60 : 600;
  const auto timeline =
      timeline_of(protocols::with_trace(replayed, witness), table_room(witness.networks[0].size(), cells));
  if (!timeline) return;
  for (const Timeline::Moment& moment : timeline->moments)
    json["moments"].push_back(moment_json(*timeline, moment));
  for (int p = 0; p < timeline->size(); ++p) json["roles"].push_back(timeline->role(p));
  json["steps"] = timeline->moments.size() - 1;
}

/// Throws InputError for a witness that cannot be drawn.
void add_drawing(const Witness& witness, const Claim* replayed, Json& json) {
  // A scheduled run may be long, but only its tree would be too large, and that is not shown.
  const bool scheduled = !witness.schedule.empty();
  FigureOptions options{.tree = !scheduled};
  if (scheduled || witness.time > drawable::steps) options.steps = drawable::steps;
  const Figure figure(exhibit_of(witness), options);
  json["steps"] = scheduled ? std::ssize(witness.networks[0].steps) : figure.steps;
  int agents = 0;
  for (const Network& network : figure.networks) {
    json["rings"].push_back(ring_order(network, static_cast<int>(network.steps.size())));
    agents += network.size();
  }
  if (!figure.tree) return;
  json["columns"] = columns_json(*figure.tree, agents);
  if (replayed == nullptr || !replayed->subject->runs()) return;
  const Run run =
      replayed->subject->run(witness.networks[0], witness.model, std::min(witness.time, figure.steps), {});
  for (std::size_t t = 0; t < run.outputs.size(); ++t) {
    for (const Output& output : run.outputs[t]) json["outputs"][t].push_back(output ? output->text : "");
  }
  if (run.answer) json["answer"] = run.answer->text;
}

}  // namespace

std::string viewer_json(const Witness& stored) {
  const Witness witness = protocols::with_cycle(known_claim(stored.claim), stored);
  Json json = {{"witness", to_json(witness)}, {"model", describe(witness.model)}};
  try {
    const Claim* claim = known_claim(witness.claim);
    if (claim != nullptr) {
      const Replay replay = verify(*claim, witness);
      json["valid"] = replay.failure.has_value();
      if (!replay.failure) json["problem"] = "This witness does not replay. " + replay.sentence;
      if (!replay.failure) claim = nullptr;
    }
    add_drawing(witness, claim, json);
    add_states(witness, claim, json);
  } catch (const InputError& error) {
    json.erase("steps");
    if (!json.contains("problem")) json["problem"] = std::string("No picture: ") + error.what() + ".";
  }
  return replaced(json.dump(-1, ' ', true, Json::error_handler_t::replace), {{"<", "\\u003c"}});
}

}  // namespace histree
