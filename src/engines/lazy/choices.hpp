#pragma once

#include <cstdint>
#include <vector>

#include "support/error.hpp"

namespace histree::lazy {

/// A path in a tree of choices: the number of the option taken at each.
using Trail = std::vector<std::uint32_t>;

/// Makes plain code branch, by running it again. The code calls choose() as it goes, and each run takes the
/// next path, in lexicographic order.
class Choices {
 public:
  /// The next run begins along this trail. No run leaves its first `fixed` choices.
  void start(const Trail& trail, std::size_t fixed) {
    trail_ = trail;
    options_.assign(trail.size(), 0);
    fixed_ = fixed;
    made_ = 0;
  }

  std::size_t choose(std::size_t options) {
    if (made_ == trail_.size()) {
      trail_.push_back(0);
      options_.push_back(0);
    }
    if (trail_[made_] >= options || (options_[made_] != 0 && options_[made_] != options)) refuse();
    options_[made_] = options;
    return trail_[made_++];
  }

  /// Prepares another run of the code that began after `first` choices. False if all its paths were taken.
  bool next(std::size_t first) {
    if (refused_ || made_ < trail_.size()) refuse();
    made_ = first;
    for (; trail_.size() > std::max(first, fixed_); trail_.pop_back(), options_.pop_back()) {
      if (++trail_.back() < options_.back()) return true;
    }
    made_ = trail_.size();
    return false;
  }

  std::size_t made() const { return made_; }
  const Trail& trail() const { return trail_; }

 private:
  [[noreturn]] void refuse() {
    refused_ = true;
    throw InputError(
        "the algorithm is not deterministic: it read other links when it ran again on the same view");
  }

  Trail trail_;
  std::vector<std::size_t> options_;  ///< for each choice, or 0 until it is met
  std::size_t fixed_ = 0;
  std::size_t made_ = 0;
  bool refused_ = false;  ///< the code may have caught the error
};

}  // namespace histree::lazy
