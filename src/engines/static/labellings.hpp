#pragma once

#include <optional>
#include <vector>

#include "engines/static/small_network.hpp"
#include "network/model.hpp"

namespace histree::statics {

/// Every way to give n named agents the model's leaders and inputs, up to renaming the input values: these
/// first appear in the order 0, 1, 2, … Nothing if there are more than `most`.
std::optional<std::vector<Labels>> labellings_up_to_values(int n, const Model& model, std::size_t most);

}  // namespace histree::statics
