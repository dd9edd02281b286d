#pragma once

#include <memory>
#include <vector>

namespace histree {

/// A growing sequence whose copies share every full block that neither has changed.
/// A short one costs no more than a vector.
template <class T>
class SharedVector {
 public:
  int size() const { return static_cast<int>(shared_ + tail_.size()); }

  const T& operator[](std::size_t i) const {
    return i >= shared_ ? tail_[i - shared_] : (*blocks_[i / block_size])[i % block_size];
  }

  /// References from operator[] may be stale afterwards.
  T& edit(std::size_t i) {
    return i >= shared_ ? tail_[i - shared_] : own_block(i / block_size)[i % block_size];
  }

  void clear() {
    blocks_.clear();
    tail_.clear();
    shared_ = 0;
  }

  void push_back(const T& item) {
    tail_.push_back(item);
    if (tail_.size() == block_size) share_tail();
  }

 private:
  static constexpr std::size_t block_size = 256;

  [[gnu::noinline]] std::vector<T>& own_block(std::size_t number) {
    auto& block = blocks_[number];
    if (block.use_count() > 1) block = std::make_shared<std::vector<T>>(*block);
    return *block;
  }

  [[gnu::noinline]] void share_tail() {
    blocks_.push_back(std::make_shared<std::vector<T>>(tail_));
    shared_ += block_size;
    tail_.clear();
  }

  std::size_t shared_ = 0;  ///< the items in blocks_
  std::vector<std::shared_ptr<std::vector<T>>> blocks_;
  std::vector<T> tail_;
};

}  // namespace histree
