#pragma once

#include <iterator>
#include <memory>
#include <vector>

#include "history/level.hpp"

namespace histree {

/// A view that notes whether its reader has met its end. A function that returns without doing so gives the
/// same output on every longer view.
class OpenView {
 public:
  /// Leaves a reader that meets the end of levels that are only the upper part of a view.
  struct GoesOn {};

  class Levels {
   public:
    struct Iterator {
      using value_type = Level;
      using difference_type = std::ptrdiff_t;

      const Levels* levels = nullptr;
      std::size_t t = 0;

      const Level& operator*() const { return (*levels)[t]; }
      const Level* operator->() const { return &**this; }
      Iterator& operator++() { return *this = {levels, t + 1}; }
      Iterator operator++(int) { return {levels, t++}; }
      bool operator==(const Iterator&) const = default;
      bool operator==(std::default_sentinel_t /*end*/) const { return !levels->has(t); }
    };

    explicit Levels(const std::vector<std::shared_ptr<const Level>>& levels) : levels_(levels) {}
    Levels(const Levels&) = delete;

    Iterator begin() const { return {this}; }
    static std::default_sentinel_t end() { return {}; }
    /// Whether there is a level L_t. Only "no" meets the end.
    bool has(std::size_t t) const { return t < levels_.size() || t < size(); }
    /// Throws std::out_of_range if there is none.
    const Level& operator[](std::size_t t) const { return *levels_.at(has(t) ? t : levels_.size()); }

    // These meet the end.
    const Level& back() const { return *levels_[size() - 1]; }
    std::size_t size() const {
      met_end_ = true;
      if (levels_.back()->size() > 1) throw GoesOn();
      return levels_.size();
    }

   private:
    friend OpenView;

    const std::vector<std::shared_ptr<const Level>>& levels_;
    mutable bool met_end_ = false;
  };

  explicit OpenView(const std::vector<std::shared_ptr<const Level>>& kept) : levels(kept) {}

  /// This meets the end.
  int time() const { return static_cast<int>(levels.size()) - 1; }
  bool met_end() const { return levels.met_end_; }

  Levels levels;
};

}  // namespace histree
