// What a search tells the Explorer. A *space* is a class with these members:
//
//   State, Key      two states are merged if their keys are equal
//   Move            a few numbers that identify a move among those of its state
//   start_time      the time of the initial states, or starts; each move adds one
//   thread_safe     whether expand() may run on many threads, and beside admit()
//
//   for_each_start  offers each start, and is told whether it was new; false if the budget ran out
//   admit           takes in a new state, in the order of their numbers, and returns its StateFacts
//   expand          tries one batch of a state's moves; returns their number, or none to end the search
//   witness         the run along a path, with these moves
//   effort          a guess at a batch's share of the work, and `predictable`, whether to show it
//
// States cannot be serialized. So a checkpoint holds the edges, and on resuming, each state is rebuilt by
// following the first edge into it. A space keeps a checkpoint only if it has these members too:
//
//   write, read     an Expansion as text
//   list_moves      prepares a state for follow(), after its read(); false if the budget ran out
//   follow          the key and the state after one move
#pragma once

#include <functional>

#include "engines/explicit/state_graph.hpp"
#include "verify/witness.hpp"

namespace histree {

struct StateFacts {
  std::optional<Failure> failure;  ///< of a run that ends in the state
  std::size_t key_bytes = 0;
  int batches = 1;  ///< the parts of its moves that threads take one at a time; 0 if runs end here
};

/// What one batch gave: the first move to each state that it reaches.
template <class Move>
struct Expansion {
  std::uint64_t moves = 0;
  std::vector<std::pair<StateId, Move>> edges;
};

/// What expand() calls with each move and the key of its successor. It returns where to store the successor,
/// or null if that state is known already.
template <class Move, class Key, class State>
using Arrive = std::function<State*(const Move&, const Key&)>;

}  // namespace histree
