#pragma once

#include <memory>
#include <vector>

namespace histree {

/// A growing sequence whose copies share every full block that neither has changed.
/// A short one costs no more than a vector.
template <class T>
class SharedVector {
 public:
  int size() const { return static_cast<int>(blocks_.size() * block_size + tail_.size()); }

  const T& operator[](std::size_t i) const {
    return (i / block_size < blocks_.size() ? *blocks_[i / block_size] : tail_)[i % block_size];
  }

  /// References from operator[] may be stale afterwards.
  T& edit(std::size_t i) {
    if (i / block_size == blocks_.size()) return tail_[i % block_size];
    auto& block = blocks_[i / block_size];
    if (block.use_count() > 1) block = std::make_shared<std::vector<T>>(*block);
    return (*block)[i % block_size];
  }

  void clear() {
    blocks_.clear();
    tail_.clear();
  }

  void push_back(const T& item) {
    tail_.push_back(item);
    if (tail_.size() < block_size) return;
    blocks_.push_back(std::make_shared<std::vector<T>>(tail_));
    tail_.clear();
  }

 private:
  static constexpr std::size_t block_size = 256;

  std::vector<std::shared_ptr<std::vector<T>>> blocks_;
  std::vector<T> tail_;
};

}  // namespace histree
