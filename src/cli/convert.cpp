#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <nlohmann/json.hpp>

#include "cli/common.hpp"
#include "network/exchange.hpp"
#include "network/formats.hpp"
#include "network/simulator.hpp"
#include "render/coq.hpp"
#include "support/error.hpp"
#include "verify/witness_json.hpp"

namespace histree {
namespace {

/// These formats cannot say that several steps repeat, so a note does.
Exported export_with_cycle(const std::vector<Network>& networks, int steps, FileFormat format) {
  Exported file = export_networks(networks, steps, format);
  for (const Network& network : networks) {
    if (network.repeat == 1) continue;
    file.losses.push_back(fmt::format(
        "steps {} to {} repeat forever, which only .json can say; in this file the last step does",
        network.steps.size() - network.repeat + 1, network.steps.size()));
  }
  return file;
}

Exported export_exhibit(const Exhibit& exhibit, const std::string& extension) {
  const auto& witness = exhibit.witness;
  if (extension == "json") return {pretty(witness ? to_json(*witness) : to_json(exhibit.networks[0]))};
  if (extension == "v") return coq_theorem(exhibit);
  const std::map<std::string, FileFormat> formats = {{"txt", FileFormat::simulator},
                                                     {"g6", FileFormat::graph6},
                                                     {"s6", FileFormat::sparse6},
                                                     {"d6", FileFormat::digraph6}};
  if (!witness) return export_with_cycle(exhibit.networks, 0, formats.at(extension));
  // A pair goes on for the step in which its views can part. A schedule says itself how a run goes on.
  const int steps = !witness->schedule.empty() ? 0 : witness->time + (witness->networks.size() > 1 ? 1 : 0);
  std::vector<Network> networks = exhibit.networks;
  for (int i = 0; i < std::ssize(networks); ++i) networks[i] = network_alone(exhibit, i);
  Exported file = export_with_cycle(networks, steps, formats.at(extension));
  if (witness->model.awareness == Awareness::ports) file.losses.emplace_back("the output ports are left out");
  if (!witness->schedule.empty()) {
    file.losses.emplace_back("the schedule is left out, so the file does not show this run of the protocol");
  }
  std::vector<int> agents = witness->agents;
  if (extension == "txt") {
    const std::vector<int> number = simulator_numbers(exhibit.networks);
    if (agents.size() > 1) agents[1] += exhibit.networks[0].size();
    for (int& agent : agents) agent = number[agent];
    if (witness->model.directed && witness->model.awareness == Awareness::none)
      file.losses.emplace_back("the simulator starts with outdegree awareness; switch it off for this model");
  }
  file.losses.push_back(fmt::format("the claim and its model are left out; look at agent {} at time {}",
                                    fmt::join(agents, " and agent "), witness->time));
  return file;
}

ExitCode convert_file(Call& call) {
  Destination destination;
  Selection selection;
  call.parse(
      Options{{"-o,--output", "OUT",
               ".json, .txt (Viglietta's simulator), .g6, .s6, .d6 or .v (Coq); - is standard output",
               into(destination.output)},
              {"--to", "FORMAT", "json, simulator, graph6, sparse6, digraph6 or coq, whatever OUT is called",
               into(destination.to)}} +
      selection_options(selection));
  const std::string format = destination.format(call, {"json", "txt", "g6", "s6", "d6", "v"});
  const Exhibit exhibit = load_exhibit(call, selection);
  const Exported file = at_place(call.operands[0], [&] { return export_exhibit(exhibit, format); });
  destination.write(file.content, file.losses, call.json);
  return ExitCode::success;
}

const Register<Command> convert_command(
    {{.name = "convert",
      .summary = "Write a network or a witness in another format",
      .operands = "FILE",
      .examples = {"histree convert witness.json -o witness.txt", "histree convert network.txt --to sparse6",
                   "echo DQc | histree convert - --leader 0 -o network.json",
                   "histree convert contacts.tsv --columns t,u,v --bin 20 -o network.json",
                   "histree convert termination-pair:5 -o pair.v"}},
     convert_file});

}  // namespace
}  // namespace histree
