#pragma once

#include "engines/engine.hpp"

namespace histree::statics {

/// Static networks of one size that can be visited again and again, always in the same order.
struct NetworkList {
  /// Gives false to end the visit.
  using Visit = std::function<bool(const Network&)>;

  /// Gives whether all were visited.
  std::function<bool(const Visit&)> for_each;
  /// For the progress line; it may be too large.
  double length = 1;
};

/// The latest parting of two agents in the listed networks: in one of them or in two, as the claim asks.
/// It holds few networks at a time, and passes over the list several times. The coverage is left empty.
Finding search_list(const NetworkList& list, const Question& question, Context& context);

}  // namespace histree::statics
