// Strongly connected directed networks with output ports.
#include <fmt/format.h>

#include <algorithm>

#include "algorithms/paper/port_counting.hpp"
#include "properties/support/lemmas.hpp"
#include "properties/support/monitors.hpp"
#include "verify/claim.hpp"
#include "verify/settling.hpp"

namespace histree {
namespace {

const Model ports_with_a_leader = {.directed = true, .awareness = Awareness::ports};
const Model ports_with_an_event = {
    .directed = true, .awareness = Awareness::ports, .leaders = 0, .inputs = 2, .parameters = {{"t", 0}}};

const Register<Claim> port_counting_claim({
    .name = "port-counting",
    .statement =
        "With ports and a unique leader, nodes on a path of red and black edges from the leader have "
        "anonymity 1, and a level of them gives every agent n by time 2n-1.",
    .section = "3.7",
    .source = Source::paper,
    .subject = std::make_shared<Settling>(port_counting()),
    .model = ports_with_a_leader,
    .bound = "2n-1",
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 10 --engine random --cases 300"},
    .fault = "faulty-port-counting",
});

const Register<Claim> port_counting_red_paths_claim({
    .name = "port-counting-red-paths",
    .statement = "If \"such nodes\" are only those on red paths from the leader, a level of them gives every "
                 "agent n by time 2n-1. Read as all nodes known to have anonymity 1, it is port-counting.",
    .section = "3.7",
    .source = Source::clarification,
    .subject = std::make_shared<Settling>(port_counting({.along_black_edges = false})),
    .model = ports_with_a_leader,
    .bound = "2n-1",
    .quick = {"--n 2..3"},
});

const Register<Claim> port_anonymities_claim({
    .name = "port-anonymities",
    .statement = "With ports, all nodes of a non-branching level have the same anonymity.",
    .section = "3.7",
    .source = Source::paper,
    .subject = lemmas::on_non_branching_levels(lemmas::anonymities_differ, {.directed = Awareness::ports}),
    .model = {.directed = true, .awareness = Awareness::ports, .leaders = 0, .inputs = 2},
    .quick = {"--n 2..3"},
    .nightly = {"--n 4", "--n 9 --engine random --cases 300"},
    .fault = "faulty-ignored-ports",
    .revision = 1,
});

const Register<Claim> naming_claim({
    .name = "naming",
    .statement = "With ports and n known, if an agent is alone in its class at time t, all agents take "
                 "different names "
                 "by time t+2n-2. Otherwise they take none.",
    .section = "3.7",
    .source = Source::paper,
    .subject = std::make_shared<Monitored>(terminating_naming()),
    .model = ports_with_an_event,
    .bound = "t+2n-2",
    .quick = {"--n 2..3"},
    .nightly = {"--n 2..3 --set t=2", "--n 8 --engine random --cases 100"},
    .fault = "faulty-naming",
});

}  // namespace

std::optional<std::string> lemmas::anonymities_differ(const CountedLevel& counted) {
  const auto [least, most] = std::ranges::minmax(counted.anonymity);
  if (least == most) return {};
  return fmt::format("there are classes of {} and of {} agents", least, most);
}

}  // namespace histree
