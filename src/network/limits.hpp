#pragma once

#include <cstdint>

/// Input past these limits is refused at once.
namespace histree::limits {

constexpr int agents = 5'000;
/// The N of a family member NAME:N.
constexpr int family = 1'000;
constexpr int steps = 1'000'000;
/// Agents times steps in one simulation or replay.
constexpr std::int64_t agent_steps = 20'000'000;
constexpr std::int64_t multiplicity = 1'000'000'000;
/// The outgoing links of one agent in one step, under port awareness.
constexpr int ports = 10'000;
constexpr std::int64_t input = 1'000'000'000'000'000;

}  // namespace histree::limits
