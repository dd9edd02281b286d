#pragma once

#include "engines/explicit/views/census.hpp"
#include "network/model.hpp"

namespace histree::views {

/// The moves that one step allows, straight from the definition of a view. Serves every model.
void for_each_move_of(const Step& step, const Census& census, const Model& model, const MoveVisitor& visit);

}  // namespace histree::views
