#pragma once

#include <functional>
#include <string>

#include "network/network.hpp"

namespace histree {

/// A kind of graph that every step has to be. Add one with Register<StepShape>, and name it in Model::shape.
struct StepShape {
  std::string name;
  /// Gets the links sorted, with each pair of agents once. Agents are anonymous, so renaming them must not
  /// change the answer.
  std::function<bool(const Step& links, int agents, bool directed)> accepts;
};

}  // namespace histree
