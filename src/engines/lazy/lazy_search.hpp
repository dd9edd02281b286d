// The lazy search: depth-first search over the views of n agents, with delayed choice of the red edges. It
// serves folds that go back to earlier levels, whose states rarely repeat. For each level it chooses only the
// black edges and the sizes of the classes, and keeps all the moves that agree on those as one set. When the
// fold reads a red edge or an outdegree, the set is partitioned by the answer, and the search branches on the
// parts.
//
// Soundness. The parts cover the set, so every view lies on some branch. A deterministic fold behaves alike
// on all views of a branch, since they answer its reads alike. Which moves may follow depends only on the
// census (the sizes and labels of the visible classes), so any choice of one move from each set is a real
// view, and a failing branch gives a witness. The search relies on the fold's promises: it prunes a branch
// that has committed() to the right answer, and once a fold keeps no levels, it merges states that agree on
// the time, the census, the right answer and the key from write().
#pragma once

#include "engines/engine.hpp"

namespace histree {

struct LazyOptions {
  /// Every shard searches the upper levels itself, until they leave this many subtrees to share out.
  std::size_t tasks = 4000;
  /// For levels that each sum several steps. A node may then be visible without an edge to the next level, so
  /// the search covers every part of a history tree that contains the parents and the senders of its nodes.
  bool relayed = false;
};

/// The worst case of the claim's algorithm over all networks of the model.
Finding search_lazily(const Question& question, Context& context, const LazyOptions& options = {});

}  // namespace histree
