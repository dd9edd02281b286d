// What is read must come back with the same links from every format that accepts it.
#include <optional>

#include "fuzz/fuzz.hpp"
#include "network/exchange.hpp"
#include "network/formats.hpp"
#include "network/simulator.hpp"
#include "support/error.hpp"

void histree::fuzz::target(const std::string& bytes) {
  // The first byte may stand for the options of an edge list.
  const bool laid_out = bytes.starts_with('!');
  const Network network = parse_network(decode_text("input", bytes.substr(laid_out ? 1 : 0)),
                                        laid_out ? EdgeLayout{"t,u,v,m", "0.5", true} : EdgeLayout{});
  Count links = 0;
  for (const Step& step : network.steps) {
    for (const Link& link : step) links += link.multiplicity;
  }
  if (network.size() > 70 || links > 1000 || network.steps.size() > 1000) return;
  for (const FileFormat format :
       {FileFormat::simulator, FileFormat::graph6, FileFormat::sparse6, FileFormat::digraph6}) {
    std::optional<Exported> file;
    try {
      file = export_networks({network}, 0, format);
      const Network again = parse_network({"output", file->content});
      require(again.size() == network.size(), "the same agents");
      const Network written =
          format == FileFormat::simulator ? renamed(network, simulator_numbers({network})) : network;
      for (int t = 1; t <= std::ssize(network.steps); ++t) {
        require(normalized(arcs(again.step(t), again.directed), true) ==
                    normalized(arcs(written.step(t), written.directed), true),
                "the same links");
      }
    } catch (const InputError& error) {
      require(!file, error.what());
    }
  }
}
