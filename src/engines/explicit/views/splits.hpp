#pragma once

#include <vector>

#include "engines/explicit/views/census.hpp"

namespace histree::views {

/// The black edges of a move: for each class, the sizes of its visible children, the greatest first.
/// The rest of its agents *leave* the view.
using Split = std::vector<std::vector<int>>;

/// Every split of the classes. With `symmetric`, only one of those that differ by swapping equal classes.
std::vector<Split> all_splits(const Census& census, bool symmetric);

}  // namespace histree::views
