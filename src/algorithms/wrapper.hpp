#pragma once

#include "algorithms/halting.hpp"

namespace histree {

/// A fold of any class that is copied like a value. Copies must be of one class.
class AnyFold {
 public:
  explicit AnyFold(std::unique_ptr<Fold> fold) : fold_(std::move(fold)) {}
  AnyFold(const AnyFold& other) : fold_(other.fold_->clone()) {}
  AnyFold& operator=(const AnyFold& other) {
    if (this != &other) fold_->assign(*other.fold_);
    return *this;
  }

  Fold* operator->() { return fold_.get(); }
  const Fold* operator->() const { return fold_.get(); }

 private:
  std::unique_ptr<Fold> fold_;
};

/// A fold that runs another one.
class Wrapper : public HaltingFold {
 public:
  explicit Wrapper(std::unique_ptr<Fold> inner) : inner_(std::move(inner)) {}

 protected:
  /// Has the inner fold read the level, and takes over its notes.
  void pass(const Level& level) {
    std::vector<std::string> notes;
    inner_->explain_to(explaining() ? &notes : nullptr);
    inner_->read(level);
    inner_->explain_to(nullptr);
    for (std::string& note : notes) explain(std::move(note));
  }
  const AnyFold& inner() const { return inner_; }

 private:
  AnyFold inner_;
};

}  // namespace histree
