// Open Problem 9: why no finite-state self-stabilizing protocol has a bound on its time for the mean. Agents
// with one view have one state under every protocol, so the lemma compares views.
#pragma once

#include "verify/lemma.hpp"

namespace histree::protocols {

inline const Model static_cycles = {.leaders = 0, .inputs = 2, .is_static = true, .shape = "cycles"};

/// A cycle in which the agents with the input 0 stand side by side, with the first of them in the middle.
Step gathered_cycle(const std::vector<Label>& labels);

/// The middle zero passes for an agent of the triangle for (n − 2)/4 steps, and for `extra` more.
std::shared_ptr<Lemma> cycle_against_triangle(int extra = 0);

}  // namespace histree::protocols
