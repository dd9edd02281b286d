#pragma once

#include <mutex>

#include "engines/explicit/views/splits.hpp"
#include "network/model.hpp"
#include "support/budget.hpp"

namespace histree::views {

/// What the successors of one search share.
struct Rules {
  Model model;
  /// Without the reductions, every step on named agents is tried and no promise of symmetry is used.
  bool reduced = true;
  /// All steps, where they are needed: for directed or unreduced searches, and for a shape.
  std::vector<Step> steps;
  const Budget* budget = nullptr;
  /// Set if a level stands for several steps. A node may then be visible without an edge to a visible node of
  /// the next level, because other agents relayed it.
  bool relayed = false;

  /// Fills in `steps` if they are needed, or throws BudgetSpent.
  void list_steps(int n);
  bool by_splits() const { return reduced && !model.directed && !relayed && model.shape.empty(); }
};

/// The moves from one census, in batches that threads take one at a time. Thread-safe. A symmetric fold has
/// few states with very many moves, so these are generated on demand, split by split. Other folds have the
/// same census in many states, so their moves are listed once and kept.
class Successors {
 public:
  Successors(Census census, bool symmetric, const Rules& rules);

  const Census& census() const { return census_; }
  int batches() const { return streamed_ ? static_cast<int>(batches_.size()) : 1; }
  /// A guess at a batch's share of the work, for the estimate of the time left.
  double effort(int batch) const { return streamed_ && batch < batches() ? batches_[batch].effort : 1; }
  /// Whether the moves of each batch differ in their red edges only.
  bool streamed() const { return streamed_; }
  /// Move::step may be empty. If the budget runs out, some moves are left out.
  void for_each(int batch, const MoveVisitor& visit) const;
  /// The move that for_each() visits at this index, with its step. No budget stops it.
  Move move(int batch, std::uint64_t index) const;

 private:
  struct Batch {
    Split split;
    int part;
    int parts;
    double effort;
  };

  const std::vector<Move>& listed() const;

  Census census_;
  const Rules& rules_;
  bool streamed_;
  std::vector<Batch> batches_;
  mutable std::once_flag listing_;
  mutable std::vector<Move> moves_;
};

}  // namespace histree::views
