#pragma once

#include <functional>
#include <memory>
#include <string>

#include "network/network.hpp"

namespace histree {

namespace detail {
struct ShapeMemory;
}

/// A kind of graph that every step has to be. Add one with Register<StepShape>, and name it in Model::shape.
struct StepShape {
  std::string name;
  /// Gets the links sorted, with each pair of agents once. Agents are anonymous, so renaming them must not
  /// change the answer, and a search checks that. Answers are remembered. Any thread may call it.
  std::function<bool(const Step& links, int agents, bool directed)> accepts;
  /// The library's own. Leave it empty.
  std::shared_ptr<detail::ShapeMemory> memory{};
};

}  // namespace histree
