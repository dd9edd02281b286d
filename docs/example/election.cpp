// A goal and an invariant: agents with identifiers elect the greatest one.
#include <algorithm>
#include <histree.hpp>

namespace {

using Election = histree::MessagePassing<histree::Input, histree::Input>;

auto count_elected(const Election::Agents& agents) {
  return std::ranges::count_if(agents, [](const auto& agent) { return agent.state == agent.input; });
}

const Election election = {
    .assumes = {.directed = histree::Awareness::none, .any_adversary = true},
    .start = [](const Election::Agent& agent) { return agent.input; },
    .send = [](histree::Input best) { return best; },
    .receive =
        [](histree::Input best, const Election::Inbox& inbox) {
          return inbox.empty() ? best : std::max(best, inbox.rbegin()->first);
        },
    .goal = [](const Election::Agents& agents) { return count_elected(agents) == 1; },
    .invariant = [](const Election::Agents& agents) { return count_elected(agents) >= 1; },
    .measures = {{"bits", [](histree::Input best) { return histree::protocols::bits(best); }}}};

const histree::Register<histree::Claim> elects({.name = "election-by-identifiers",
                                                .subject = histree::settling_of(election),
                                                .model = {.leaders = 0, .distinct_inputs = true},
                                                .bound = "n-1"});

}  // namespace
