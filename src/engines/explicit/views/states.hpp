#pragma once

#include <memory>

#include "algorithms/algorithm.hpp"
#include "engines/explicit/views/census.hpp"
#include "verify/witness.hpp"

namespace histree::views {

/// Sets `census` to that after the move.
void count_classes(const Move& move, Census& census);

/// All that the rest of a view can depend on. How the hidden agents are divided does not matter.
struct State {
  Value answer{0};
  Census census;
  std::unique_ptr<Fold> fold;
  /// Whether the classes are sorted, on the fold's promise that their order does not matter.
  bool symmetric = false;

  /// Becomes the state after `before` reads the move's level. Reuses its memory.
  void follow(const State& before, const Move& move, bool use_symmetry);
  /// Whether every view that goes on from here has the right output.
  bool settled() const { return fold->committed() && fold->output() == answer; }
  /// What goes wrong if the view ends here. It can end at any level with one node.
  std::optional<Failure> failure(bool terminating) const;
  void write(Key& key, bool terminating) const;
  State copy() const { return {answer, census, fold->clone(), symmetric}; }
};

/// The agents' labels, with the choice of the input classes that are visible in L0.
struct Start {
  std::vector<Label> labels;
  Move move;

  State state(const Algorithm& algorithm, const Model& model, bool use_symmetry) const;
};

/// Every start on these labels.
std::vector<Start> starts_of(const std::vector<Label>& labels);

/// The network that makes these moves, and the agent whose view they are.
Witness witness_of(const Start& start, const std::vector<Move>& moves, const Algorithm& algorithm,
                   const Model& model, bool use_symmetry);

}  // namespace histree::views
