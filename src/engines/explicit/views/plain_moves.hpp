#pragma once

#include "engines/explicit/views/successors.hpp"

namespace histree::views {

/// The moves that one step allows, straight from the definition of a view. Serves every model.
void for_each_move_of(const Step& step, const Census& census, const Rules& rules, const MoveVisitor& visit);

}  // namespace histree::views
