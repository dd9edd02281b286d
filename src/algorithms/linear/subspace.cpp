#include "algorithms/linear/subspace.hpp"

#include <algorithm>
#include <numeric>

#include "support/budget.hpp"

namespace histree {
namespace {

using Coordinates = Subspace::Vector;

Integer inner_product(const Coordinates& x, const Coordinates& y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), Integer(0));
}

/// Divides by the common factor, and makes the first entry other than 0 positive.
void make_primitive(Coordinates& x) {
  Integer common = 0;
  for (auto entry = x.begin(); entry != x.end() && common != 1; ++entry) common = gcd(common, abs(*entry));
  if (*std::ranges::find_if(x, [](const Integer& entry) { return entry != 0; }) < 0) common = -common;
  if (common == 1) return;
  for (Integer& entry : x) entry /= common;
}

/// Combines x with `pivot` so that a linear form, which has these values at them, becomes 0 at x.
void cancel(Coordinates& x, const Integer& at_x, const Coordinates& pivot, const Integer& at_pivot) {
  if (at_x == 0) return;
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = x[i] * at_pivot - pivot[i] * at_x;
  make_primitive(x);
}

}  // namespace

void Subspace::keep_zeros(const Vector& values) {
  keep_limits();
  int pivot = static_cast<int>(basis_.size()) - 1;
  while (pivot >= 0 && values[pivot] == 0) --pivot;
  if (pivot < 0) return;
  for (int i = 0; i < pivot; ++i) cancel(basis_[i], values[i], basis_[pivot], values[pivot]);
  basis_.erase(basis_.begin() + pivot);
}

void Subspace::reduce() {
  auto row = basis_.begin();
  for (std::size_t column = 0; row != basis_.end(); ++column) {
    const auto pivot = std::find_if(row, basis_.end(), [&](const Vector& x) { return x[column] != 0; });
    if (pivot == basis_.end()) continue;
    std::iter_swap(row, pivot);
    make_primitive(*row);
    for (Vector& x : basis_) {
      if (&x != &*row) cancel(x, Integer(x[column]), *row, (*row)[column]);
    }
    ++row;
  }
}

// The perceptron rule: while some entry is not positive, add the projection of its unit vector. With z the
// promised vector, each round adds at least 1 to x·z and at most 1 to x·x. So it ends within z·z ≤ sum²
// rounds.
std::optional<Subspace::Vector> Subspace::positive_vector(std::int64_t sum) const {
  if (basis_.empty()) return {};
  std::vector<Vector> axes = basis_;
  Vector squares;
  Integer scale = 1;  // of x, to keep it whole
  for (std::size_t j = 0; j < axes.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) cancel(axes[j], inner_product(axes[j], axes[i]), axes[i], squares[i]);
    scale = lcm(scale, squares.emplace_back(inner_product(axes[j], axes[j])));
  }
  Vector x(axes[0].size());
  for (std::int64_t round = 0; round < sum * sum; ++round) {
    const auto least = std::ranges::min_element(x) - x.begin();
    for (std::size_t j = 0; j < axes.size(); ++j) {
      const Integer factor = scale / squares[j] * axes[j][least];
      for (std::size_t i = 0; i < x.size(); ++i) x[i] += factor * axes[j][i];
    }
    if (std::ranges::min(x) > 0) return x;
  }
  return {};
}

}  // namespace histree
