#pragma once

#include "engines/static/geng.hpp"

namespace histree::statics {

/// One number for each graph of a batch. It is aligned as a vector of the processor, since it is read as one.
struct alignas(batch_size * sizeof(std::int16_t)) Lanes : std::array<std::int16_t, batch_size> {};

/// Computes diameters and bounds on the last split for a batch of graphs at once, with one graph in each SIMD
/// lane. The search uses them to discard most graphs before exact colour refinement.
class BatchBounds {
 public:
  /// What holds for the graphs themselves (side 0) or for their complements (side 1).
  struct Side {
    Lanes diameter;  ///< the greatest eccentricity, in whichever component
    Lanes connected;
  };

  explicit BatchBounds(int n) : n_(n) {}

  void load(std::span<const Graph> graphs);
  const Side& side(int side) const { return sides_[side]; }
  /// An upper bound on the last time at which a class splits. It holds for a graph and for its complement.
  Lanes last_split_at_most(const Labels& labels) const;

 private:
  int n_;
  /// linked_[p][q] has all bits set in the lanes of the graphs in which p and q are neighbours.
  std::array<std::array<Lanes, most_agents>, most_agents> linked_{};
  std::array<Side, 2> sides_{};
};

}  // namespace histree::statics
