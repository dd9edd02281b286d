#pragma once

#include "engines/engine.hpp"

namespace histree {

struct LazyOptions {
  /// Every shard searches the upper levels, until they divide the rest into this many parts.
  std::size_t tasks = 4000;
  /// In place of views, search every part of a history tree that has the parents and senders of its nodes.
  bool relayed = false;
};

/// The worst case of any algorithm over all networks, by a search over its views that chooses a link only
/// when the algorithm reads it.
Finding search_lazily(const Question& question, Context& context, const LazyOptions& options = {});

}  // namespace histree
