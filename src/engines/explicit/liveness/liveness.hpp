// Liveness for algorithms on views: does every run settle in the end? A path in a search of views is one
// view, so a cycle there shows only that failures come arbitrarily late, perhaps each in another run. A run
// that never settles has infinitely many failing views.
//
// This first guesses a lasso, by repeating the last steps of the late witness. If that fails, it checks the
// Büchi automaton of space.hpp for emptiness, by looking for a cycle through a bad state. A lasso counts only
// if the replay confirms it. That every run settles is concluded only if all states of the automaton were
// reached and there is no such cycle, which relies on the monitor's write() and satisfied().
#pragma once

#include "engines/core/conclusion.hpp"

namespace histree {

/// Call after a search that found arbitrarily late failures. It replaces the late witness by an endless run,
/// or shows that there is none, or leaves the question undecided.
void decide_liveness(const Question& question, Context& context, Exploration& exploration);

}  // namespace histree
