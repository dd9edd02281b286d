#include "render/exhibit.hpp"

#include <fmt/format.h>

#include <ostream>

#include "campaign/series.hpp"
#include "network/exchange.hpp"
#include "network/family.hpp"
#include "network/foreign.hpp"
#include "network/formats.hpp"
#include "support/arguments.hpp"
#include "support/error.hpp"
#include "support/files.hpp"
#include "verify/protocols/cycle.hpp"
#include "verify/protocols/schedule.hpp"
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
    note_stream() << fmt::format("histree: taking witness {} of {}; --witness K takes another\n", chosen,
                                 count);
  }
  return witnesses[chosen - 1];
}

Exhibit exhibit_in_json(const Text& text, std::optional<int> wanted) {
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

Exhibit read_exhibit(const std::string& operand, const Selection& selection) {
  if (const auto member = family_member<WitnessFamily>(operand))
    return exhibit_of(member->first->witness(member->second));
  if (family_member<Family>(operand)) return {{load_network(operand)}};
  const Text text = read_text(operand);
  const EdgeLayout& layout = selection.layout;
  const FileFormat format = format_of(text);
  if (layout.directed && !layout.columns && format != FileFormat::edge_list)
    throw InputError(text.name + ": --directed is for edge lists, and this is none");
  if (format != FileFormat::json || layout.columns || layout.bin) return {{parse_network(text, layout)}};
  return unless_foreign(text, [&] { return exhibit_in_json(text, selection.witness); });
}

}  // namespace

Exhibit exhibit_of(const Witness& witness) {
  if (is_play(witness))
    throw InputError("a play of the audit game has no network; 'histree verify' tells it in words");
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
  Witness whole = protocols::with_cycle(known_claim(witness.claim), witness);
  return {whole.networks, std::move(whole)};
}

Network network_alone(const Exhibit& exhibit, int index) {
  Network network = exhibit.networks[index];
  const auto& witness = exhibit.witness;
  if (!witness || witness->schedule.empty()) return network;
  network.repeat = witness->networks.size() == 1 ? protocols::script_of(*witness).repeat
                                                 : protocols::paired_runs_of(*witness)[index].script.repeat;
  return network;
}

Exhibit load_exhibit(const std::string& file, const Selection& selection) {
  Exhibit exhibit = read_exhibit(file, selection);
  require_range(selection.network, "--network", 1, std::ssize(exhibit.networks));
  if (selection.network) exhibit = {{network_alone(exhibit, *selection.network - 1)}};
  if (exhibit.witness && !selection.leaders.empty()) {
    throw InputError("a witness has its own leaders; --network 1 takes its network alone");
  }
  exhibit.networks[0] = with_leaders(exhibit.networks[0], selection.leaders);
  return exhibit;
}

}  // namespace histree
