#pragma once

#include <compare>
#include <functional>
#include <vector>

namespace histree::smt {

/// A view that occurs in both networks of a pair, with the number of agents that have it in each.
struct Piece {
  int own = 0;
  int rival = 0;
  bool observer = false;  ///< whether these agents may be the observer
  auto operator<=>(const Piece&) const = default;
};

/// The abstraction of a pair of networks at one time, as in the pair game: all views that they share, in
/// descending order. The other agents are hidden.
using Position = std::vector<Piece>;

/// Whether `finer` comes from `coarser` by splitting pieces and hiding agents.
bool refines(const Position& finer, Position coarser);

/// Visits every way to split the pieces of a position and hide agents, up to renaming. Entry i of the
/// argument holds the parts of piece i.
void for_each_split(const Position& position, const std::function<void(const std::vector<Position>&)>& visit);

}  // namespace histree::smt
