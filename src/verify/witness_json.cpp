#include "verify/witness_json.hpp"

#include <array>
#include <limits>
#include <nlohmann/json.hpp>

#include "network/family.hpp"
#include "network/formats.hpp"
#include "support/error.hpp"
#include "verify/claim.hpp"

namespace histree {
namespace {

Model model_for(const Claim& claim, const std::vector<Network>& networks) {
  Model model = claim.model;
  int inputs = model.inputs;
  for (auto network = networks.rbegin(); network != networks.rend(); ++network) {
    model = fitted(model, *network);
    model.inputs = inputs = std::max(inputs, model.inputs);
    model.rivals = std::max(model.rivals, network->size() - networks[0].size());
  }
  return model;
}

}  // namespace

int version_for(const Witness& witness) {
  if (schedule_has(witness, "starts")) return 3;
  // Readers of version 1 know no endless run of an algorithm on views, and would call it invalid.
  const bool repeats =
      is_on_views(witness) && (witness.failure == Failure::endless || witness.networks[0].repeat > 1);
  return std::max(repeats ? 2 : 1, version_for(witness.model));
}

bool schedule_has(const Witness& witness, const std::string& field) {
  return !witness.schedule.empty() && Json::parse(witness.schedule, nullptr, false).contains(field);
}

std::string name_of(Failure failure) {
  return std::array{"late", "wrong", "endless"}[static_cast<int>(failure)];
}

Witness witness_from_json(const Field& field) {
  // Whether an agent or a time makes sense is for verify() to say.
  constexpr int any = std::numeric_limits<int>::max() / 2;
  field.expect_format("histree-witness", 3);
  Witness witness{.claim = field["claim"].text(),
                  .time = field["time"].small(-any, any),
                  .refutes = field.text("refutes"),
                  .sentence = field.text("sentence"),
                  .minimality = field.texts("minimality")};
  for (const Field& item : field["networks"].items()) witness.networks.push_back(network_from_json(item));
  for (const Field& item : field["agents"].items()) witness.agents.push_back(item.small(-any, any));
  const Claim* claim = nullptr;
  try {
    claim = &find_claim(witness.claim);
  } catch (const InputError& error) {
    // A stored witness of another program's claim can still be read and drawn, if it names its model.
    if (!field.find("model")) field["claim"].fail(error.what());
  }
  if (claim != nullptr) witness.model = model_for(*claim, witness.networks);
  if (const auto model = field.find("model")) witness.model = model_from_json(*model, witness.model);
  if (const auto failure = field.find("failure"))
    witness.failure = failure->one_of({Failure::late, Failure::wrong, Failure::endless},
                                      "a failure is late, wrong or endless");
  if (const auto schedule = field.find("schedule")) witness.schedule = schedule->json().dump();
  if (const auto trace = field.find("trace");
      trace && witness.networks.size() == 1 && !witness.schedule.empty())
    witness.trace = trace_from_json(*trace, witness.networks[0].size());
  return witness;
}

Json to_json(const Witness& witness) {
  Json json = {{"format", "histree-witness"},
               {"version", version_for(witness)},
               {"claim", witness.claim},
               {"sentence", witness.sentence},
               {"failure", name_of(witness.failure)}};
  if (!witness.refutes.empty()) json["refutes"] = witness.refutes;
  json["model"] = to_json(witness.model);
  json["networks"] = Json::array();
  for (const Network& network : witness.networks) json["networks"].push_back(to_json(network));
  json["agents"] = witness.agents;
  json["time"] = witness.time;
  if (!witness.schedule.empty()) json["schedule"] = Json::parse(witness.schedule);
  json["minimality"] = witness.minimality;
  if (witness.trace) json["trace"] = to_json(*witness.trace);
  return json;
}

std::vector<Witness> load_witnesses(const std::string& operand) {
  if (const auto member = family_member<WitnessFamily>(operand))
    return {member->first->witness(member->second)};
  const Field document = Field::parse(read_text(operand));
  const auto results = document.find("results");
  if (!results) return {witness_from_json(document)};
  std::vector<Witness> witnesses;
  for (const Field& result : results->items()) {
    if (const auto witness = result.find("witness")) witnesses.push_back(witness_from_json(*witness));
  }
  return witnesses;
}

}  // namespace histree
