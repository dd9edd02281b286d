#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "support/rational.hpp"

namespace histree {

/// A space of rational vectors, spanned by independent vectors of whole numbers.
class Subspace {
 public:
  using Vector = std::vector<Integer>;

  explicit Subspace(std::vector<Vector> basis = {}) : basis_(std::move(basis)) {}

  const std::vector<Vector>& basis() const { return basis_; }
  /// Keeps the vectors at which a linear form is 0. values[i] is the form at the i-th basis vector.
  void keep_zeros(const Vector& values);
  /// Brings the basis into reduced echelon form, which depends on the space alone and keeps numbers short.
  void reduce();
  /// A vector of the space with only positive entries. One is found, in polynomial time, whenever the space
  /// has a vector whose entries are at least 1 and sum to at most `sum`.
  std::optional<Vector> positive_vector(std::int64_t sum) const;

 private:
  std::vector<Vector> basis_;
};

}  // namespace histree
