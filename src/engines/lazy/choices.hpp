#pragma once

#include <cstdint>
#include <vector>

#include "support/error.hpp"

namespace histree::lazy {

/// A path in the tree of choices: for each choice, the index of the option that was taken.
using ChoicePath = std::vector<std::uint32_t>;

/// Nondeterministic choice by re-execution, as in stateless model checking. The code calls choose() wherever
/// it branches, and is run once for each path of choices, in lexicographic order.
class Choices {
 public:
  /// Makes the next run follow `path`. Backtracking never changes its first `fixed` choices.
  void start(const ChoicePath& path, std::size_t fixed) {
    path_ = path;
    options_.assign(path.size(), 0);
    fixed_ = fixed;
    made_ = 0;
  }

  std::size_t choose(std::size_t options) {
    if (made_ == path_.size()) {
      path_.push_back(0);
      options_.push_back(0);
    }
    if (path_[made_] >= options || (options_[made_] != 0 && options_[made_] != options)) refuse();
    options_[made_] = options;
    return path_[made_++];
  }

  /// Backtracks, for another run of the code that began after `first` choices. Returns false if that code has
  /// no path left.
  bool next(std::size_t first) {
    if (refused_ || made_ < path_.size()) refuse();
    made_ = first;
    for (; path_.size() > std::max(first, fixed_); path_.pop_back(), options_.pop_back()) {
      if (++path_.back() < options_.back()) return true;
    }
    made_ = path_.size();
    return false;
  }

  std::size_t made() const { return made_; }
  const ChoicePath& path() const { return path_; }

 private:
  [[noreturn]] void refuse() {
    refused_ = true;
    throw InputError(
        "the algorithm is not deterministic: it read other links when it ran again on the same view");
  }

  ChoicePath path_;
  std::vector<std::size_t> options_;  ///< the number of options of each choice; 0 until a run reaches it
  std::size_t fixed_ = 0;
  std::size_t made_ = 0;
  bool refused_ = false;  ///< remembered, since the fold may catch the exception
};

}  // namespace histree::lazy
