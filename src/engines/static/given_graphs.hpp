#pragma once

#include "engines/engine.hpp"

namespace histree {

/// A search whose scope is the graphs of a graph6, sparse6 or digraph6 stream of any length.
struct GivenGraphs {
  /// Reads a file, or standard input for "-", to its end or until the budget is spent.
  GivenGraphs(const std::string& path, const Budget& budget);

  std::vector<int> sizes;  ///< the numbers of agents that occur, in order
  /// Answers `norris` and `static-refinement` over the given graphs of the question's size, each with every
  /// placing of the model's leaders and inputs. A graph outside the model is an InputError.
  Method method;
};

}  // namespace histree
