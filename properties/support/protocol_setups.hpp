// The adversaries, horizons and models that a protocol's claim shares with its planted faults and probes.
#pragma once

#include <algorithm>

#include "protocols/paper/catalog.hpp"
#include "verify/protocols/execution.hpp"

namespace histree::protocols {

// Sections 3.5 and 3.6.

inline std::shared_ptr<Execution> against_inactivity(ProtocolFactory protocol,
                                                     std::optional<Awareness> directed = Awareness::late) {
  return std::make_shared<Execution>(Setup{.protocol = std::move(protocol),
                                           .assumes = {.directed = directed, .union_connected = true},
                                           .adversary = {.activation = true},
                                           .horizon = "tau(2n+2)"});
}

inline Setup against_delays(ProtocolFactory protocol, Clock clock,
                            std::string horizon = "(tau+delay)(2n+2)") {
  return {.protocol = std::move(protocol),
          .assumes = {.directed = Awareness::late, .union_connected = true},
          .adversary = {.delays = true, .clock = clock},
          .horizon = std::move(horizon)};
}

inline Setup on_connected_steps(Setup setup) {
  setup.connected_steps_only = true;
  return setup;
}

inline const Model delayed_model = {.parameters = {{"delay", 2}, {"delayed", 1}}};

// Section 3.9.

constexpr Powers corrupting = {.corruption = true};
constexpr Powers corrupting_and_pausing = {.activation = true, .corruption = true};

inline std::shared_ptr<Execution> of_unknown_size(ProtocolFactory protocol, Powers adversary = corrupting) {
  return std::make_shared<Execution>(Setup{.protocol = std::move(protocol),
                                           .assumes = {.directed = Awareness::late, .union_connected = true},
                                           .adversary = adversary,
                                           .horizon = "max(4tau n-2h,2h)+2"});
}

inline std::shared_ptr<Execution> of_known_size(ProtocolFactory protocol, Powers adversary = corrupting) {
  return std::make_shared<Execution>(Setup{
      .protocol = std::move(protocol),
      .assumes = {.directed = Awareness::late, .union_connected = true, .knows_n = true, .knows_tau = true},
      .adversary = adversary,
      .horizon = "6tau n"});
}

// With h = 0, aligning heights alone cuts every false level away, so nothing would test forgetting.
inline const std::map<std::string, int> one_false_level = {{"h", 1}, {"spread", 0}, {"degree", 2}};
inline const std::map<std::string, int> bare_corrupted_states = {{"h", 0}, {"spread", 0}, {"degree", 1}};

// Sections 3.10 and 3.11.

/// A view of n agents that grows for T steps has at most n(T + 1) nodes.
inline std::shared_ptr<Execution> resting(ProtocolFactory protocol) {
  return std::make_shared<Execution>(
      Setup{.protocol = std::move(protocol), .horizon = "8n^2", .most_nodes = "n(3n^2+1)"});
}

/// M stays below 2n, and a view has 2M + 1 levels.
inline std::shared_ptr<Execution> doubling(ProtocolFactory protocol) {
  return std::make_shared<Execution>(
      Setup{.protocol = std::move(protocol), .horizon = "16n", .most_nodes = "4n^2"});
}

inline std::shared_ptr<Execution> from_forged_states(ProtocolFactory protocol) {
  return std::make_shared<Execution>(
      Setup{.protocol = std::move(protocol), .adversary = {.corruption = true}, .horizon = "4n^2+16n"});
}

inline std::shared_ptr<Execution> without_memory(ProtocolFactory protocol) {
  return std::make_shared<Execution>(Setup{.protocol = std::move(protocol),
                                           .assumes = {.directed = Awareness::late},
                                           .adversary = {.erasure = true},
                                           .horizon = "2n+2"});
}

inline const Model two_false_levels = {.parameters = {{"h", 2}, {"spread", 0}, {"degree", 1}}};

// Section 3.12.

inline std::shared_ptr<Execution> congested(ProtocolFactory protocol, Assumptions assumes,
                                            std::string horizon) {
  return std::make_shared<Execution>(Setup{.protocol = std::move(protocol),
                                           .assumes = assumes,
                                           .terminating = true,
                                           .horizon = std::move(horizon),
                                           .most_bits = "c log2(n+1)"});
}

inline std::shared_ptr<Execution> of_known_diameter(ProtocolFactory protocol) {
  return congested(std::move(protocol), {.leaders = Leaders::known, .knows_diameter = true}, "5d n^2");
}

inline std::shared_ptr<Execution> of_unknown_diameter(ProtocolFactory protocol, Leaders leaders) {
  return congested(std::move(protocol), {.leaders = leaders}, "80n^3");
}

inline const Model narrow_links = {.parameters = {{"c", 12}}};

// Quiet maximum.

inline std::shared_ptr<Execution> for_the_maximum(ProtocolFactory protocol) {
  const auto greatest = [](const std::vector<Label>& labels) {
    return Value(std::ranges::max(labels, {}, &Label::input).input);
  };
  return std::make_shared<Execution>(Setup{.protocol = std::move(protocol),
                                           .assumes = {.knows_n = true},
                                           .terminating = true,
                                           .horizon = "4n",
                                           .problem = Problem{"the greatest input", greatest}});
}

inline const Model leaderless_bits = {.leaders = 0, .inputs = 2};

}  // namespace histree::protocols
