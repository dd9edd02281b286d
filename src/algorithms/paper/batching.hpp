#pragma once

#include "algorithms/algorithm.hpp"

namespace histree {

/// Section 3.4: with τ known, the messages of τ steps make one level for an algorithm that needs connected
/// steps. The batches are built from the ordinary view, which also shows the nodes that were relayed within a
/// batch.
Algorithm in_batches(Algorithm algorithm);

/// Its fold, for batches of `length` steps.
std::unique_ptr<Fold> batched(std::unique_ptr<Fold> inner, int length);
/// The inner fold, if `fold` is one of these, for this length.
std::unique_ptr<Fold> unbatched(const Fold& fold, int length);

}  // namespace histree
