#include "engines/static/batch_bounds.hpp"

// The loader picks the version of a function that suits the processor.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define HISTREE_VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define HISTREE_VECTORIZED
#endif

namespace histree::statics {
namespace {

/// A comparison of two of these gives −1 in the lanes where it holds, and 0 elsewhere.
using Vector = std::uint16_t __attribute__((vector_size(sizeof(Lanes)), may_alias));
using Vectors = std::array<Lanes, most_agents>;
using Links = std::array<Vectors, most_agents>;

Vector& vector(Lanes& lanes) { return *reinterpret_cast<Vector*>(&lanes); }
const Vector& vector(const Lanes& lanes) { return *reinterpret_cast<const Vector*>(&lanes); }

HISTREE_VECTORIZED void spread_links(const Vectors& neighbours, int n, Links& linked) {
  for (int p = 0; p < n; ++p) {
    for (int q = 0; q < n; ++q) vector(linked[p][q]) = -((vector(neighbours[p]) >> q) & 1);
  }
}

/// Grows a ball around each agent until none grows in any lane. `flip` has all bits set for complements.
HISTREE_VECTORIZED BatchBounds::Side measure_distances(const Links& linked, int n, std::uint16_t flip) {
  BatchBounds::Side side{};
  std::array<Vectors, 2> balls;
  for (int p = 0; p < n; ++p) balls[0][p].fill(1 << p);
  for (int radius = 0;; ++radius) {
    const Vectors& inner = balls[radius % 2];
    Lanes growth{};
    for (int p = 0; p < n; ++p) {
      Vector ball = vector(inner[p]);
      for (int q = 0; q < n; ++q) ball |= (vector(linked[p][q]) ^ flip) & vector(inner[q]);
      vector(growth) |= ball ^ vector(inner[p]);
      vector(balls[1 - radius % 2][p]) = ball;
    }
    if (growth == Lanes{}) break;
    vector(side.diameter) -= Vector(vector(growth) != 0);
  }
  vector(side.connected) = -Vector(vector(balls[0][0]) == static_cast<std::uint16_t>((1U << n) - 1));
  return side;
}

/// Colour refinement on hashes. Equal views get equal hashes, so level t has at least as many nodes as there
/// are different hashes, say h. Each later split adds a node, and no level has more than n, so the last split
/// is at most t + n − h. A collision only weakens this bound.
HISTREE_VECTORIZED Lanes bound_last_split(const Links& linked, int n, const Labels& labels) {
  constexpr int levels = 3;
  Vectors hash;
  Vectors message;
  for (int p = 0; p < n; ++p) hash[p].fill(labels[p]);
  Vector bound = Vector{} + static_cast<std::uint16_t>(n);
  for (int t = 1; t <= levels; ++t) {
    for (int p = 0; p < n; ++p) {
      Vector mixed = (vector(hash[p]) + 0x3c6f) * 0x9e37;
      mixed = (mixed ^ (mixed >> 7)) * 0x5bd1;
      vector(message[p]) = mixed ^ (mixed >> 9);
    }
    for (int p = 0; p < n; ++p) {
      Vector sum = vector(hash[p]) * 0x2f0b;
      for (int q = 0; q < n; ++q) sum += vector(linked[p][q]) & vector(message[q]);
      vector(hash[p]) = sum;
    }
    Vector from_here = Vector{} + static_cast<std::uint16_t>(t);
    for (int p = 1; p < n; ++p) {
      Vector repeated{};
      for (int q = 0; q < p; ++q) repeated |= Vector(vector(hash[p]) == vector(hash[q]));
      from_here -= repeated;
    }
    bound = from_here < bound ? from_here : bound;
  }
  Lanes result;
  vector(result) = bound;
  return result;
}

}  // namespace

void BatchBounds::load(std::span<const Graph> graphs) {
  Vectors neighbours{};
  for (std::size_t lane = 0; lane < graphs.size(); ++lane) {
    for (int p = 0; p < n_; ++p) neighbours[p][lane] = graphs[lane][p];
  }
  spread_links(neighbours, n_, linked_);
  sides_ = {measure_distances(linked_, n_, 0), measure_distances(linked_, n_, 0xffff)};
}

Lanes BatchBounds::last_split_at_most(const Labels& labels) const {
  return bound_last_split(linked_, n_, labels);
}

}  // namespace histree::statics

#undef HISTREE_VECTORIZED
