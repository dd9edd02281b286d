#include "render/exhibit.hpp"

#include <fmt/format.h>

#include <iostream>

#include "network/exchange.hpp"
#include "network/family.hpp"
#include "network/formats.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// Of a report's witnesses, the one that --witness names, or else the first counterexample, or else the last.
Field chosen_witness(const Field& results, std::optional<int> wanted) {
  std::vector<Field> witnesses;
  std::optional<std::int64_t> refuting;
  for (const Field& result : results.items()) {
    const auto witness = result.find("witness");
    if (!witness) continue;
    witnesses.push_back(*witness);
    if (!refuting && result["verdict"].text() == "refuted") refuting = witnesses.size();
  }
  const std::int64_t count = std::ssize(witnesses);
  if (count == 0) results.fail("no result has a witness");
  require_range(wanted, "--witness", 1, count);
  const std::int64_t chosen = wanted ? *wanted : refuting.value_or(count);
  if (count > 1 && !wanted) {
    std::cerr << fmt::format("histree: taking witness {} of {}; --witness K takes another\n", chosen, count);
  }
  return witnesses[chosen - 1];
}

Exhibit read_exhibit(const std::string& operand, std::optional<int> wanted) {
  if (const auto member = family_member<WitnessFamily>(operand))
    return exhibit_of(member->first->witness(member->second));
  if (family_member<Family>(operand)) return {{load_network(operand)}};
  const Text text = read_text(operand);
  if (format_of(text) != FileFormat::json) return {{parse_network(text)}};
  Field document = Field::parse(text);
  if (document.find("steps")) return {{network_from_json(document)}};
  if (const auto results = document.find("results")) document = chosen_witness(*results, wanted);
  if (!document.find("networks") && !document.find("claim")) return {{network_from_json(document)}};
  const Witness witness = witness_from_json(document);
  try {
    return exhibit_of(witness);
  } catch (const InputError& error) {
    document.fail(error.what());
  }
}

}  // namespace

Exhibit exhibit_of(const Witness& witness) {
  const std::size_t count = witness.networks.size();
  if (count < 1 || count > 2 || witness.agents.size() != count) {
    throw InputError("a witness has one network or two, and one agent in each");
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (witness.agents[i] >= 0 && witness.agents[i] < witness.networks[i].size()) continue;
    throw InputError(fmt::format("network {} has no agent {}", i + 1, witness.agents[i]));
  }
  if (witness.time < 0 || witness.time > limits::steps) {
    throw InputError(fmt::format("the time is not from 0 to {}", limits::steps));
  }
  return {witness.networks, witness};
}

Exhibit load_exhibit(const std::string& file, const Selection& selection) {
  Exhibit exhibit = read_exhibit(file, selection.witness);
  require_range(selection.network, "--network", 1, std::ssize(exhibit.networks));
  if (selection.network) exhibit = {{exhibit.networks[*selection.network - 1]}};
  if (exhibit.witness && !selection.leaders.empty()) {
    throw InputError("a witness has its own leaders; --network 1 takes its network alone");
  }
  exhibit.networks[0] = with_leaders(exhibit.networks[0], selection.leaders);
  return exhibit;
}

}  // namespace histree
